package org.lowess4j.time;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;

/**
 * How times were given. Instants become seconds since an origin near the data, which keeps their nanoseconds over
 * months and their microseconds over centuries.
 */
record TimeAxis(@Nullable Instant origin) {
    static final TimeAxis NUMBERS = new TimeAxis(null);

    static double seconds(String name, Duration duration) {
        if (Checks.present(name, duration).isNegative() || duration.isZero()) {
            throw Checks.bad(name, duration, "positive");
        }
        return duration.getSeconds() + duration.getNano() / 1e9;
    }

    double[] numbers(String name, double[] times) {
        if (origin != null) {
            throw new IllegalArgumentException(name + " are numbers, but the time width is a Duration; pass instants");
        }
        Allowed.COORDINATES.check(name, times);
        return times;
    }

    double[] numbers(String name, List<Instant> times) {
        Instant from = requireOrigin(name);
        double[] seconds = new double[Checks.present(name, times).size()];
        int i = 0;
        for (Instant time : times) {
            if (time == null) {
                throw Checks.bad(name + "[" + i + "]", "null", "an instant");
            }
            seconds[i++] = (time.getEpochSecond() - from.getEpochSecond()) + (time.getNano() - from.getNano()) / 1e9;
        }
        return seconds;
    }

    Instant instant(double seconds) {
        double whole = Math.floor(seconds);
        return requireOrigin("dates").plusSeconds((long) whole).plusNanos(Math.round((seconds - whole) * 1e9));
    }

    private Instant requireOrigin(String name) {
        if (origin == null) {
            throw new IllegalArgumentException(
                    name + " are instants, but the time width is a number; use numbers, or a Duration");
        }
        return origin;
    }
}
