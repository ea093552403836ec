package org.lowess4j.internal.lanes;

import java.util.List;
import org.lowess4j.internal.backend.LineSolve;
import org.lowess4j.internal.backend.Stencil;
import org.lowess4j.internal.guard.Guard;
import org.lowess4j.internal.guard.GuardedLine;
import org.lowess4j.internal.model.Limits;
import org.lowess4j.internal.support.Arithmetic;

/** One target's local line as a {@link Stencil}, with the guard for it. docs/algorithm.md derives the bound. */
final class LineStencil {

    /**
     * Derived: a value's error over the allowed one is at most this times (E₀ / S₀ + E₂ / S₂)·G^1.5, for G = S₀·S₂ /
     * det.
     */
    private static final double ERROR_SHARE = 4 / Guard.ACCURACY;

    private static final double PER_SLIVER = 1 / (Limits.NO_SLIVER * Limits.NO_SLIVER);

    /** Its sums are under K, K·u and K·u². */
    final Stencil stencil;

    /** Where all rows share one x, the method drops the slope. Sums with u = 0 and u² = 1 then give the mean. */
    private final boolean isTied;

    // The sums under the prior weights alone.
    private double s0;
    private double s1;
    private double s2;

    // E₀ and E₂, which bound the rounding of S₀ and S₂ under any robustness weights, times ERROR_SHARE.
    private double weightError;
    private double squareError;

    private int count;

    LineStencil(int terms, int zeros, boolean isTied) {
        this.stencil = Stencil.blank(terms, 3, zeros);
        this.isTied = isTied;
    }

    /** Without robustness, the matrix's row has this weight. Its roundings are relative to {@code bulk}. */
    void add(int row, double kernel, double u, double weight, double bulk) {
        double[][] factors = stencil.factors();
        double square = isTied ? 1 : u * u;
        stencil.rows()[count] = row;
        factors[0][count] = kernel;
        factors[1][count] = isTied ? 0 : kernel * u;
        factors[2][count] = kernel * square;
        s0 += factors[0][count] * weight;
        s1 += factors[1][count] * weight;
        s2 += factors[2][count++] * weight;
        weightError += bulk;
        squareError += bulk * square;
    }

    /**
     * Takes the roundings that a row may have met before. Returns false if the guard refuses the line even without
     * robustness.
     */
    boolean finish(int roundings) {
        double[][] factors = stencil.factors();
        double per = LineSolve.perDeterminant(s0, s1, s2);
        double error = (count + roundings + GuardedLine.FIXED_ROUNDINGS) * Arithmetic.ROUNDOFF * ERROR_SHARE;
        weightError *= error;
        squareError *= error;
        boolean passes =
                doubt((weightError * s2 + squareError * s0) * per, s1 * s1 * per) <= 1 && s2 >= Limits.leastWeight(0);
        // Then every value is NaN, as it is where the guard refuses a lane.
        factors[0][0] = passes ? factors[0][0] : Double.NaN;
        return passes;
    }

    /**
     * Without robustness a value is one fixed sum of the y. This gives those of some neighboring lines, which share
     * most of their rows. {@code columns} is scratch, with a 0 for each row of the matrix.
     */
    static Stencil ofValues(List<LineStencil> lines, int[] columns) {
        int used = 0;
        for (LineStencil line : lines) {
            int[] rows = line.stencil.rows();
            for (int i = 0; i < line.count; i++) {
                columns[rows[i]] = columns[rows[i]] == 0 ? ++used : columns[rows[i]];
            }
        }
        Stencil values = Stencil.blank(used, lines.size(), lines.get(0).stencil.start());
        for (int sum = 0; sum < lines.size(); sum++) {
            lines.get(sum).writeValue(columns, values.rows(), values.factors()[sum]);
        }
        for (int row : values.rows()) {
            columns[row] = 0;
        }
        return values;
    }

    private void writeValue(int[] columns, int[] rows, double[] out) {
        double[][] factors = stencil.factors();
        double per = LineSolve.perDeterminant(s0, s1, s2);
        for (int i = 0; i < count; i++) {
            int row = stencil.rows()[i];
            rows[columns[row] - 1] = row;
            out[columns[row] - 1] = LineSolve.intercept(s1, s2, factors[0][i], factors[1][i], per);
        }
    }

    /**
     * Solves each lane's sums, S₀, S₁, S₂ and those of y and y·u, which it overwrites. Where it refuses, the value and
     * the lane's entry in {@code refusals} become NaN. The loops have no branch, and are cut to a size that C2
     * vectorizes.
     */
    void solve(double[][] sums, double[] values, double[] refusals, int lanes) {
        double[] w0 = sums[0];
        double[] w1 = sums[1];
        double[] w2 = sums[2];
        double[] y0 = sums[3];
        double[] y1 = sums[4];
        double e0 = weightError;
        double e2 = squareError;
        for (int s = 0; s < lanes; s++) {
            double per = LineSolve.perDeterminant(w0[s], w1[s], w2[s]);
            values[s] = LineSolve.intercept(w1[s], w2[s], y0[s], y1[s], per);
            y0[s] = per;
        }
        for (int s = 0; s < lanes; s++) {
            // Above 1 the doubt overflows, and 0·∞ is NaN.
            double mark = doubt((e0 * w2[s] + e2 * w0[s]) * y0[s], w1[s] * w1[s] * y0[s]) * Double.MAX_VALUE * 0;
            values[s] += mark;
            refusals[s] += mark;
        }
    }

    /** At most 1 only if error·√G and G / NO_SLIVER are too. */
    private static double doubt(double error, double gainLessOne) {
        double gain = 1 + Math.abs(gainLessOne);
        return (error * error + PER_SLIVER * gain) * gain;
    }
}
