package org.lowess4j.internal.backend;

import static org.lowess4j.internal.backend.TargetBlock.LANES;
import static org.lowess4j.internal.backend.TargetBlock.RESPONSE;
import static org.lowess4j.internal.backend.TargetBlock.SQUAD;
import static org.lowess4j.internal.backend.TargetBlock.WEIGHT;
import static org.lowess4j.internal.math.Arithmetic.fma;

import org.lowess4j.Kernel;
import org.lowess4j.internal.math.Arithmetic;

/** The block loops in plain Java, a lane at a time. */
public class ScalarBlockOps implements BlockOps {
    @Override
    public void addTricubeRows(WeightedRows rows, int from, int to, TargetBlock block) {
        for (int lane = 0; lane < block.count; lane++) {
            block.listRun(from, to, lane, lane);
            ScalarLines.addRuns(rows, block, lane);
        }
    }

    @Override
    public void addLooseTricubeRows(WeightedRows rows, TargetBlock block) {
        for (int lane = 0; lane < block.count; lane++) {
            block.listLooseRuns(lane, lane);
            ScalarLines.addRuns(rows, block, lane);
        }
    }

    @Override
    public void addRows(WeightedRows rows, int from, int to, TargetBlock block, int firstLane, int endLane) {
        double[] x = rows.x, y = rows.y, w = rows.weight, sums = block.sums;
        for (int lane = firstLane; lane < Math.min(endLane, block.count); lane++) {
            double target = block.target[lane], inverse = block.inverse[lane], reference = block.reference[lane];
            double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, t0 = 0, t1 = 0, t2 = 0;
            for (int i = Math.max(from, block.from[lane]), end = Math.min(to, block.to[lane]); i < end; i++) {
                double u = (x[i] - target) * inverse;
                double kernel = kernelInsideWindow(block.kernel, u);
                double weight = (block.squared ? kernel * kernel : kernel) * w[i];
                double first = weight * u;
                double second = first * u;
                double response = y[i] - reference;
                s0 += weight;
                s1 += first;
                s2 += second;
                s3 = fma(second, u, s3);
                s4 = fma(second, u * u, s4);
                t0 = fma(weight, response, t0);
                t1 = fma(first, response, t1);
                t2 = fma(second, response, t2);
            }
            sums[WEIGHT + lane] += s0;
            sums[WEIGHT + LANES + lane] += s1;
            sums[WEIGHT + 2 * LANES + lane] += s2;
            sums[WEIGHT + 3 * LANES + lane] += s3;
            sums[WEIGHT + 4 * LANES + lane] += s4;
            sums[RESPONSE + lane] += t0;
            sums[RESPONSE + LANES + lane] += t1;
            sums[RESPONSE + 2 * LANES + lane] += t2;
        }
    }

    private static double kernelInsideWindow(Kernel kernel, double u) {
        if (kernel == Kernel.GAUSSIAN) {
            return Arithmetic.gaussian(u * u);
        }
        double base = 1 - (kernel.exponent() == 3 ? u * u * Math.abs(u) : u * u);
        return kernel.power() == 1 ? base : kernel.power() == 2 ? base * base : base * base * base;
    }

    @Override
    public void addPiece(Piece piece, double[] table, int at, TargetBlock block) {

        for (int lane = 0; lane < block.count; lane++) {
            int entry = at + lane / SQUAD * piece.entry();
            if (block.raw) {
                ScalarLines.addPiece(piece, table, entry, block, lane);
            } else {
                ScalarPieces.add(piece, table, entry, block, lane);
            }
        }
    }

    @Override
    public void solveLines(TargetBlock block, double roundoff, double leastWeight) {
        for (int lane = 0; lane < block.count; lane++) {
            ScalarLines.solve(block, roundoff, leastWeight, lane);
        }
    }

    @Override
    public void addRunningMoments(
            WeightedRows rows, int[] cuts, int steps, Piece piece, double[] table, int at, int stride) {
        // Four powers at a time, which is as many as stay in registers.
        for (int power = 0; power < piece.order; power += 4) {
            addFourMoments(rows, cuts, steps, piece, power, table, at + power, stride);
        }
    }

    private static void addFourMoments(
            WeightedRows rows, int[] cuts, int steps, Piece piece, int power, double[] table, int at, int stride) {
        double[] x = rows.x, y = rows.y, w = rows.weight;
        double scale = piece.scale, offset = -piece.origin * scale, reference = piece.reference();
        double w0 = 0, w1 = 0, w2 = 0, w3 = 0, y0 = 0, y1 = 0, y2 = 0, y3 = 0;
        int direction = cuts[steps] < cuts[0] ? -1 : 1, behind = Math.min(0, direction);
        for (int step = 0; step < steps; step++, at += stride) {
            for (int i = cuts[step] + behind, end = cuts[step + 1] + behind; i != end; i += direction) {
                double z = fma(x[i], scale, offset);
                double square = z * z, fourth = square * square;
                double z0 = 1, z1 = z, z2 = square, z3 = z * square;
                for (int p = 0; p < power; p += 4) {
                    z0 *= fourth;
                    z1 *= fourth;
                    z2 *= fourth;
                    z3 *= fourth;
                }
                double weight = w[i];
                double response = weight * (y[i] - reference);
                w0 = fma(weight, z0, w0);
                w1 = fma(weight, z1, w1);
                w2 = fma(weight, z2, w2);
                w3 = fma(weight, z3, w3);
                y0 = fma(response, z0, y0);
                y1 = fma(response, z1, y1);
                y2 = fma(response, z2, y2);
                y3 = fma(response, z3, y3);
            }
            addFour(table, at, w0, w1, w2, w3);
            addFour(table, at + piece.order, y0, y1, y2, y3);
        }
    }

    private static void addFour(double[] table, int at, double a, double b, double c, double d) {
        table[at] += a;
        table[at + 1] += b;
        table[at + 2] += c;
        table[at + 3] += d;
    }
}
