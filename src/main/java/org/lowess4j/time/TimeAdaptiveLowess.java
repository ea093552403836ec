package org.lowess4j.time;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Curve;
import org.lowess4j.Diagnostics;
import org.lowess4j.Smoother;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.wrappers.Smoothers;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;
import org.lowess4j.stored.StoredForm;

/**
 * A family of curves that drifts over time. Each model date gets its own fit of a smoother, on the rows near it in
 * time, weighted by the tricube of their distance from it; a prediction blends the nearby dates' curves likewise.
 *
 * <p>Times are either all numbers, or all instants with durations for lengths. A date costs only the rows in its
 * window, which the smoother gets in the order given. Instances are immutable and thread-safe, and compare and
 * serialize as {@link org.lowess4j.Lowess} does.
 */
public final class TimeAdaptiveLowess implements Serializable {
    private static final long serialVersionUID = 1;

    /** None, since the stored form stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    private final Smoother smoother;
    private final double width;
    private final Schedule schedule;
    private final Execution execution;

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
        return new TimeAdaptiveLowess(smoother, width, Schedule.every(false, step), Execution.QUIET);
    }

    /**
     * {@return a model whose dates run from the first instant until the last is reached or passed}
     *
     * @param smoother what each date fits
     * @param width how far in time a date reaches
     * @param step the distance between dates
     */
    public static TimeAdaptiveLowess every(Smoother smoother, Duration width, Duration step) {
        Schedule schedule = Schedule.every(true, TimeAxis.seconds("step", step));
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
        return new TimeAdaptiveLowess(smoother, width, Schedule.at(TimeAxis.NUMBERS, dates), Execution.QUIET);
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
        return new TimeAdaptiveLowess(
                smoother,
                TimeAxis.seconds("width", width),
                Schedule.at(axis, axis.numbers("dates", dates)),
                Execution.QUIET);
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

    /**
     * {@return the fit together with the robustness weights of its rows}
     *
     * @param x the predictors
     * @param y one response for each row
     * @param times one time for each row
     * @param weights one prior weight for each row, at least 0
     */
    public TimeAdaptiveDiagnostics diagnose(double[] x, double[] y, double[] times, double[] weights) {
        TimeAxis axis = schedule.axis();
        DatedRows rows = new DatedRows(
                Smoothers.check(smoother, x, y, Checks.present("weights", weights)),
                axis.numbers("times", times),
                schedule,
                width);
        List<Diagnostics> fits = execution.map(rows.dates.length, date -> {
            Input near = rows.near(date);
            return Smoothers.diagnose(smoother, near.x(), near.y(), near.weights());
        });
        List<Curve> curves = fits.stream().map(Diagnostics::fit).toList();
        return new TimeAdaptiveDiagnostics(
                new TimeAdaptiveFit(rows.dates, curves, width, axis, smoother, execution.onDemand()),
                rows.blend(date -> fits.get(date).robustnessWeights()));
    }

    private TimeAdaptiveFit fit(Input data, double[] times, TimeAxis axis) {
        DatedRows rows = new DatedRows(data, times, schedule, width);
        List<Curve> curves = new Ensemble(smoother, execution).fit(rows.dates.length, rows::near);
        return new TimeAdaptiveFit(rows.dates, curves, width, axis, smoother, execution.onDemand());
    }

    private TimeAxis axisFor(List<Instant> times) {
        return schedule.takesOriginFromData() ? axisFrom("times", times) : schedule.axis();
    }

    private static TimeAxis axisFrom(String name, List<Instant> times) {
        return new TimeAxis(Checks.present(name, times).stream()
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(Instant.EPOCH));
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof TimeAdaptiveLowess that && describe().equals(that.describe());
    }

    @Override
    public int hashCode() {
        return describe().hashCode();
    }

    @Override
    public String toString() {
        return describe().toString();
    }

    private Description describe() {
        return schedule.addTo(Description.of("TimeAdaptiveLowess")
                        .and("base", smoother)
                        .and("width", width))
                .and("threads", execution.workers().threads());
    }

    /**
     * {@return the stored form}
     *
     * @throws NotSerializableException if its smoother is not serializable
     */
    private Object writeReplace() throws NotSerializableException {
        return new Stored(describe());
    }

    /**
     * Refuses a stream that goes around the stored form and its checks.
     *
     * @param in the stream
     * @throws InvalidObjectException always
     */
    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw Reading.bypassed();
    }

    private static final class Stored extends StoredForm {
        private static final long serialVersionUID = 2;

        Stored(Description description) throws NotSerializableException {
            super(description);
        }

        @Override
        protected Object restore(Reading stored) {
            return new TimeAdaptiveLowess(
                    stored.take("base", Smoother.class),
                    stored.number("width"),
                    Schedule.restore(stored),
                    Execution.QUIET.withThreads(stored.count("threads")));
        }
    }
}
