package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.backend.LooseRows;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.guard.Equations;
import org.lowess4j.internal.guard.Guard;
import org.lowess4j.internal.guard.References;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Windows;

/**
 * WINDOW for one predictor: one fused loop over the rows of neighboring windows, a target to a lane. What has no sums
 * or is refused gets the careful solve.
 */
final class WindowFitter implements Fitter {
    /**
     * Derived: rows are added in aligned runs of this many, which bounds rounding and keeps them in the first-level
     * cache.
     */
    private static final int RUN_ROWS = 512;

    /** Derived: the sums of so many targets stay in the first-level cache too. */
    private static final int MOST_LANES = 128;

    private final Engine engine;
    private final Rows rows;
    private final Backend backend;

    private final LooseRows run = new LooseRows();

    // These are made on demand, since a small fit notices every allocation.
    private @Nullable Guard guard;
    private @Nullable Equations equations;
    private @Nullable Equations squares;
    private @Nullable CarefulSolver careful;
    private @Nullable CarefulSolver ofRefusals;

    WindowFitter(Engine engine, Backend backend) {
        this.engine = engine;
        this.rows = engine.line;
        this.backend = backend;
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        fitEach(targets.windows(), from, to, out);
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
        int lanes = Math.min(MOST_LANES, windows.capacity());
        for (int first = from, end; first < to; first = end) {
            if (guard == null || equations == null) {
                guard = engine.newGuard(Guard.ACCURACY, lanes, backend);
                equations = newEquations(false, lanes);
                squares = engine.squaredRows == null ? null : newEquations(true, lanes);
            }
            end = first + Math.min(lanes, to - first);
            sum(rows, windows, first, end, equations);
            if (squares != null && engine.squaredRows != null) {
                sum(engine.squaredRows, windows, first, end, squares);
            }
            for (int j = first, refused = guard.solve(equations, squares, false, out, first);
                    refused > 0;
                    refused--, j++) {
                j = out.runEnd(j, end, Estimate.REFUSED, 0);
                (DirectFitter.isLong(windows, j) ? careful() : ofRefusals())
                        .fit(windows, j, windows.from(j), windows.to(j), out);
            }
        }
    }

    CarefulSolver careful() {
        if (careful == null) {
            careful = new CarefulSolver(engine, backend);
        }
        return careful;
    }

    private CarefulSolver ofRefusals() {
        ofRefusals = ofRefusals == null ? CarefulSolver.forRefusals(engine) : ofRefusals;
        return ofRefusals;
    }

    private Equations newEquations(boolean squared, int lanes) {
        return new Equations(new LocalSums(engine.kernel, squared, engine.model.degree == 2, lanes));
    }

    /** A target on the nearest rows gets no weight, and so is refused. */
    private void sum(Rows source, Windows windows, int first, int end, Equations into) {
        LocalSums sums = into.sums;
        into.allowForAdditions(Math.min(rows.size(), RUN_ROWS) + rows.size() / RUN_ROWS);
        into.setHeaviest(engine.heaviestPrior());
        windows.load(sums, first, end - first);
        for (int j = first; j < end; j++) {
            sums.centerLane(
                    j - first,
                    References.near(
                            rows.y(),
                            rows.weight(),
                            windows.from(j),
                            windows.split(j),
                            windows.to(j),
                            engine.heaviestPrior()));
        }

        for (int j = first, next; j < end; j = next) {
            next = overlapEnd(windows, j, end);
            sums.clear(j - first, next - first);
            int lastRun = windows.isNearestRows(j) ? -1 : (windows.to(next - 1) - 1) / RUN_ROWS;
            for (int index = windows.from(j) / RUN_ROWS; index <= lastRun; index++) {
                run.setAll(index * RUN_ROWS, Workers.end(index, RUN_ROWS, rows.size()));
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
}
