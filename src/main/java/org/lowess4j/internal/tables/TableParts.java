package org.lowess4j.internal.tables;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.lowess4j.Curve;
import org.lowess4j.Extrapolation;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;

/**
 * What a curve table consists of, with the checks that stored parts must pass. Immutable, and no record, which Kryo 4
 * cannot copy.
 */
public final class TableParts {
    private static final int MOST_LABELS = 100;
    private static final int LONGEST_LABEL = 1000;

    public final Knots knots;

    /** 0 if there is none. */
    public final double period;

    public final double maxError;
    public final double largestError;
    public final Extrapolation extrapolation;
    private final Map<String, String> labels;

    private TableParts(
            Knots knots,
            double period,
            double maxError,
            double largestError,
            Extrapolation extrapolation,
            Map<String, String> labels) {
        this.knots = knots;
        this.period = period;
        this.maxError = maxError;
        this.largestError = largestError;
        this.extrapolation = extrapolation;
        this.labels = new TreeMap<>(labels);
    }

    /** A curve that repeats gets one period from {@code from} on. */
    public static TableParts tabulate(Curve curve, double from, double to, double maxError) {
        double period = curve.repeatsEvery().orElse(0);
        double end = period == 0 ? to : from + period;
        checkPeriod(period, from, end);
        Tabulation.Outcome outcome = new Tabulation(curve, from, end, period).within(maxError);
        return new TableParts(outcome.knots(), period, maxError, outcome.largestError(), Extrapolation.NAN, Map.of());
    }

    /** From stored parts, all of which it checks. It takes the arrays over. */
    public static TableParts restore(double[] x, double[] y, double period, double maxError, double largestError) {
        Checks.length("y", y, checkCount(x.length), "one for each knot");
        for (int i = 0; i < x.length; i++) {
            checkKnot(x, y, i);
        }
        checkPeriod(period, x[0], x[x.length - 1]);
        checkErrors(maxError, largestError);
        return new TableParts(new Knots(x, y), period, maxError, largestError, Extrapolation.NAN, Map.of());
    }

    public static TableParts restore(Reading stored) {
        TableParts table = restore(
                stored.numbers("x"),
                stored.numbers("y"),
                stored.number("period"),
                stored.number("maxError"),
                stored.number("largestError"));
        String[] texts = stored.take("labels", String[].class);
        for (int i = 0; i < texts.length; i += 2) {
            table = table.withLabel(texts[i], texts[i + 1]);
        }
        return table.withExtrapolation(stored.take("extrapolation", Extrapolation.class));
    }

    public Description describe() {
        String[] texts = labels.entrySet().stream()
                .flatMap(label -> Stream.of(label.getKey(), label.getValue()))
                .toArray(String[]::new);
        return Description.of("CurveTable")
                .and("x", knots.x())
                .and("y", knots.y())
                .and("period", period)
                .and("maxError", maxError)
                .and("largestError", largestError)
                .and("extrapolation", extrapolation)
                .and("labels", texts);
    }

    /** In the order of their names. */
    public Map<String, String> labels() {
        return Collections.unmodifiableMap(labels);
    }

    public TableParts withExtrapolation(Extrapolation other) {
        return new TableParts(knots, period, maxError, largestError, other, labels);
    }

    public TableParts withLabel(String name, String value) {
        Map<String, String> more = new TreeMap<>(labels);
        more.put(name, value);
        checkLabel(name, value, more.size());
        return new TableParts(knots, period, maxError, largestError, extrapolation, more);
    }

    /** Other knots, which have no period. */
    public TableParts along(Knots line) {
        return new TableParts(line, 0, maxError, largestError, extrapolation, labels);
    }

    static int checkCount(int count) {
        if (count < 1 || count > Tabulation.MOST_KNOTS) {
            throw Checks.bad("the number of knots", count, "from 1 to " + Tabulation.MOST_KNOTS);
        }
        return count;
    }

    static void checkLabel(String name, String value, int count) {
        if (!name.matches("[a-z0-9-]{1,40}")) {
            throw new IllegalArgumentException("a label's name must be 1 to 40 of a to z, digits and hyphens");
        }
        if (value.length() > LONGEST_LABEL || count > MOST_LABELS) {
            throw new IllegalArgumentException("the label " + name + " is too much: a table takes " + MOST_LABELS
                    + " of up to " + LONGEST_LABEL + " characters each");
        }
    }

    static void checkKnot(double[] x, double[] y, int i) {
        if (!(Math.abs(x[i]) <= Checks.MAX_COORDINATE) || (i > 0 && x[i] <= x[i - 1])) {
            throw Checks.bad("a knot's x", x[i], "within +-1e300, and above the one before");
        }
        if (Math.abs(y[i]) > Checks.MAX_COORDINATE) {
            throw Checks.bad("a knot's y", y[i], "NaN or within +-1e300");
        }
    }

    static void checkErrors(double maxError, double largestError) {
        if (Checks.nonNegative("largestError", largestError) > Checks.positive("maxError", maxError)) {
            throw Checks.bad("largestError", largestError, "at most maxError");
        }
    }

    static void checkPeriod(double period, double from, double to) {
        if (period != 0 && !(from < to && to == from + period && to <= Checks.MAX_COORDINATE)) {
            throw Checks.bad(
                    "the period", period, "positive, and reach from the first knot, " + from + ", to the last");
        }
    }
}
