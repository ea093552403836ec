package org.lowess4j.internal.backend;

import static org.lowess4j.internal.backend.TargetBlock.FOLDED;
import static org.lowess4j.internal.backend.TargetBlock.KERNEL;
import static org.lowess4j.internal.backend.TargetBlock.KERNEL_TERMS;
import static org.lowess4j.internal.backend.TargetBlock.LANES;
import static org.lowess4j.internal.backend.TargetBlock.RESPONSE;
import static org.lowess4j.internal.backend.TargetBlock.SHIFT;
import static org.lowess4j.internal.backend.TargetBlock.STRETCH;
import static org.lowess4j.internal.backend.TargetBlock.WEIGHT;
import static org.lowess4j.internal.math.Arithmetic.fma;

/**
 * Turns the moments of a piece into one target's sums. On one side of the target the kernel is a polynomial in the
 * piece's z; folding it into the moments gives ΣK·w·z^p, and v = shift + stretch·z carries those to the target.
 */
final class ScalarPieces {
    private ScalarPieces() {}

    static void add(Piece piece, double[] moments, int at, TargetBlock block, int lane) {
        expandKernel(piece, block, lane);
        double[] work = block.work;
        if (block.squared) {
            fold(moments, at, 1, block.powers + KERNEL_TERMS - 1, work, lane);
            fold(work, FOLDED + lane, LANES, block.powers, work, lane);
            addShifted(block, WEIGHT, block.powers, lane);
        } else {
            fold(moments, at, 1, block.powers, work, lane);
            addShifted(block, WEIGHT, block.powers, lane);
            fold(moments, at + piece.order, 1, block.powers / 2 + 1, work, lane);
            addShifted(block, RESPONSE, block.powers / 2 + 1, lane);
        }
    }

    /** The base is 1 − (a + b·z)^exponent. Its constant term is taken as a product, to stay accurate as a nears 1. */
    private static void expandKernel(Piece piece, TargetBlock block, int lane) {
        double[] work = block.work;
        double inverse = block.inverse[lane], cubic = block.cubic;
        double center = (piece.origin - block.target[lane]) * inverse;
        double stretch = inverse * piece.unit, shift = center - block.pivot[lane];
        double a = center * piece.side, b = stretch * piece.side, aIfCubic = a * cubic;
        double f0 = (1 - a) * fma(a, aIfCubic, a + 1);
        double f1 = (a * b) * fma(aIfCubic, -3, 2 * cubic - 2);
        double f2 = (b * b) * fma(aIfCubic, -3, cubic - 1);
        double f3 = (b * b) * (b * -cubic);
        work[SHIFT + lane] = shift;
        work[STRETCH + lane] = stretch;
        multiplyFactors(f0, f1, f2, f3, block, lane);
    }

    /** The kernel is f·g·h, where g and h are each the base f or the constant 1. */
    private static void multiplyFactors(double f0, double f1, double f2, double f3, TargetBlock block, int lane) {
        double second = block.secondFactor, third = block.thirdFactor;
        double g0 = fma(f0, second, 1 - second), g1 = f1 * second, g2 = f2 * second, g3 = f3 * second;
        double h0 = fma(f0, third, 1 - third), h1 = f1 * third, h2 = f2 * third, h3 = f3 * third;
        double p0 = f0 * g0;
        double p1 = fma(f1, g0, f0 * g1);
        double p2 = fma(f2, g0, fma(f1, g1, f0 * g2));
        double p3 = fma(f3, g0, fma(f2, g1, fma(f1, g2, f0 * g3)));
        double p4 = fma(f3, g1, fma(f2, g2, f1 * g3));
        double p5 = fma(f3, g2, f2 * g3);
        double p6 = f3 * g3;
        double[] work = block.work;
        int k = KERNEL + lane;
        work[k] = p0 * h0;
        work[k + LANES] = fma(p1, h0, p0 * h1);
        work[k + 2 * LANES] = fma(p2, h0, fma(p1, h1, p0 * h2));
        work[k + 3 * LANES] = fma(p3, h0, fma(p2, h1, fma(p1, h2, p0 * h3)));
        work[k + 4 * LANES] = fma(p4, h0, fma(p3, h1, fma(p2, h2, p1 * h3)));
        work[k + 5 * LANES] = fma(p5, h0, fma(p4, h1, fma(p3, h2, p2 * h3)));
        work[k + 6 * LANES] = fma(p6, h0, fma(p5, h1, fma(p4, h2, p3 * h3)));
        work[k + 7 * LANES] = fma(p6, h1, fma(p5, h2, p4 * h3));
        work[k + 8 * LANES] = fma(p6, h2, p5 * h3);
        work[k + 9 * LANES] = p6 * h3;
    }

    private static void fold(double[] m, int at, int stride, int count, double[] work, int lane) {
        int k = KERNEL + lane;
        double k0 = work[k],
                k1 = work[k + LANES],
                k2 = work[k + 2 * LANES],
                k3 = work[k + 3 * LANES],
                k4 = work[k + 4 * LANES];
        double k5 = work[k + 5 * LANES],
                k6 = work[k + 6 * LANES],
                k7 = work[k + 7 * LANES],
                k8 = work[k + 8 * LANES],
                k9 = work[k + 9 * LANES];
        for (int p = 0; p < count; p++, at += stride) {
            double low = fma(k2, m[at + 2 * stride], fma(k1, m[at + stride], k0 * m[at]));
            double middle = fma(k5, m[at + 5 * stride], fma(k4, m[at + 4 * stride], fma(k3, m[at + 3 * stride], low)));
            double high = fma(k8, m[at + 8 * stride], fma(k7, m[at + 7 * stride], fma(k6, m[at + 6 * stride], middle)));
            work[FOLDED + p * LANES + lane] = fma(k9, m[at + 9 * stride], high);
        }
    }

    /** Each round multiplies the folded moments by v once more. */
    private static void addShifted(TargetBlock block, int into, int count, int lane) {
        double[] work = block.work;
        double shift = work[SHIFT + lane], stretch = work[STRETCH + lane];
        for (int p = 0; p < count; p++) {
            block.sums[into + p * LANES + lane] += work[FOLDED + lane];
            for (int j = 0, at = FOLDED + lane; j < count - 1 - p; j++, at += LANES) {
                work[at] = fma(work[at], shift, work[at + LANES] * stretch);
            }
        }
    }
}
