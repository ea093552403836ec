package org.lowess4j.internal.engine;

import java.util.Arrays;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.matrix.DistanceMatrix;
import org.lowess4j.matrix.KernelWeights;
import org.lowess4j.matrix.Thresholds;

/**
 * MATRIX: the public building blocks, run on a few targets at a time so that memory stays linear in the rows. Each row
 * of the weight matrix goes straight to the solver behind LineSolves, which also tells which rules applied.
 */
final class MatrixFitter implements Fitter {
    /** Two matrices of this many doubles stay in the second-level cache. */
    private static final int BLOCK_CELLS = 1 << 14;

    private final Backend backend;
    private final Rows rows;
    private final LocalSpec spec;

    private final double[] rowMajorX;
    private final double[] target, kernel;
    private final Estimate estimate;
    private final KernelRowSolver rowSolver;
    private Block block;

    /** The arrays of one block of targets, which the building blocks want at their exact length. */
    private final class Block {
        final double[] targets, bandwidths, distances, weights;

        Block(int count) {
            targets = new double[count * rows.dimensions];
            bandwidths = new double[count];

            distances = new double[count * rows.size];
            weights = new double[count * rows.size];
        }
    }

    MatrixFitter(Rows rows, LocalSpec spec, boolean withInfluence, Backend backend) {
        this.backend = backend;

        this.rows = rows;
        this.spec = spec;

        this.rowMajorX =
                rows.dimensions == 1 ? rows.x() : rowMajor(rows.columns(), 0, new double[rows.size * rows.dimensions]);
        this.target = new double[rows.dimensions];
        this.estimate = new Estimate(rows.dimensions, withInfluence);
        this.rowSolver = new KernelRowSolver(rows, spec.model(), backend);
        this.kernel = new double[rows.size];
        this.block = new Block(0);
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        rowSolver.forget();
        for (int first = from; first < to; first += block.bandwidths.length) {
            int count = Math.min(to - first, Math.max(4, Integer.highestOneBit(BLOCK_CELLS / rows.size)));
            count = (long) count * rows.size > Checks.MAX_ARRAY_LENGTH ? 1 : count;
            if (count != block.bandwidths.length) {
                block = new Block(count);
            }
            rowMajor(targets.columns(), first, block.targets);
            fitBlock(first, out);
        }
    }

    private void fitBlock(int first, Estimates out) {
        int n = rows.size;
        DistanceMatrix.euclidean(
                block.targets, rowMajorX, rows.dimensions == 1 ? new double[] {1} : rows.scale(), block.distances);
        for (int i = 0; rows.circle != null && i < block.targets.length; i++) {
            rows.circle.hideOtherTurns(rows.x(), block.targets[i], block.distances, i * n);
        }
        if (spec.bandwidth().isWidth()) {
            Arrays.fill(block.bandwidths, rows.width(spec.bandwidth()));
        } else {
            Thresholds.kthSmallest(block.distances, n, spec.bandwidth().neighbors(rows.takingPart()), block.bandwidths);
        }
        KernelWeights.weigh(spec.kernel(), block.distances, n, block.bandwidths, block.weights);
        for (int i = 0; i < block.bandwidths.length; i++) {
            double reach = Kernels.reach(spec.kernel(), block.bandwidths[i]);
            estimate.clearRules();
            estimate.addRules(backend.countBelow(block.distances, i * n, n, reach) == 0 ? Estimate.NEAREST_ROWS : 0);
            System.arraycopy(block.targets, i * target.length, target, 0, target.length);
            System.arraycopy(block.weights, i * n, kernel, 0, n);
            rowSolver.solve(target, kernel, 0, n, estimate);
            out.set(first + i, estimate);
        }
    }

    private static double[] rowMajor(double[][] columns, int first, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = columns[i % columns.length][first + i / columns.length];
        }
        return out;
    }
}
