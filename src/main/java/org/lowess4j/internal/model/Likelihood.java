package org.lowess4j.internal.model;

import static org.lowess4j.internal.support.Arithmetic.fma;

import java.util.Arrays;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.support.Arithmetic;

/**
 * The derivatives of Σ W·(y·η − log(1 + exp η)) by the coefficients of η. Its loops are short and plain, so C2
 * vectorizes them.
 */
final class Likelihood {
    /** Derived: a block's columns stay in the first-level cache. */
    private static final int BLOCK = 512;

    // Derived: beyond this logit a probability is too near 0 or 1 to matter. exp(−η) is the 256th power of a short
    // series.
    private static final double LARGEST_LOGIT = 64;
    private static final double ROOT = 256;

    /** Row j holds the negated second derivatives from column j on. */
    final double[][] sums;

    final double[] gradient;

    private final Products products;
    private final int width;
    private final double[][] block;
    private final double[] logit = new double[BLOCK];
    private final double[] odds = new double[BLOCK];
    private final double[] score = new double[BLOCK];
    private final double[] complement = new double[BLOCK];
    private final double[] curvature = new double[BLOCK];

    Likelihood(int width, Backend backend) {
        this.products = new Products(backend);
        this.width = width;
        this.sums = new double[width][width];
        this.gradient = new double[width];
        this.block = new double[width][BLOCK];
    }

    /** {@code weight} stands in for that of the rows, and column 0 is the constant. */
    void evaluate(double[][] columns, LocalProblem rows, double[] weight, double[] coefficients) {
        Arrays.fill(gradient, 0);
        for (double[] row : sums) {
            Arrays.fill(row, 0);
        }
        for (int from = 0, count; from < rows.size; from += count) {
            count = Math.min(BLOCK, rows.size - from);
            Arrays.fill(logit, 0, count, 0);
            for (int j = 0; j < width; j++) {
                System.arraycopy(columns[j], from, block[j], 0, count);
                Arithmetic.addScaled(coefficients[j], block[j], logit, count);
            }
            findOdds(count);
            System.arraycopy(rows.y, from, score, 0, count);
            System.arraycopy(weight, from, curvature, 0, count);
            findComplements(rows, from, count);
            differentiate(count, rows.trials);
            products.add(score, block[0], block, 0, width - 1, count, gradient);
            for (int j = 0; j < width; j++) {
                products.add(curvature, block[j], block, j, width - 1, count, sums[j]);
            }
        }
    }

    /** (N·y + ½) / (N + 1), given 1 / (N + 1). An optimum then exists even where a line separates the outcomes. */
    static double movedInward(double y, double trials, double per) {
        return fma(trials, y, 0.5) * per;
    }

    /** How quickly the likelihood rises along a direction. */
    double riseAlong(double[] direction) {
        double rise = 0;
        for (int j = 0; j < width; j++) {
            rise += gradient[j] * direction[j];
        }
        return rise;
    }

    /** exp(−η) within 1e-13. The JDK's own exp is slower, and changes its last bit once it is compiled. */
    private void findOdds(int count) {
        double[] z = logit;
        double[] out = odds;
        for (int i = 0; i < count; i++) {
            z[i] = Math.max(-LARGEST_LOGIT, Math.min(LARGEST_LOGIT, z[i])) * (-1 / ROOT);
        }
        for (int i = 0; i < count; i++) {
            double u = z[i];
            double high = fma(fma(fma(u, 1.0 / 39_916_800, 1.0 / 3_628_800), u, 1.0 / 362_880), u, 1.0 / 40_320);
            out[i] = fma(fma(fma(high, u, 1.0 / 5040), u, 1.0 / 720), u, 1.0 / 120);
        }
        for (int i = 0; i < count; i++) {
            double u = z[i];
            out[i] = fma(fma(fma(fma(fma(out[i], u, 1.0 / 24), u, 1.0 / 6), u, 0.5), u, 1), u, 1);
        }
        for (int turn = 0; turn < 2; turn++) {
            for (int i = 0; i < count; i++) {
                double square = out[i] * out[i];
                double fourth = square * square;
                double eighth = fourth * fourth;
                out[i] = eighth * eighth;
            }
        }
    }

    private void findComplements(LocalProblem rows, int from, int count) {
        double[] y = score;
        double[] out = complement;
        if (rows.complement.length > 0) {
            System.arraycopy(rows.complement, from, out, 0, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            out[i] = 1 - y[i];
        }
    }

    /**
     * From y and W, to W·(y − p) and W·p·(1 − p). Written as y·(1 − p) − (1 − y)·p, the first keeps its digits near 1
     * too.
     */
    private void differentiate(int count, double trials) {
        double per = 1 / (trials + 1);
        double[] odds = this.odds;
        double[] score = this.score;
        double[] curvature = this.curvature;
        double[] share = logit;
        double[] complement = this.complement;
        for (int i = 0; i < count; i++) {
            share[i] = 1 / (1 + odds[i]);
        }
        for (int i = 0; i < count; i++) {
            score[i] = movedInward(score[i], trials, per) * odds[i] - movedInward(complement[i], trials, per);
        }
        for (int i = 0; i < count; i++) {
            double weighted = curvature[i] * share[i];
            score[i] *= weighted;
            curvature[i] = weighted * (odds[i] * share[i]);
        }
    }
}
