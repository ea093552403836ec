package org.lowess4j.time;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lowess4j.Curve;
import org.lowess4j.Smoother;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.fit.Smoothers;
import org.lowess4j.internal.fit.Timeline;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Indexing;

/**
 * A family of curves that drifts over time. Each model date gets its own fit of a smoother, on the rows near it in
 * time, weighted by the tricube of their distance from it; a prediction blends the nearby dates' curves likewise.
 *
 * <p>Times are either all numbers, or all instants with durations for lengths. A date costs only the rows in its
 * window, which the smoother gets in the order given. Instances are immutable and thread-safe.
 */
public final class TimeAdaptiveLowess {
    /** Each date is a whole fit, so more than this is surely a mistake in the step. */
    private static final int MAX_DATES = 1_000_000;

    private final Smoother smoother;
    private final double width;
    private final Schedule schedule;
    private final Execution execution;

    /** The model dates, for the times of the rows that take part. */
    private record Schedule(TimeAxis axis, boolean originFromData, UnaryOperator<double[]> dates) {}

    private TimeAdaptiveLowess(Smoother smoother, double width, Schedule schedule, Execution execution) {
        this.smoother = Checks.present("smoother", smoother);
        this.width = Checks.positive("width", width);
        this.schedule = schedule;
        this.execution = execution;
    }

    /**
     * {@return a model whose dates run from the first time until the last is reached or passed}
     *
     * @param smoother what each date fits
     * @param width how far in time a date reaches
     * @param step the distance between dates
     */
    public static TimeAdaptiveLowess every(Smoother smoother, double width, double step) {
        Checks.positive("step", step);
        return new TimeAdaptiveLowess(
                smoother, width, new Schedule(TimeAxis.NUMBERS, false, times -> steps(times, step)), Execution.QUIET);
    }

    /**
     * {@return a model whose dates run from the first instant until the last is reached or passed}
     *
     * @param smoother what each date fits
     * @param width how far in time a date reaches
     * @param step the distance between dates
     */
    public static TimeAdaptiveLowess every(Smoother smoother, Duration width, Duration step) {
        double seconds = TimeAxis.seconds("step", step);
        Schedule schedule = new Schedule(new TimeAxis(Instant.EPOCH), true, times -> steps(times, seconds));
        return new TimeAdaptiveLowess(smoother, TimeAxis.seconds("width", width), schedule, Execution.QUIET);
    }

    /**
     * {@return a model with the given dates}
     *
     * @param smoother what each date fits
     * @param width how far in time a date reaches
     * @param dates at least one, in any order
     */
    public static TimeAdaptiveLowess at(Smoother smoother, double width, double[] dates) {
        return at(smoother, width, TimeAxis.NUMBERS, TimeAxis.NUMBERS.numbers("dates", dates));
    }

    /**
     * {@return a model with the given dates}
     *
     * @param smoother what each date fits
     * @param width how far in time a date reaches
     * @param dates at least one, in any order
     */
    public static TimeAdaptiveLowess at(Smoother smoother, Duration width, List<Instant> dates) {
        TimeAxis axis = axisFrom("dates", dates);
        return at(smoother, TimeAxis.seconds("width", width), axis, axis.numbers("dates", dates));
    }

    private static TimeAdaptiveLowess at(Smoother smoother, double width, TimeAxis axis, double[] dates) {
        Checks.atLeast("the number of dates", dates.length, 1);
        double[] sorted = dates.clone();
        Arrays.sort(sorted);
        return new TimeAdaptiveLowess(smoother, width, new Schedule(axis, false, times -> sorted), Execution.QUIET);
    }

    /**
     * {@return a copy that runs its dates on several threads; the results keep their bits}
     *
     * @param threads how many, the calling thread included
     */
    public TimeAdaptiveLowess withThreads(int threads) {
        return new TimeAdaptiveLowess(smoother, width, schedule, execution.withThreads(threads));
    }

    /**
     * {@return a copy that shares its dates with your executor}
     *
     * @param executor runs the helpers
     * @param threads how many work at once, the calling thread included
     */
    public TimeAdaptiveLowess withExecutor(Executor executor, int threads) {
        return new TimeAdaptiveLowess(smoother, width, schedule, execution.withExecutor(executor, threads));
    }

    /**
     * {@return a copy that reports the share of its dates that are done}
     *
     * @param listener gets rising fractions that end in 1, one call at a time, from any working thread
     */
    public TimeAdaptiveLowess withProgress(DoubleConsumer listener) {
        return new TimeAdaptiveLowess(smoother, width, schedule, execution.withListener(listener));
    }

    /**
     * {@return the fit of all dates that have rows in reach}
     *
     * @param x the predictors
     * @param y one response for each row
     * @param times one time for each row
     */
    public TimeAdaptiveFit fit(double[] x, double[] y, double[] times) {
        TimeAxis axis = schedule.axis();
        return fit(Smoothers.check(smoother, x, y, null), axis.numbers("times", times), axis);
    }

    /**
     * {@return the fit of all dates that have rows in reach}
     *
     * @param x the predictors
     * @param y one response for each row
     * @param times one time for each row
     * @param weights one prior weight for each row, at least 0
     */
    public TimeAdaptiveFit fit(double[] x, double[] y, double[] times, double[] weights) {
        TimeAxis axis = schedule.axis();
        return fit(
                Smoothers.check(smoother, x, y, Checks.present("weights", weights)),
                axis.numbers("times", times),
                axis);
    }

    /**
     * {@return the fit of all dates that have rows in reach}
     *
     * @param x the predictors
     * @param y one response for each row
     * @param times one time for each row
     */
    public TimeAdaptiveFit fit(double[] x, double[] y, List<Instant> times) {
        TimeAxis axis = axisFor(times);
        return fit(Smoothers.check(smoother, x, y, null), axis.numbers("times", times), axis);
    }

    /**
     * {@return the fit of all dates that have rows in reach}
     *
     * @param x the predictors
     * @param y one response for each row
     * @param times one time for each row
     * @param weights one prior weight for each row, at least 0
     */
    public TimeAdaptiveFit fit(double[] x, double[] y, List<Instant> times, double[] weights) {
        TimeAxis axis = axisFor(times);
        return fit(
                Smoothers.check(smoother, x, y, Checks.present("weights", weights)),
                axis.numbers("times", times),
                axis);
    }

    private TimeAdaptiveFit fit(Input data, double[] times, TimeAxis axis) {
        Checks.length("times", times, data.size, "one for each row of x");
        Timeline rows = new Timeline(times, data.activeRows());
        double[] dates = Arrays.stream(schedule.dates().apply(rows.times()))
                .filter(date -> rows.hasAnyWithin(date, width))
                .toArray();
        if (dates.length == 0) {
            throw new IllegalArgumentException("no date has a row within the time width; move the dates or widen it");
        }
        List<Curve> curves = new Ensemble(smoother, execution).fit(dates.length, j -> {
            int[] near = rows.within(dates[j], width);
            double[] weights = new double[near.length];
            for (int i = 0; i < near.length; i++) {
                weights[i] = Math.max(
                        Double.MIN_VALUE, data.weight(near[i]) * Timeline.weight(times[near[i]], dates[j], width));
            }
            return new Input(
                    Indexing.gather(data.x(), data.dimensions, near),
                    data.dimensions,
                    Indexing.gather(data.y(), near),
                    weights,
                    null);
        });
        return new TimeAdaptiveFit(dates, curves, width, axis, smoother, execution.onDemand());
    }

    private TimeAxis axisFor(List<Instant> times) {
        return schedule.originFromData() ? axisFrom("times", times) : schedule.axis();
    }

    private static TimeAxis axisFrom(String name, List<Instant> times) {
        return new TimeAxis(Checks.present(name, times).stream()
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(Instant.EPOCH));
    }

    private static double[] steps(double[] times, double step) {
        double first = times[0], last = times[times.length - 1];
        if ((last - first) / step >= MAX_DATES) {
            throw Checks.bad("step", step, "large enough to cover the times with at most " + MAX_DATES + " dates");
        }
        int steps = Math.max(0, (int) ((last - first) / step) - 1);
        while (first + steps * step < last && steps * step < Distances.leastEqual(last - first)) {
            steps++;
        }
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(j -> first + j * step)
                .toArray();
    }
}
