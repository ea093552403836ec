package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.LineFit;
import org.lowess4j.internal.model.LocalProblem;
import org.lowess4j.internal.model.LocalSolver;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Windows;

/**
 * Steps 3 and 4 for one target at a time, with the kernel weights written out. It serves every local model and every
 * degenerate rule, and so is where a formulation sends whatever its guard refuses. One thread at a time.
 */
final class CarefulSolver {
    /** Holds the rules of the steps before a {@link #solve}, and its results after. */
    final Estimate estimate;

    /** The caller sets the target here, before a {@link #solve}. */
    final double[] target;

    final LocalSolver solver;

    private final Rows rows;
    private final Backend backend;

    private final LocalProblem local;
    private final @Nullable LineFit line;
    private double[] kernel = Indexing.NONE;
    private int[] indices = new int[0];

    CarefulSolver(Engine engine, Backend backend) {
        this.rows = engine.line;
        this.backend = backend;
        this.solver = LocalSolver.of(engine.model, rows.dimensions, backend);
        this.local = new LocalProblem(rows.layout.scale());
        this.target = local.target();
        this.line = rows.dimensions == 1 && engine.model.isPlainLine() && !engine.withInfluence
                ? new LineFit(rows.x(), rows.y(), rows.weight(), backend)
                : null;
        this.estimate = new Estimate(rows.dimensions, engine.withInfluence);
    }

    /**
     * For the short windows that a guard refuses. It has the plain loops, since vector code that seldom runs is never
     * compiled.
     */
    static CarefulSolver forRefusals(Engine engine) {
        return new CarefulSolver(engine, Backend.SCALAR);
    }

    /** Fits target j of one predictor, whose window has no weight outside the rows [from, to). */
    void fit(Windows windows, int j, int from, int to, Estimates out) {
        kernel = Indexing.atLeast(kernel, to - from, rows.capacity());
        target[0] = windows.target(j);
        estimate.setRules(windows.isNearestRows(j) ? Estimate.NEAREST_ROWS : 0);
        windows.kernelWeights(backend, j, from, to, kernel);
        solve(kernel, from, to - from);
        out.set(j, estimate);
    }

    /** Row from + i has the kernel weight kernelWeights[i]. */
    void solve(double[] kernelWeights, int from, int count) {
        Workers.stopIfInterruptedAt(count);
        if (line != null && line.fit(kernelWeights, 0, from, count, target[0], estimate)) {
            return;
        }
        local.resize(count);
        indices = indices.length < count ? new int[local.y().length] : indices;
        int size = 0;
        for (int i = 0; i < count; i++) {
            indices[size] = from + i;
            local.kernel()[size] = kernelWeights[i];
            size += kernelWeights[i] > 0 ? 1 : 0;
        }
        local.truncate(size);
        estimate.addRules(local.gather(rows, indices));
        solver.solve(local, estimate);
    }
}
