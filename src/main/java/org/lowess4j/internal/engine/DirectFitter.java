package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.DirectLine;
import org.lowess4j.internal.backend.LineRun;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.guard.GuardedLine;
import org.lowess4j.internal.guard.References;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.windows.Windows;

/**
 * WINDOW for lines and means of one predictor. A short window is one {@link DirectLine}, or a lane of its vector form,
 * which gives the same bits. A doubtful target gets the careful solve, and a long window goes to the
 * {@link WindowFitter}.
 */
final class DirectFitter implements Fitter {
    /** Derived: the rows and results of so many targets stay in the first-level cache. */
    private static final int RUN = 128;

    private final Engine engine;
    private final Rows rows;
    private final DirectLine line;
    private final Backend backend;

    // These are made on demand, since a small fit notices every allocation.
    private @Nullable LineRun run;
    private @Nullable CarefulSolver careful;
    private @Nullable WindowFitter ofLongWindows;

    DirectFitter(Engine engine, DirectLine line, Backend backend) {
        this.engine = engine;
        this.rows = engine.line;
        this.line = line;
        this.backend = backend;
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        Windows windows = targets.windows();
        boolean allAreShort = engine.longestWindow() <= GuardedLine.MOST_ROWS;
        for (int first = from, end; first < to; first = end) {
            end = allAreShort ? to : runEnd(windows, first, to);
            if (!allAreShort && isLong(windows, first)) {
                ofLongWindows = ofLongWindows == null ? new WindowFitter(engine, backend) : ofLongWindows;
                ofLongWindows.fit(targets, first, end, out);
            } else {
                fitShort(windows, first, end, out);
            }
        }
    }

    private void fitShort(Windows windows, int from, int to, Estimates out) {
        LineRun lines = run == null ? new LineRun(Math.min(RUN, windows.capacity()), backend) : run;
        run = lines;
        double[] values = out.values();
        double[] slopes = out.hasSlopes() ? out.slopes() : null;
        Backend chosen = Route.areFewPairs(windows.count(), engine.windowRows()) ? Backend.SCALAR : backend;
        out.clearRules(from, to);
        for (int first = from, end; first < to; first = end) {
            end = windows.runEnd(first, first + Math.min(RUN, to - first));
            windows.load(lines, first, end - first);
            center(windows, first, end, lines);
            boolean all = !windows.isNearestRows(first)
                    && chosen.windows.fitLines(rows, line, lines, values, slopes, out.indexOf(first));
            for (int j = first; !all && j < end; j++) {
                if (windows.isNearestRows(j) || !Double.isFinite(values[out.indexOf(j)])) {
                    fitCarefully(windows, j, out);
                }
            }
        }
    }

    private void center(Windows windows, int first, int end, LineRun lines) {
        double[] y = rows.y();
        double[] weights = rows.weight();
        double heaviest = engine.heaviestPrior();
        for (int j = first; j < end; j++) {
            lines.center(j, References.near(y, weights, windows.from(j), windows.split(j), windows.to(j), heaviest));
        }
    }

    private void fitCarefully(Windows windows, int j, Estimates out) {
        careful = careful == null ? CarefulSolver.forRefusals(engine) : careful;
        careful.fit(windows, j, windows.from(j), windows.to(j), out);
    }

    /** The end of the targets whose windows are all long, or all short. */
    static int runEnd(Windows windows, int first, int limit) {
        int end = first + 1;
        while (end < limit && isLong(windows, end) == isLong(windows, first)) {
            end++;
        }
        return end;
    }

    static boolean isLong(Windows windows, int j) {
        return windows.to(j) - windows.from(j) > GuardedLine.MOST_ROWS;
    }
}
