package org.lowess4j.internal.sums;

import static org.lowess4j.internal.backend.TargetBlock.LANES;
import static org.lowess4j.internal.backend.TargetBlock.RESPONSE;
import static org.lowess4j.internal.backend.TargetBlock.WEIGHT;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.backend.BlockOps;
import org.lowess4j.internal.backend.Guard;
import org.lowess4j.internal.backend.Piece;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.backend.WeightedRows;
import org.lowess4j.internal.math.Arithmetic;
import org.lowess4j.internal.math.Kernels;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.neighbors.Windows;

/** The life of a block of targets: load them, add rows and pieces, solve. WINDOW and MOMENTS both work through it. */
public final class BlockSums {
    /** Roundings in one row's terms and in the solve, beyond those of adding rows up. */
    private static final int FIXED_ROUNDINGS = 64;

    public final TargetBlock block;

    /** The same targets' sums under K², if variances are wanted. */
    public final @Nullable TargetBlock squares;

    private final @Nullable WeightedRows squaredRows;
    private final SumsSolver solver;
    private final boolean plainLine;
    private final double faintWeight;

    private double boundingBandwidth;
    private BlockOps ops = Backends.blocks();

    public BlockSums(SumsSpec spec, boolean takesPieces) {
        int degree = spec.model().degree();
        block = new TargetBlock(spec.kernel(), degree, false, takesPieces);
        squaredRows = spec.squared();
        squares = squaredRows != null ? new TargetBlock(spec.kernel(), degree, true, takesPieces) : null;
        solver = new SumsSolver(spec);
        plainLine = spec.model().isPlainLine() && squares == null;
        faintWeight = Guard.faintWeight(spec.heaviestPrior());
    }

    /** Makes the following blocks' sums raw if the model allows and their numbers are moderate, and says whether they do. */
    public boolean preferRaw(boolean moderate) {
        block.raw = plainLine && block.tricubeLine && moderate;
        return block.raw;
    }

    /** Starts on targets [first, first + count), with empty sums. The caller sets the references. */
    public void load(Windows windows, int first, int count) {
        ops = Backends.blocks();
        load(block, windows, first, count);
        boundingBandwidth = windows.bandwidth[first];
        if (squares != null) {
            load(squares, windows, first, count);
        }
    }

    private void load(TargetBlock into, Windows windows, int first, int count) {
        into.count = count;
        System.arraycopy(windows.target, first, into.target, 0, count);
        System.arraycopy(windows.bandwidth, first, into.bandwidth, 0, count);
        System.arraycopy(windows.from, first, into.from, 0, count);
        System.arraycopy(windows.to, first, into.to, 0, count);
        System.arraycopy(windows.split, first, into.split, 0, count);
        for (int lane = count; lane < into.paddedCount(); lane++) {
            into.target[lane] = into.target[count - 1];
            into.bandwidth[lane] = into.bandwidth[count - 1];
            into.from[lane] = into.from[count - 1];
            into.to[lane] = into.to[count - 1];
            into.split[lane] = into.split[count - 1];
        }
        into.prepare();
    }

    /** Takes lane 0's sums about {@code pivot}, if the model allows, and returns the pivot in effect. */
    public double pivotAbout(double pivot) {
        block.pivot[0] = solver.allowsPivot() ? pivot : 0;
        if (squares != null) {
            squares.pivot[0] = block.pivot[0];
        }
        return block.pivot[0];
    }

    /** Adds rows [from, to) to the lanes whose windows hold them. All bandwidths are moderate, or none. */
    public void addRows(WeightedRows rows, int from, int to) {
        boolean moderate = TargetBlock.isModerate(block.bandwidth[0])
                && TargetBlock.isModerateY(block.reference[0])
                && TargetBlock.isModerateY(block.reference[block.count - 1]);
        if (block.tricubeLine && moderate) {
            ops.addTricubeRows(rows, from, to, block);
        } else {
            ops.addRows(rows, from, to, block, 0, LANES);
        }
        if (squares != null && squaredRows != null) {
            ops.addRows(squaredRows, from, to, squares, 0, LANES);
        }
    }

    /** Adds the rows that a squad does not share: those between its targets, and between its left or right edges. */
    public void addLooseRows(WeightedRows rows, boolean moderate) {
        boundingBandwidth = PieceError.boundingBandwidth(block);
        if (block.tricubeLine && moderate) {
            ops.addLooseTricubeRows(rows, block);
        } else {
            addLooseRows(rows, block);
        }
        if (squares != null && squaredRows != null) {
            addLooseRows(squaredRows, squares);
        }
    }

    private void addLooseRows(WeightedRows rows, TargetBlock into) {
        for (int first = 0, last = TargetBlock.SQUAD - 1;
                first < into.count;
                first = last + 1, last += TargetBlock.SQUAD) {
            ops.addRows(rows, into.from[first], into.from[last], into, first, last + 1);
            ops.addRows(rows, into.split[first], into.split[last], into, first, last + 1);
            ops.addRows(rows, into.to[first], into.to[last], into, first, last + 1);
        }
    }

    /** Adds rows to lane 0 with the kernel exactly as the method rounds it, so that the faintest weight is right. */
    public static void addRowsExactly(WeightedRows rows, int from, int to, TargetBlock block) {
        double target = block.target[0], bandwidth = block.bandwidth[0];
        double pivot = block.pivot[0], reference = block.reference[0];
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, t0 = 0, t1 = 0, t2 = 0;
        for (int i = Math.max(from, block.from[0]), end = Math.min(to, block.to[0]); i < end; i++) {
            double u = (rows.x[i] - target) / bandwidth, v = u - pivot;
            double kernel = Kernels.withinReach(block.kernel, Math.abs(u));
            double weight = (block.squared ? kernel * kernel : kernel) * rows.weight[i];
            double first = weight * v, second = first * v, response = rows.y[i] - reference;
            s0 += weight;
            s1 += first;
            s2 += second;
            s3 += second * v;
            s4 += second * (v * v);
            t0 += weight * response;
            t1 += first * response;
            t2 += second * response;
        }
        double[] sums = block.sums;
        sums[WEIGHT] += s0;
        sums[WEIGHT + LANES] += s1;
        sums[WEIGHT + 2 * LANES] += s2;
        sums[WEIGHT + 3 * LANES] += s3;
        sums[WEIGHT + 4 * LANES] += s4;
        sums[RESPONSE] += t0;
        sums[RESPONSE + LANES] += t1;
        sums[RESPONSE + 2 * LANES] += t2;
    }

    /** Adds a table of moments, one entry to a squad. No moment p is off by more than error·reach^p. */
    public void addPiece(Piece piece, double[] table, int at, double error, TargetBlock into) {
        ops.addPiece(piece, table, at, into);
        PieceError.add(piece, error, boundingBandwidth, into);
    }

    /**
     * Solves all lanes into {@code out} from index {@code first}, and returns a bit for each lane that was refused.
     * {@code additions} is the longest chain of additions that a directly added row went through.
     */
    public long solve(int additions, Estimates out, int first) {
        double roundoff = (additions + FIXED_ROUNDINGS) * Arithmetic.ROUNDOFF;
        long refused = 0;
        int count = block.count;
        if (plainLine) {
            ops.solveLines(block, roundoff, block.raw ? toRaw(faintWeight) : faintWeight);
            System.arraycopy(block.value, 0, out.value, first, count);
            System.arraycopy(block.slope, 0, out.slope, first, count);
            Arrays.fill(out.rules, first, first + count, (byte) 0);
            for (int lane = 0; lane < count; lane++) {
                if (!(block.margin[lane] > 0)) {
                    refused |= 1L << lane;
                }
            }
            return refused;
        }
        for (int lane = 0; lane < count; lane++) {
            if (!(block.sums[WEIGHT + lane] >= faintWeight
                    && solver.solve(block, squares, lane, roundoff, out, first + lane))) {
                refused |= 1L << lane;
            }
        }
        return refused;
    }

    /** Converts the error bounds, and a least weight, at the largest bandwidth that the block can hold. */
    private double toRaw(double leastWeight) {
        double h = boundingBandwidth;
        double cube = h * h * h, scale = cube * cube * cube;
        block.error[0] *= scale;
        block.error[1] *= scale * h;
        // The smallest normal double keeps a variance that has underflowed from being trusted.
        block.error[2] = block.error[2] * scale * h * h + Double.MIN_NORMAL;
        return leastWeight * scale;
    }

    /** Solves lane 0, whose rows were all added exactly or as pieces. */
    public boolean solveAlone(int additions, Estimates out, int j) {
        double roundoff = (additions + FIXED_ROUNDINGS) * Arithmetic.ROUNDOFF;
        return block.sums[WEIGHT] >= Guard.SAFE_WEIGHT && solver.solve(block, squares, 0, roundoff, out, j);
    }
}
