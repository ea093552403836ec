package org.lowess4j.internal.moments;

import static org.lowess4j.internal.math.Arithmetic.fma;

import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Limits;

/**
 * {@link PolynomialSolver} for two columns or fewer, with a cruder bound that needs no branch or root. Each loop stays below
 * the size that C2 vectorizes.
 */
final class LineSolver {
    /** A root r is at most (r² / c + c) / 2, and nearly that for r near c. A window reaches about this many deviations. */
    private static final double USUAL_REACH = 3.5;

    private final double penaltyRoot;
    private final double faintWeight;
    private final boolean intercept;

    /** The line turns about z = center, which is the mean or else x = 0. Precision is 1 / the mean square about it. */
    private final double[] perWeight, center, precision, value, slope, strain;

    LineSolver(SumsSpec spec, int capacity) {
        // A constant is a line under an infinite penalty.
        this.penaltyRoot = spec.model().degree() == 0 ? Double.POSITIVE_INFINITY : spec.penaltyRoot();
        this.faintWeight = Limits.faintWeight(spec.heaviestPrior());
        this.intercept = spec.model().intercept();
        this.perWeight = new double[capacity];
        this.center = new double[capacity];
        this.precision = new double[capacity];
        this.value = new double[capacity];
        this.slope = new double[capacity];
        this.strain = new double[capacity];
    }

    void solve(Equations equations, Estimates out, int first) {
        LocalSums sums = equations.sums;
        if (intercept) {
            findSpread(sums);
            findLines(sums);
        } else {
            findSpreadAboutZero(sums);
            findLinesThroughZero(sums);
        }
        findStrain(equations);
        double[] scale = sums.scale();
        for (int i = 0, count = out.hasSlopes() ? sums.count() : 0; i < count; i++) {
            slope[i] = slope[i] * scale[i] + 0.0;
        }
        out.set(first, sums.count(), value, slope);
    }

    /** The first lane from this one on that needs a closer look, or else the count. */
    int firstUnsure(Equations equations, int lane) {
        double[] reference = equations.sums.reference();
        int count = equations.sums.count();
        while (lane < count && strain[lane] < 1 && Limits.isHarmless(reference[lane], Math.abs(value[lane]))) {
            lane++;
        }
        return lane;
    }

    double strain(int lane) {
        return strain[lane];
    }

    private void findSpread(LocalSums sums) {
        double[] s0 = sums.weights(0), s1 = sums.weights(1), s2 = sums.weights(2), scale = sums.scale();
        for (int i = 0, count = sums.count(); i < count; i++) {
            double per = 1 / s0[i], mean = s1[i] * per, root = penaltyRoot * scale[i];
            perWeight[i] = per;
            center[i] = mean;
            precision[i] = 1 / (fma(root, root, s2[i]) * per - mean * mean);
        }
    }

    private void findLines(LocalSums sums) {
        double[] t0 = sums.responses(0), t1 = sums.responses(1), place = sums.place(), reference = sums.reference();
        for (int i = 0, count = sums.count(); i < count; i++) {
            double mean = t0[i] * perWeight[i], rise = (t1[i] * perWeight[i] - center[i] * mean) * precision[i];
            slope[i] = rise;
            value[i] = reference[i] + fma(rise, place[i] - center[i], mean);
        }
    }

    private void findSpreadAboutZero(LocalSums sums) {
        double[] s0 = sums.weights(0),
                s1 = sums.weights(1),
                s2 = sums.weights(2),
                scale = sums.scale(),
                place = sums.place(),
                target = sums.target();
        for (int i = 0, count = sums.count(); i < count; i++) {
            double per = 1 / s0[i], zero = place[i] - target[i] * scale[i], root = penaltyRoot * scale[i];
            perWeight[i] = per;
            center[i] = zero;
            precision[i] = 1 / fma(zero, zero, (fma(root, root, s2[i]) - 2 * zero * s1[i]) * per);
        }
    }

    private void findLinesThroughZero(LocalSums sums) {
        double[] s1 = sums.weights(1),
                t0 = sums.responses(0),
                t1 = sums.responses(1),
                reference = sums.reference(),
                scale = sums.scale(),
                target = sums.target();
        int count = sums.count();
        for (int i = 0; i < count; i++) {
            double ofReference = reference[i] * (s1[i] * perWeight[i] - center[i]);
            slope[i] = fma(t1[i] - center[i] * t0[i], perWeight[i], ofReference) * precision[i];
        }
        for (int i = 0; i < count; i++) {
            value[i] = slope[i] * (target[i] * scale[i]);
        }
    }

    /**
     * With A the relative error of the weight, w = |center| + radius, and P the precision, the bound is
     * A·(1 + |lever|·w·P)·(6 + w·√P). Strain adds each limit's share, so that all hold if it is below 1.
     */
    private void findStrain(Equations equations) {
        double[] place = equations.sums.place();
        double error = equations.error[0] / Guard.TOLERANCE,
                roundoff = equations.roundoff / Guard.TOLERANCE,
                radius = equations.radius;
        for (int i = 0, count = equations.sums.count(); i < count; i++) {
            double per = Math.abs(perWeight[i]),
                    p = Math.abs(precision[i]),
                    w = Math.abs(center[i]) + radius,
                    lever = Math.abs(place[i] - center[i]);
            double ofFit = fma(w * w * p, 0.5 / USUAL_REACH, Guard.RESPONSE_SIZE + USUAL_REACH / 2),
                    leverTimesP = lever * p;
            double others = fma(lever * leverTimesP, 1 / (Limits.NO_SLIVER - 1), faintWeight * per);
            strain[i] = fma(fma(error, per, roundoff) * fma(leverTimesP, w, 1), ofFit, others);
        }
    }
}
