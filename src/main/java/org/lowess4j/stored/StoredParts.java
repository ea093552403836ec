package org.lowess4j.stored;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lowess4j.Warning;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.windows.Box;

/** The parts that several curves store, and their checks. */
public final class StoredParts {
    private StoredParts() {}

    /** A code and a finding for each. */
    public static String[] texts(List<Warning> warnings) {
        return warnings.stream()
                .flatMap(warning -> Stream.of(warning.code().name(), warning.finding()))
                .toArray(String[]::new);
    }

    public static List<Warning> warnings(String[] texts) {
        List<Warning> warnings = new ArrayList<>();
        for (int i = 0; i < texts.length; i += 2) {
            warnings.add(Warning.of(Warning.Code.valueOf(texts[i]), texts[i + 1]));
        }
        return List.copyOf(warnings);
    }

    public static Box range(double from, double to) {
        if (!(from <= to && from >= -Checks.MAX_COORDINATE && to <= Checks.MAX_COORDINATE)) {
            throw Checks.bad("the range", from + " to " + to, "in rising order, and within +-1e300");
        }
        return new Box(new double[] {from}, new double[] {to});
    }

    /** Coordinates that never fall. */
    public static double[] rising(Reading stored, String name) {
        double[] values = stored.numbers(name);
        Allowed.COORDINATES.check(name, values);
        checkOrder(name, values, 1, false);
        return values;
    }

    /** The sign is 1 for values that must rise, and −1 for those that must fall. */
    public static void checkOrder(String name, double[] values, double sign, boolean strictly) {
        for (int i = 1; i < values.length; i++) {
            if (sign * values[i] < sign * values[i - 1] || (strictly && values[i] == values[i - 1])) {
                throw Checks.bad(name, i, values[i], (sign > 0 ? "above " : "below ") + values[i - 1]);
            }
        }
    }
}
