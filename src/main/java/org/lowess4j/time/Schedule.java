package org.lowess4j.time;

import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;

/** The model dates: a step apart from the first time on, or given. No record, since Kryo 4 cannot copy one. */
final class Schedule {
    /** Each date is a whole fit, so more than this is surely a mistake in the step. */
    private static final int MAX_DATES = 1_000_000;

    /** Null if times are numbers. With a step, each fit has its own first instant in its place. */
    private final @Nullable Instant origin;

    /** 0 if the dates are given. */
    private final double step;

    private final double[] dates;

    private Schedule(@Nullable Instant origin, double step, double[] dates) {
        this.origin = origin;
        this.step = step;
        this.dates = dates;
    }

    static Schedule every(boolean instants, double step) {
        return new Schedule(instants ? Instant.EPOCH : null, Checks.positive("step", step), Indexing.NONE);
    }

    static Schedule at(TimeAxis axis, double[] dates) {
        Allowed.COORDINATES.check("dates", dates);
        Checks.atLeast("the number of dates", dates.length, 1);
        double[] sorted = Arrays.stream(dates).map(date -> date + 0.0).sorted().toArray();
        return new Schedule(axis.origin(), 0, sorted);
    }

    static Schedule restore(Reading stored) {
        if (stored.has("step")) {
            return every(stored.flag("instants"), stored.number("step"));
        }
        return at(
                new TimeAxis(stored.has("origin") ? stored.take("origin", Instant.class) : null),
                stored.numbers("dates"));
    }

    Description addTo(Description all) {
        return step > 0
                ? all.and("step", step).and("instants", origin != null)
                : all.and("dates", dates).and("origin", origin);
    }

    TimeAxis axis() {
        return new TimeAxis(origin);
    }

    boolean takesOriginFromData() {
        return step > 0 && origin != null;
    }

    /** For the sorted times of the rows that take part. */
    double[] datesFor(double[] times) {
        return step > 0 ? steps(times) : dates;
    }

    private double[] steps(double[] times) {
        double first = times[0];
        double last = times[times.length - 1];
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
