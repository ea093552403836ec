package org.lowess4j.internal.engine;

import java.util.Arrays;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.matrix.DistanceMatrix;
import org.lowess4j.matrix.KernelWeights;
import org.lowess4j.matrix.Thresholds;

/**
 * MATRIX: the public building blocks, run on a few targets at a time so that memory stays linear in the rows. Each row
 * of the weight matrix goes straight to the solver behind LineSolves, which also tells which rules applied.
 */
final class MatrixFitter implements Fitter {
    /** Derived: two matrices of this many doubles stay in the second-level cache. */
    private static final int BLOCK_CELLS = 1 << 14;

    private final Backend backend;
    private final Rows rows;
    private final Engine engine;

    private final double[] rowMajorX;
    private final double[] kernel;
    private final CarefulSolver careful;

    /** One block of targets. The building blocks want their arrays at the exact length. */
    private double[] points = Indexing.NONE, bandwidths = points, distances = points, weights = points;

    MatrixFitter(Engine engine, Backend backend) {
        this.backend = backend;
        this.engine = engine;
        this.rows = engine.line;
        this.rowMajorX = rows.dimensions == 1
                ? rows.x()
                : rowMajor(rows.columns(), 0, new double[rows.size() * rows.dimensions]);
        this.careful = new CarefulSolver(engine, backend);
        this.kernel = new double[rows.size()];
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        careful.solver.forget();
        for (int first = from; first < to; first += bandwidths.length) {
            int count = Math.min(to - first, Math.max(4, Integer.highestOneBit(BLOCK_CELLS / rows.size())));
            count = (long) count * rows.size() > Checks.MAX_ARRAY_LENGTH ? 1 : count;
            if (count != bandwidths.length) {
                points = new double[count * rows.dimensions];
                bandwidths = new double[count];
                distances = new double[count * rows.size()];
                weights = new double[count * rows.size()];
            }
            rowMajor(targets.columns(), first, points);
            fitBlock(first, out);
        }
    }

    private void fitBlock(int first, Estimates out) {
        int n = rows.size();
        DistanceMatrix.euclidean(points, rowMajorX, rows.dimensions == 1 ? new double[] {1} : rows.scale(), distances);
        for (int i = 0; rows.circle != null && i < points.length; i++) {
            rows.circle.hideOtherTurns(rows.x(), points[i], distances, i * n);
        }
        if (engine.bandwidth.isWidth()) {
            Arrays.fill(bandwidths, rows.width(engine.bandwidth));
        } else {
            Thresholds.kthSmallest(distances, n, engine.bandwidth.neighbors(rows.takingPart()), bandwidths);
        }
        KernelWeights.weigh(engine.kernel, distances, n, bandwidths, weights);
        for (int i = 0; i < bandwidths.length; i++) {
            double reach = Kernels.reach(engine.kernel, bandwidths[i]);
            careful.estimate.setRules(
                    backend.rows.countBelow(distances, i * n, n, reach) == 0 ? Estimate.NEAREST_ROWS : 0);
            System.arraycopy(points, i * rows.dimensions, careful.target, 0, rows.dimensions);
            System.arraycopy(weights, i * n, kernel, 0, n);
            careful.solve(kernel, 0, n);
            out.set(first + i, careful.estimate);
        }
    }

    private static double[] rowMajor(double[][] columns, int first, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = columns[i % columns.length][first + i / columns.length];
        }
        return out;
    }
}
