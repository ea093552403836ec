package org.lowess4j.internal.fit;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lowess4j.Warning;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.LocalProblem;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Windows;

/** Warnings that follow from where the rows lie. */
public final class WindowChecks {
    /** Chosen: whether most windows are small is judged on at most this many, evenly spread over the rows. */
    private static final int SAMPLED_WINDOWS = 255;
    /** Chosen: a target closer to a row than this share of its bandwidth is no worse off than one at the end of the data. */
    private static final double NEAR_A_ROW = 0.2;

    private WindowChecks() {}

    /** Looks at the windows of the rows. */
    public static void checkSize(Engine engine, Consumer<? super Warning> out) {
        Rows rows = engine.rows;
        Targets targets = engine.locate(Indexing.evenlyAmong(rows.columns(), SAMPLED_WINDOWS), true, Workers.ONE);
        if (rows.dimensions == 1) {
            checkSize(targets.windows(), engine.model, out);
            return;
        }
        Engine counter = engine.over(rows, Model.custom(dimensions -> WindowChecks::countRows), false);
        Estimates sizes = new Pass(counter, targets, false, Workers.ONE).runOnce();
        checkSize(Arrays.stream(sizes.values()), engine.model.coefficients(rows.dimensions), out);
    }

    public static void checkSize(Windows windows, Model model, Consumer<? super Warning> out) {
        checkSize(
                IntStream.iterate(0, j -> j < windows.count(), j -> j + 1 + windows.count() / SAMPLED_WINDOWS)
                        .mapToDouble(j -> windows.to(j) - windows.from(j)),
                model.coefficients(1),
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

    private static void checkSize(DoubleStream sizes, long coefficients, Consumer<? super Warning> out) {
        if (sizes.map(size -> size <= coefficients ? 1 : -1).sum() > 0) {
            out.accept(Warning.of(
                    Warning.Code.SMALL_WINDOW,
                    "most windows hold no more than " + Warnings.count((int) coefficients, "row")
                            + " with weight, so the curve repeats the data"));
        }
    }

    private static void countRows(LocalProblem rows, Estimate estimate) {
        estimate.setValue(
                rows.size() - Backend.SCALAR.rows.countBelow(rows.kernel(), 0, rows.size(), Double.MIN_VALUE));
    }
}
