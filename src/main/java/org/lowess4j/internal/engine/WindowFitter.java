package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Limits;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Windows;

/**
 * WINDOW for one predictor: one fused loop over the rows of neighboring windows, a target to a lane. What has no sums or is refused gets the careful solve.
 */
final class WindowFitter implements Fitter {
    /** Derived: rows are added in aligned runs of this many, which bounds rounding and keeps them in the first-level cache. */
    private static final int RUN_ROWS = 512;

    /** Derived: the sums of so many targets stay in the first-level cache too. */
    private static final int MOST_LANES = 128;

    /** Chosen: robustness seldom rejects more rows on each side of a target. If it does, only the digits of an offset in y are lost. */
    private static final int REFERENCE_SEARCH = 16;

    /** Raced against lanes, which cost more to lay out: bare loops gain 1.5 times at 12 and 24 rows, and lose to vectors at 40. */
    private static final int FEW_ROWS = 32;

    private final Engine engine;
    private final Rows rows;
    private final Backend backend;
    private final BareLine line;

    /** Raced from 50 to 200 rows: the plain loops gain 20 to 30% by keeping the kernel's weights. Vectors find them as fast as they could load them. */
    private final boolean keeps;

    private final int[] run = new int[7];

    // These are made on demand, since a small fit notices every allocation.
    private @Nullable Guard guard;
    private @Nullable Equations equations, squares;
    private @Nullable CarefulSolver careful;

    /** {@code repeats} says that the same targets will be fitted several times over. */
    WindowFitter(Engine engine, Backend backend, boolean repeats) {
        this.keeps = repeats && backend.lanes == 1 && engine.line.size <= RUN_ROWS && engine.model.degree < 2;
        this.engine = engine;
        this.rows = engine.line;
        this.backend = backend;
        this.line = new BareLine(engine.kernel);
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        Windows windows = targets.windows();
        if (rows.size > FEW_ROWS || !engine.fromSums || !engine.model.isPlainLine() || engine.withInfluence) {
            fitEach(windows, from, to, out);
            return;
        }
        for (int j = from; j < to; j++) {
            double value = windows.isNearestRows(j)
                    ? Double.NaN
                    : line.fit(
                            rows.x(),
                            rows.y(),
                            rows.weight(),
                            windows.from(j),
                            windows.to(j),
                            windows.target(j),
                            windows.bandwidth(j),
                            reference(windows, j),
                            engine.heaviestPrior);
            out.set(j, value, line.slope, 0);
            if (Double.isNaN(value)) {
                fitFromSums(windows, j, j + 1, out);
            }
        }
    }

    /** Fits each target from its own window. */
    void fitEach(Windows windows, int from, int to, Estimates out) {
        if (engine.fromSums) {
            fitFromSums(windows, from, to, out);
            return;
        }
        careful().solver.forget();
        for (int j = from; j < to; j++) {
            careful().fit(windows, j, windows.from(j), windows.to(j), out);
        }
    }

    private void fitFromSums(Windows windows, int from, int to, Estimates out) {
        int lanes = Math.min(MOST_LANES, windows.count());
        for (int first = from, end; first < to; first = end) {
            if (guard == null || equations == null) {
                guard = new Guard(engine, Guard.PROMISED_ACCURACY, lanes, backend);
                equations = newEquations(false, lanes);
                squares = engine.squaredRows == null ? null : newEquations(true, lanes);
                if (keeps && windows.count() <= RUN_ROWS && windows.longest() <= MOST_LANES) {
                    equations.sums.keepKernelWeights(windows.count(), windows.longest());
                }
            }
            end = first + Math.min(lanes, to - first);
            sum(rows, windows, first, end, equations.sums);
            if (squares != null && engine.squaredRows != null) {
                sum(engine.squaredRows, windows, first, end, squares.sums);
            }
            for (int j = first, refused = guard.solve(equations, squares, false, out, first);
                    refused > 0;
                    refused--, j++) {
                j = out.runEnd(j, end, Estimate.REFUSED, 0);
                careful().fit(windows, j, windows.from(j), windows.to(j), out);
            }
        }
    }

    CarefulSolver careful() {
        if (careful == null) {
            careful = new CarefulSolver(engine, backend);
        }
        return careful;
    }

    private Equations newEquations(boolean squared, int lanes) {
        Equations made = new Equations(new LocalSums(engine.kernel, squared, engine.model.degree == 2, lanes));
        made.allowForAdditions(Math.min(rows.size, RUN_ROWS) + rows.size / RUN_ROWS);
        return made;
    }

    /** A target on the nearest rows gets no weight, and so is refused. */
    private void sum(Rows source, Windows windows, int first, int end, LocalSums sums) {
        windows.load(sums, first, end - first);
        for (int j = first; j < end; j++) {
            sums.centerLane(j - first, reference(windows, j));
        }

        for (int j = first, next; j < end; j = next) {
            next = overlapEnd(windows, j, end);
            sums.clear(j - first, next - first);
            int lastRun = windows.isNearestRows(j) ? -1 : (windows.to(next - 1) - 1) / RUN_ROWS;
            for (int index = windows.from(j) / RUN_ROWS; index <= lastRun; index++) {
                run[0] = index * RUN_ROWS;
                run[5] = Workers.end(index, RUN_ROWS, rows.size);
                backend.windows.addRows(source, run, sums, j - first, next - first);
            }
        }
    }

    /** Lanes must overlap, or they spend their time on each other's rows. */
    private static int overlapEnd(Windows windows, int first, int limit) {
        long rowLimit = 2L * (windows.to(first) - windows.from(first)) + MOST_LANES;
        int end = windows.runEnd(first, limit);
        while (windows.to(end - 1) - windows.from(first) > rowLimit) {
            end = first + (end - first) / 2;
        }
        return end;
    }

    /** The y of a row with weight near the target, or else 0. */
    private double reference(Windows windows, int j) {
        double[] y = rows.y(), weight = rows.weight();
        int from = windows.from(j), to = windows.to(j);
        for (int step = 0, split = windows.split(j); step < 2 * REFERENCE_SEARCH; step++) {
            int row = step % 2 == 0 ? split + step / 2 : split - 1 - step / 2;
            if (row >= from && row < to && weight[row] > 0) {
                double heavy = weight[row] * Limits.BARELY_WEIGHTED;
                int heavier = heavy < engine.heaviestPrior ? from : to;
                while (heavier < to && weight[heavier] <= heavy) {
                    heavier++;
                }
                return heavier < to ? Limits.reference(y[row], y[heavier]) : y[row];
            }
        }
        return 0;
    }
}
