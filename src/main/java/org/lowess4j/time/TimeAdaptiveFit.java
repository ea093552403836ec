package org.lowess4j.time;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.lowess4j.Curve;
import org.lowess4j.MissingValues;
import org.lowess4j.Smoother;
import org.lowess4j.Warning;
import org.lowess4j.internal.backend.Blend;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.wrappers.Members;
import org.lowess4j.internal.wrappers.Smoothers;
import org.lowess4j.internal.wrappers.Timeline;

/**
 * The curves of a {@link TimeAdaptiveLowess}. The value at (x, time) is the mean of the dates' curves at x, weighted by
 * the tricube of their distance in time; beyond the reach of all dates, the nearest stand in. Neither x nor time is
 * ever rounded to a grid. Immutable and thread-safe, if the smoother's curves are.
 */
public final class TimeAdaptiveFit {
    private final double[] dates;
    private final List<Curve> curves;
    private final double width;
    private final TimeAxis axis;
    private final int dimensions;
    private final MissingValues missing;
    private final Execution execution;

    TimeAdaptiveFit(
            double[] dates, List<Curve> curves, double width, TimeAxis axis, Smoother smoother, Execution execution) {
        this.dates = dates;
        this.curves = curves;
        this.width = width;
        this.axis = axis;
        this.dimensions = smoother.dimensions();
        this.missing = smoother.missingValues();
        this.execution = execution;
    }

    /** {@return the dates that had rows, in rising order; for instants, in seconds since the epoch} */
    public double[] dates() {
        Instant origin = axis.origin();
        double offset = origin == null ? 0 : origin.getEpochSecond() + origin.getNano() / 1e9;
        return Arrays.stream(dates).map(date -> date + offset).toArray();
    }

    /** {@return the dates that had rows, in rising order, for a model of instants} */
    public List<Instant> instants() {
        return Arrays.stream(dates).mapToObj(axis::instant).toList();
    }

    /** {@return each date's curve} */
    public List<Curve> curves() {
        return curves;
    }

    /**
     * {@return a series: one value for each pair of target and time}
     *
     * @param targets the targets
     * @param times one time for each target
     */
    public double[] predict(double[] targets, double[] times) {
        return series(
                targets, axis.numbers("times", times), (j, at) -> curves.get(j).predict(at));
    }

    /**
     * {@return a surface: the times × grid matrix, row-major}
     *
     * @param grid the targets, the same at every time
     * @param times any times, such as the model's dates
     */
    public double[] surface(double[] grid, double[] times) {
        return blendSurface(grid, axis.numbers("times", times));
    }

    /**
     * {@return a series: one value for each pair of target and time}
     *
     * @param targets the targets
     * @param times one time for each target
     */
    public double[] predict(double[] targets, List<Instant> times) {
        return series(
                targets, axis.numbers("times", times), (j, at) -> curves.get(j).predict(at));
    }

    /**
     * {@return a surface: the times × grid matrix, row-major}
     *
     * @param grid the targets, the same at every time
     * @param times any times, such as the model's dates
     */
    public double[] surface(double[] grid, List<Instant> times) {
        return blendSurface(grid, axis.numbers("times", times));
    }

    /**
     * {@return a series: one value for each pair of target and time}
     *
     * @param targets the targets
     * @param times one time for each target
     * @param listener gets what any date's curve warns of at its targets, at most once for each code
     */
    public double[] predict(double[] targets, double[] times, Consumer<? super Warning> listener) {
        return seriesWithWarnings(targets, axis.numbers("times", times), listener);
    }

    /**
     * {@return a series: one value for each pair of target and time}
     *
     * @param targets the targets
     * @param times one time for each target
     * @param listener gets what any date's curve warns of at its targets, at most once for each code
     */
    public double[] predict(double[] targets, List<Instant> times, Consumer<? super Warning> listener) {
        return seriesWithWarnings(targets, axis.numbers("times", times), listener);
    }

    /** {@return what any date's curve warns of, at most one of each code} */
    public List<Warning> warnings() {
        return Members.warningsOf(curves);
    }

    private double[] seriesWithWarnings(double[] targets, double[] times, Consumer<? super Warning> listener) {
        Members members = new Members(curves);
        double[] values = series(targets, times, members::predict);
        members.report(listener);
        return values;
    }

    private double[] series(double[] targets, double[] times, BiFunction<Integer, double[], double[]> valuesOfDate) {
        Checks.length("times", times, Checks.points("targets", targets, dimensions), "one for each target");
        Allowed.COORDINATES.check("targets", targets, missing);
        return Workers.predicting(
                times.length, () -> Smoothers.atPartsOf(targets, () -> blendSeries(targets, times, valuesOfDate)));
    }

    private double[] blendSeries(
            double[] targets, double[] times, BiFunction<Integer, double[], double[]> valuesOfDate) {
        int[][] served = timesServed(times);
        Blend blend = new Blend(times.length);
        Workers workers = execution.workers();
        Progress progress =
                execution.progress().startJobs(dates.length, Workers.chunks(dates.length, workers.threads()));
        // A few dates at a time, so that memory does not grow with how many overlap.
        for (int first = 0; first < dates.length; first += workers.threads()) {
            Workers.stopIfInterrupted(first);
            int start = first;
            List<double[]> values = new Execution(workers, null)
                    .map(
                            Math.min(workers.threads(), dates.length - first),
                            i -> served[start + i].length == 0
                                    ? new double[0]
                                    : valuesOfDate.apply(
                                            start + i, Indexing.gather(targets, dimensions, served[start + i])));
            for (int j = first; j < first + values.size(); j++) {
                double[] atDate = values.get(j - first);
                for (int i = 0; i < atDate.length; i++) {
                    blend.add(served[j][i], share(times[served[j][i]], j), atDate[i]);
                }
            }
            progress.advance(values.size());
        }
        progress.finish();
        return blend.means();
    }

    private double[] blendSurface(double[] grid, double[] times) {
        int points = Checks.points("grid", grid, dimensions);
        Allowed.COORDINATES.check("grid", grid, missing);
        Blend blend = new Blend(Checks.cells("the surface", times.length, points));
        int[][] served = timesServed(times);
        List<double[]> values = Workers.predicting(
                blend.size(),
                () -> execution.map(
                        dates.length,
                        j -> served[j].length == 0
                                ? new double[0]
                                : curves.get(j).predict(grid)));
        for (int j = 0; j < dates.length; j++) {
            double[] atDate = values.get(j);
            for (int time : served[j]) {
                double share = share(times[time], j);
                for (int i = 0; i < points; i++) {
                    blend.add(time * points + i, share, atDate[i]);
                }
            }
        }
        return blend.means();
    }

    /** For each date, the indices of the times that it has a share in. */
    private int[][] timesServed(double[] times) {
        int[] from = new int[times.length];
        int[] to = new int[times.length];
        int[] counts = new int[dates.length];
        for (int i = 0; i < times.length; i++) {
            int split = Search.firstAtLeast(dates, 0, dates.length, times[i], 0);
            double nearest = Search.nearestDistance(dates, split, times[i]);
            double reach = nearest < Timeline.reach(width)
                    ? Timeline.reach(width)
                    : Math.nextUp(Distances.greatestEqual(nearest));
            from[i] = Search.firstAbove(dates, 0, split, times[i], -reach);
            to[i] = Search.gallop(dates, split, times[i], reach);
            for (int j = from[i]; j < to[i]; j++) {
                counts[j]++;
            }
        }
        int[][] served = new int[dates.length][];
        Arrays.setAll(served, j -> new int[counts[j]]);
        for (int i = times.length - 1; i >= 0; i--) {
            for (int j = from[i]; j < to[i]; j++) {
                served[j][--counts[j]] = i;
            }
        }
        return served;
    }

    /** A date that serves a time beyond its reach does so as one of the nearest. */
    private double share(double time, int date) {
        double weight = Timeline.weight(time, dates[date], width);
        return weight > 0 ? weight : 1;
    }
}
