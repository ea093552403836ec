package org.lowess4j.internal.sums;

import static org.lowess4j.internal.backend.Guard.PIVOT_TOLERANCE;
import static org.lowess4j.internal.backend.Guard.TINY_Y;
import static org.lowess4j.internal.backend.Guard.TOLERANCE;
import static org.lowess4j.internal.backend.TargetBlock.LANES;
import static org.lowess4j.internal.backend.TargetBlock.RESPONSE;
import static org.lowess4j.internal.backend.TargetBlock.WEIGHT;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Reference;

/**
 * Solves a target's normal equations from its local sums, and accepts the answer only if a bound on its rounding
 * error allows. docs/algorithm.md derives the bound. A refusal is no failure: the caller takes a slower path.
 */
final class SumsSolver {
    /** Extrapolating from a sliver of rows magnifies any method's error. Past this factor, the tolerance grows alike. */
    private static final double WELL_CONDITIONED = 16;

    private final int degree;
    private final double ridge;
    private final double scale;
    private final double heaviestPrior;
    private final double[] moment = new double[TargetBlock.MAX_POWERS];
    private final double[] error = new double[TargetBlock.MAX_POWERS];
    private final double[] coefficient = new double[3];
    private final double[] influence = new double[3];

    // The normal equations as LDLᵀ. A reciprocal pivot is 0 beyond the degree.
    private double lower21;
    private double pivot1;
    private double pivot2;
    private double reciprocal1;
    private double reciprocal2;

    SumsSolver(SumsSpec spec) {
        this.degree = spec.model().degree();
        this.ridge = spec.model().ridge();
        this.scale = spec.scale();
        this.heaviestPrior = spec.heaviestPrior();
    }

    /** Ridge penalizes a quadratic's coefficients at the target, so its sums must be taken there. */
    boolean allowsPivot() {
        return degree < 2 || ridge == 0;
    }

    /** {@code roundoff} bounds the relative error of adding rows directly; {@code squares} gives variances. */
    boolean solve(TargetBlock block, @Nullable TargetBlock squares, int lane, double roundoff, Estimates out, int j) {
        double[] sums = block.sums;
        double perWeight = 1 / sums[WEIGHT + lane], pivot = block.pivot[lane], reference = block.reference[lane];
        load(block, lane, perWeight, roundoff);
        double perUnit = block.inverse[lane] / scale;
        double penalty = ridge == 0 ? 0 : ridge * perUnit * perUnit * perWeight;
        if (!factor(penalty, penalty == 0 ? 0 : penalty * perUnit * perUnit, pivot)) {
            return false;
        }
        double mean = sums[RESPONSE + lane] * perWeight;
        solve(
                mean,
                sums[RESPONSE + LANES + lane] * perWeight,
                degree == 2 ? sums[RESPONSE + 2 * LANES + lane] * perWeight : 0,
                coefficient);
        solve(1, -pivot, pivot * pivot, influence);

        // The fit's parts along orthogonal columns cannot exceed the largest |y|, so they bound it from below.
        double sizeOfFit = Math.abs(reference + mean);
        sizeOfFit = Math.max(sizeOfFit, Math.abs(coefficient[1] + lower21 * coefficient[2]) * Math.sqrt(pivot1));
        sizeOfFit = Math.max(sizeOfFit, Math.abs(coefficient[2]) * Math.sqrt(pivot2));
        double sizeOfY = Math.max(sizeOfFit, Math.abs(reference)) + TINY_Y;
        double bound = absoluteForm(influence, coefficient);
        for (int p = 0; p <= degree; p++) {
            bound += Math.abs(influence[p]) * error[p] * 4 * sizeOfY;
        }
        double leverage = influence[0] - pivot * (influence[1] - pivot * influence[2]);
        double allowance = pivot == 0 ? 1 : Math.max(1, Math.sqrt(leverage) / WELL_CONDITIONED);
        if (!(bound <= TOLERANCE * allowance * sizeOfY && Reference.isHarmless(reference, sizeOfFit))) {
            return false;
        }
        double value = reference + (coefficient[0] - pivot * (coefficient[1] - pivot * coefficient[2]));
        out.set(j, value, (coefficient[1] - 2 * pivot * coefficient[2]) * block.inverse[lane]);
        // The squared gain is at most (S⁻¹)₀₀ times the largest weight, which in a long window is far below S₀.
        out.setRules(j, Estimate.rulesForGain(leverage * Math.min(1, heaviestPrior * perWeight)));
        if (squares == null) {
            return true;
        }
        load(squares, lane, perWeight, roundoff);
        double variance = 0;
        for (int p = 0; p <= degree; p++) {
            for (int q = 0; q <= degree; q++) {
                variance += influence[p] * influence[q] * moment[p + q];
            }
        }
        out.setInfluence(j, leverage * perWeight, variance * perWeight);
        return absoluteForm(influence, influence) <= PIVOT_TOLERANCE * variance && Double.isFinite(variance);
    }

    /** Takes the sums per unit of weight, and bounds their errors; Cauchy-Schwarz bounds the odd absolute sums. */
    private void load(TargetBlock block, int lane, double perWeight, double roundoff) {
        for (int p = 0; p < block.powers; p++) {
            moment[p] = block.sums[WEIGHT + p * LANES + lane] * perWeight;
        }
        for (int p = 0; p < block.powers; p++) {
            double absolute = p % 2 == 0 ? Math.abs(moment[p]) : Math.sqrt(Math.abs(moment[p - 1] * moment[p + 1]));
            error[p] = block.error[p] * perWeight + roundoff * absolute;
        }
    }

    /** False unless every column surely stays: one that may have to be dropped is left to the careful path. */
    private boolean factor(double penalty1, double penalty2, double pivot) {
        if (degree == 0) {
            return error[0] <= PIVOT_TOLERANCE;
        }
        double m1 = moment[1], m2 = moment[2];
        pivot1 = m2 + penalty1 - m1 * m1;
        reciprocal1 = 1 / pivot1;
        double ownSquares = m2 + pivot * (2 * m1 + pivot);
        if (!isSure(pivot1, ownSquares, m1, 1, 0)) {
            return false;
        }
        if (degree == 1) {
            return true;
        }
        lower21 = (moment[3] - m1 * m2) * reciprocal1;
        pivot2 = moment[4] + penalty2 - m2 * m2 - lower21 * lower21 * pivot1;
        reciprocal2 = 1 / pivot2;
        double ownFourths = moment[4] + pivot * (4 * moment[3] + pivot * (6 * m2 + pivot * (4 * m1 + pivot)));
        return isSure(pivot2, ownFourths, m2 - lower21 * m1, lower21, 1);
    }

    /** A pivot is the mean square of an orthogonal polynomial, here given by the sizes of its coefficients. */
    private boolean isSure(double pivot, double own, double c0, double c1, double c2) {
        influence[0] = c0;
        influence[1] = c1;
        influence[2] = c2;
        return pivot > 2 * Estimate.DROP_BELOW * own + 1e-200
                && absoluteForm(influence, influence) <= PIVOT_TOLERANCE * pivot;
    }

    private void solve(double r0, double r1, double r2, double[] solution) {
        double m1 = moment[1], m2 = moment[2];
        double z1 = r1 - m1 * r0;
        solution[2] = (r2 - m2 * r0 - lower21 * z1) * reciprocal2;
        solution[1] = z1 * reciprocal1 - lower21 * solution[2];
        solution[0] = r0 - m1 * solution[1] - m2 * solution[2];
    }

    /** Σ|a_p|·|b_q|·error_(p+q). */
    private double absoluteForm(double[] a, double[] b) {
        double sum = 0;
        for (int p = 0; p <= degree; p++) {
            for (int q = 0; q <= degree; q++) {
                sum += Math.abs(a[p]) * Math.abs(b[q]) * error[p + q];
            }
        }
        return sum;
    }
}
