package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.LineFit;
import org.lowess4j.internal.model.LocalProblem;
import org.lowess4j.internal.model.LocalSolver;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Arithmetic;

/** Steps 3 and 4 for any local model, given the kernel weights of a run of rows. */
final class KernelRowSolver {

    private final Rows rows;
    private final LocalSolver solver;
    private final LocalProblem local;
    private final @Nullable LineFit line;
    private int[] indices = new int[0];
    private double[] weights = new double[0];

    KernelRowSolver(Rows rows, Model model, Backend backend) {

        this.rows = rows;
        this.solver = model.newSolver(rows.dimensions, backend);
        this.line = rows.dimensions == 1 && model.isPlainLine() ? new LineFit(backend) : null;
        this.local = new LocalProblem(rows.scale());
    }

    void forget() {
        solver.forget();
    }

    /** Row from + i has the kernel weight kernel[i]. */
    void solve(double[] target, double[] kernel, int from, int count, Estimate estimate) {
        if (line != null && !estimate.withInfluence) {
            if (weights.length < count) {
                weights = new double[(int) Math.min(rows.size, 2L * count)];
            }
            System.arraycopy(rows.weight(), from, weights, 0, count);
            Arithmetic.multiply(kernel, weights, count);
            if (line.fit(rows.x(), rows.y(), from, count, weights, target[0], estimate)) {
                return;
            }
        }
        solveAnyModel(target, kernel, from, count, estimate);
    }

    private void solveAnyModel(double[] target, double[] kernel, int from, int count, Estimate estimate) {
        local.resize(count);
        if (indices.length < count) {
            indices = new int[local.y().length];
        }
        int size = 0;
        for (int i = 0; i < count; i++) {
            indices[size] = from + i;
            local.kernel()[size] = kernel[i];
            size += kernel[i] > 0 ? 1 : 0;
        }
        local.truncate(size);
        System.arraycopy(target, 0, local.target(), 0, target.length);
        estimate.addRules(local.gather(rows, indices));
        solver.solve(local, estimate);
    }
}
