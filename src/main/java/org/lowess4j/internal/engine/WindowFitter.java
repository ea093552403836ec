package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Windows;

/** WINDOW: one fused loop over the rows of neighboring windows, a target to a lane. */
final class WindowFitter implements Fitter {
    /** Rows are added in aligned runs of this many, which bounds rounding and keeps them in the first-level cache. */
    private static final int RUN_ROWS = 512;

    private static final int MOST_LANES = 128;
    private static final int REFERENCE_SEARCH = 16;

    private final Rows rows;
    private final @Nullable Rows squaredRows;
    private final LocalSpec spec;
    private final SumsSpec sumsSpec;
    private final Backend backend;
    private final int[] run = new int[6];

    // These are made on demand, since MOMENTS seldom needs them.
    private @Nullable Guard guard;
    private @Nullable Equations equations, squares;
    private @Nullable CarefulFitter careful;

    /** {@code squaredRows} are the rows under weight × dispersion, if variances are wanted. */
    WindowFitter(Rows rows, @Nullable Rows squaredRows, LocalSpec spec, SumsSpec sumsSpec, Backend backend) {
        this.rows = rows;
        this.squaredRows = squaredRows;
        this.spec = spec;
        this.sumsSpec = sumsSpec;
        this.backend = backend;
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        if (from == to) {
            return;
        }
        Windows windows = targets.windows();
        int lanes = Math.min(MOST_LANES, targets.count);
        if (guard == null || equations == null) {
            guard = new Guard(sumsSpec, lanes, backend);
            equations = newEquations(false, lanes);
            squares = squaredRows == null ? null : newEquations(true, lanes);
        }
        for (int first = from, end; first < to; first = end) {
            end = first + Math.min(lanes, to - first);
            sum(rows, windows, first, end, equations.sums());
            if (squares != null && squaredRows != null) {
                sum(squaredRows, windows, first, end, squares.sums());
            }
            for (int j = first, refused = guard.solve(equations, squares, false, out, first);
                    refused > 0;
                    refused--, j++) {
                j = out.runEnd(j, end, Estimate.REFUSED, 0);
                careful().fit(targets, j, j + 1, out);
            }
        }
    }

    CarefulFitter careful() {
        if (careful == null) {
            careful = new CarefulFitter(rows, spec, squaredRows != null, backend);
        }
        return careful;
    }

    private Equations newEquations(boolean squared, int lanes) {
        Equations made = new Equations(new LocalSums(spec.kernel(), squared, sumsSpec.isQuadratic(), lanes));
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
                backend.addRows(source, run, sums, j - first, next - first);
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

    /** The y of a row with weight near the target, or else 0. It keeps the digits of a y with a large offset. */
    private double reference(Windows windows, int j) {
        for (int step = 0, row = windows.split(j); step < REFERENCE_SEARCH; step++) {
            if (row + step < windows.to(j) && rows.weight()[row + step] > 0) {
                return rows.y()[row + step];
            }
            if (row - step > windows.from(j) && rows.weight()[row - step - 1] > 0) {
                return rows.y()[row - step - 1];
            }
        }
        return 0;
    }
}
