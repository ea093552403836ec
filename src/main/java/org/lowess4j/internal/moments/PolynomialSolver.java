package org.lowess4j.internal.moments;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Limits;

/**
 * Solves one target's normal equations, per unit of weight, by making the columns orthogonal: π₀ = 1, π₁ = φ₁ − lower10 and
 * π₂ = φ₂ − lower21·π₁ − lower20. Their mean squares are the pivots.
 */
final class PolynomialSolver {
    /** Past this gain, a lenient tolerance grows alike. */
    private static final double WELL_CONDITIONED = 16;

    /** A column within this factor of being dropped is left to the careful path, which decides as the method does. */
    private static final double CLOSE_CALL = 1 + 1e-6;

    private static final double LEAST_SQUARE = 1e-200;

    private final SumsSpec spec;
    private final int degree;
    private final boolean intercept;
    private final double penaltyRoot;
    private final double faintWeight;

    /** The square roots of the columns' error bounds. */
    private double root0, root1, root2;

    private double lower10, lower20, lower21;

    /** 1 / pivot, or 0 for a column that is absent or dropped. */
    private double reciprocal1, reciprocal2;

    /** The sum of the roots of the pivots' relative errors. */
    private double looseness;

    private int rules;
    private double strain;

    PolynomialSolver(SumsSpec spec) {
        this.spec = spec;
        this.degree = spec.model().degree();
        this.intercept = spec.model().intercept();
        this.penaltyRoot = spec.penaltyRoot();
        this.faintWeight = Limits.faintWeight(spec.heaviestPrior());
    }

    boolean solve(Equations equations, @Nullable Equations squares, int lane, boolean lenient, Estimates out, int j) {
        LocalSums sums = equations.sums;
        double perWeight = 1 / sums.weights(0)[lane], reference = sums.reference()[lane];
        strain = Double.POSITIVE_INFINITY;
        findRoots(equations, lane, perWeight);
        if (!(sums.weights(0)[lane] >= faintWeight && factor(equations, lane, perWeight))) {
            return false;
        }

        // The fit is Σ part·π, and row i enters its value with the weight W·Σ influence·φ.
        double z = sums.place()[lane], second = equations.secondPlace[lane];
        double at0 = intercept ? 1 : 0, at1 = intercept ? z - lower10 : sums.target()[lane] * sums.scale()[lane];
        double at2 = degree == 2 ? z * second - lower21 * at1 - lower20 : 0;
        double mean = sums.responses(0)[lane] * perWeight,
                along1 = sums.responses(1)[lane] * perWeight - lower10 * mean;
        along1 += intercept ? 0 : reference * (sums.weights(1)[lane] * perWeight - lower10);
        double along2 = degree == 2 ? sums.responses(2)[lane] * perWeight - lower21 * along1 - lower20 * mean : 0;
        double part1 = along1 * reciprocal1, part2 = along2 * reciprocal2;
        double influence2 = at2 * reciprocal2, influence1 = at1 * reciprocal1 - lower21 * influence2;
        double influence0 = at0 - lower10 * influence1 - lower20 * influence2;
        double leverage = at0 + at1 * at1 * reciprocal1 + at2 * influence2;

        strain = errorRoot(influence0, influence1, influence2)
                * (equations.responseSize * root0 + looseness)
                / Guard.TOLERANCE;
        double value = at0 * reference + (at0 * mean + part1 * at1 + part2 * at2);
        double slope = part1 + (degree == 2 ? part2 * (z + second - lower21) : 0);
        if (!(strain <= 1 || (lenient && strain * WELL_CONDITIONED <= Math.sqrt(leverage)))
                || !Limits.isHarmless(reference, Math.abs(value) + Math.abs(reference + mean) + Math.abs(along1))) {
            return false;
        }
        out.set(j, value, slope * sums.scale()[lane] + 0.0);

        // The squared gain is at most (S⁻¹)₀₀ times the largest weight, which in a long window is far below S₀.
        double heaviest = spec.heaviestPrior() * equations.peakKernel * perWeight;
        out.setRules(j, rules | Estimate.rulesForGain(heaviest < 1 ? leverage * heaviest : leverage));
        if (squares == null) {
            return true;
        }
        double variance = meanSquare(squares, lane, influence0, influence1, influence2) * perWeight;
        out.setInfluence(j, leverage * perWeight, variance * perWeight);
        findRoots(squares, lane, perWeight);
        double root = errorRoot(influence0, influence1, influence2);
        return root * root <= Guard.PIVOT_TOLERANCE * variance && variance <= Double.MAX_VALUE;
    }

    /** The share of the tolerance that the last target's bound took up. */
    double strain() {
        return strain;
    }

    private void findRoots(Equations equations, int lane, double perWeight) {
        root0 = root(equations, 0, lane, perWeight);
        root1 = degree > 0 ? root(equations, 1, lane, perWeight) : 0;
        root2 = degree > 1 ? root(equations, 2, lane, perWeight) : 0;
    }

    private static double root(Equations equations, int column, int lane, double perWeight) {
        return Math.sqrt((equations.error[column]
                        + equations.roundoff * Math.abs(equations.sums.weights(2 * column)[lane]))
                * perWeight);
    }

    /** The sum of the product of two polynomials is off by at most the product of these, for their coefficients. */
    private double errorRoot(double c0, double c1, double c2) {
        return Math.abs(c0) * root0 + Math.abs(c1) * root1 + Math.abs(c2) * root2;
    }

    /** False unless each column surely stays or surely goes. Ridge counts in the mean squares, as rows of its own would. */
    private boolean factor(Equations equations, int lane, double perWeight) {
        LocalSums sums = equations.sums;
        rules = 0;
        looseness = 0;
        reciprocal1 = 0;
        reciprocal2 = 0;
        if (degree == 0) {
            return true;
        }
        double z = sums.place()[lane],
                scale = sums.scale()[lane],
                root = penaltyRoot * scale,
                penalty = root * root * perWeight;
        double mean = sums.weights(1)[lane] * perWeight;
        lower10 = intercept ? mean : z - sums.target()[lane] * scale;
        double pivot1 = sums.weights(2)[lane] * perWeight + penalty - lower10 * (2 * mean - lower10),
                lever = lower10 - z;
        reciprocal1 = reciprocal(pivot1, intercept ? pivot1 + lever * lever : pivot1, errorRoot(lower10, 1, 0));
        if (degree == 1 || !(reciprocal1 > 0)) {
            return reciprocal1 > 0 || (degree == 1 && reciprocal1 == 0);
        }

        double second = equations.secondPlace[lane],
                slope = z + second,
                curvature = penalty == 0 ? 0 : scale / spec.scale();
        lower20 = equations.cross[lane] * perWeight;
        double overlap = sums.weights(3)[lane] * perWeight + penalty * slope - mean * lower20;
        lower21 = overlap * reciprocal1;
        double pivot2 = sums.weights(4)[lane] * perWeight
                + penalty * (slope * slope + curvature * curvature)
                - lower20 * lower20
                - lower21 * overlap;

        // The method's column is (x − t)², which is π₂ + along1·π₁ + along0.
        double along1 = lower21 - slope, along0 = lower20 - z * second - slope * lever;
        reciprocal2 = reciprocal(
                pivot2,
                pivot2 + along1 * along1 * pivot1 + along0 * along0,
                errorRoot(lower21 * mean - lower20, lower21, 1));
        return reciprocal2 >= 0;
    }

    /** 1 / pivot, or 0 if the column is dropped, or NaN if that is in doubt. */
    private double reciprocal(double pivot, double own, double errorRoot) {
        double error = errorRoot * errorRoot, limit = Limits.DROP_BELOW * own;
        if (own > LEAST_SQUARE && pivot > CLOSE_CALL * limit && error <= Guard.PIVOT_TOLERANCE * pivot) {
            double reciprocal = 1 / pivot;
            looseness += errorRoot * Math.sqrt(reciprocal);
            return reciprocal;
        }
        rules = Estimate.COLUMN_DROPPED;
        return own > LEAST_SQUARE && CLOSE_CALL * (Math.abs(pivot) + error) < limit ? 0 : Double.NaN;
    }

    private double meanSquare(Equations equations, int lane, double c0, double c1, double c2) {
        LocalSums sums = equations.sums;
        double square =
                c0 * (c0 * sums.weights(0)[lane] + 2 * c1 * sums.weights(1)[lane]) + c1 * c1 * sums.weights(2)[lane];
        return degree < 2
                ? square
                : square
                        + c2
                                * (2 * (c0 * equations.cross[lane] + c1 * sums.weights(3)[lane])
                                        + c2 * sums.weights(4)[lane]);
    }
}
