package org.lowess4j.internal.diagnostics;

import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.model.LocalSolver;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Windows;

/** Warnings that follow from where the rows lie. */
public final class WindowChecks {
    /** Chosen: whether most windows are small is judged on at most this many, evenly spread over the rows. */
    private static final int SAMPLED_WINDOWS = 255;
    /**
     * Chosen: a target closer to a row than this share of its bandwidth is no worse off than one at the end of the
     * data.
     */
    private static final double NEAR_A_ROW = 0.2;

    private WindowChecks() {}

    /** Looks at the windows of the rows. */
    public static void checkSize(Engine engine, Consumer<? super Warning> out) {
        Rows rows = engine.rows;
        Targets targets =
                engine.locate(Indexing.evenlyAmong(rows.layout.columns(), SAMPLED_WINDOWS), true, Workers.ONE);
        if (rows.dimensions == 1) {
            checkSize(engine, targets.windows(), out);
            return;
        }
        int coefficients = (int) engine.model.coefficients(rows.dimensions);
        LocalSolver judge = (window, verdict) -> {
            IntStream weighted = IntStream.range(0, window.size()).filter(row -> window.kernel()[row] > 0);
            verdict.setValue(isSmall(window.offsets(), window.y(), weighted, coefficients) ? 1 : 0);
        };
        Engine judging = engine.over(rows, Model.custom(dimensions -> judge), false);
        double[] verdicts =
                new Pass(judging, targets, false, Workers.ONE).runOnce().values();
        warnIfMost(IntStream.range(0, verdicts.length), j -> verdicts[j] > 0, coefficients, out);
    }

    /** Looks at these windows of one predictor. */
    public static void checkSize(Engine engine, Windows windows, Consumer<? super Warning> out) {
        int coefficients = (int) engine.model.coefficients(1);
        Rows rows = engine.line;
        warnIfMost(
                IntStream.iterate(0, j -> j < windows.count(), j -> j + 1 + windows.count() / SAMPLED_WINDOWS),
                j -> isSmall(
                        rows.layout.columns(), rows.y(), IntStream.range(windows.from(j), windows.to(j)), coefficients),
                coefficients,
                out);
    }

    /** Whether target j is inside the range of x, but apart from the rows of its window, which are all on one side. */
    public static boolean isInGap(Windows windows, int j) {
        int split = windows.split(j);
        return split > 0
                && split < windows.rows()
                && (split <= windows.from(j) || split >= windows.to(j))
                && windows.nearestDistance(j) > NEAR_A_ROW * windows.bandwidth(j);
    }

    public static void checkGaps(int targets, IntPredicate isInGap, Consumer<? super Warning> out) {
        int count = (int) IntStream.range(0, targets).filter(isInGap).count();
        if (count > 0) {
            out.accept(Warning.of(
                    Warning.Code.GAP,
                    "at " + Warnings.count(count, "target")
                            + " in a gap of the data, the curve is extrapolated from one side"));
        }
    }

    private static void warnIfMost(
            IntStream windows, IntPredicate isSmall, int coefficients, Consumer<? super Warning> out) {
        if (windows.map(j -> isSmall.test(j) ? 1 : -1).sum() > 0) {
            out.accept(Warning.of(
                    Warning.Code.SMALL_WINDOW,
                    "most windows hold no more than " + Warnings.count(coefficients, "different row")
                            + " with weight, so the curve repeats the data"));
        }
    }

    /** A row that was entered twice tells no more than it did once. Ties with other y do: they show the noise. */
    private static boolean isSmall(double[][] x, double[] y, IntStream window, int coefficients) {
        int[] places = new int[coefficients + 1];
        int rows = 0;
        int count = 0;
        boolean showsNoise = false;
        for (PrimitiveIterator.OfInt next = window.iterator(); next.hasNext(); ) {
            int row = next.nextInt();
            int place = 0;
            while (place < count && !areTied(x, row, places[place])) {
                place++;
            }
            if (place == count) {
                places[count++] = row;
            }
            showsNoise |= y[row] != y[places[place]];
            if (++rows > coefficients && (showsNoise || count > coefficients)) {
                return false;
            }
        }
        return true;
    }

    private static boolean areTied(double[][] x, int row, int other) {
        for (double[] column : x) {
            if (column[row] != column[other]) {
                return false;
            }
        }
        return true;
    }
}
