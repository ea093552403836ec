package org.lowess4j.internal.guard;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Limits;
import org.lowess4j.internal.model.Model;

/**
 * Solves one target's normal equations, per unit of weight, by making the columns orthogonal: π₀ = 1, π₁ = φ₁ − lower10
 * and π₂ = φ₂ − lower21·π₁ − lower20. Their mean squares are the pivots.
 */
final class PolynomialSolver {
    /** Chosen: past this gain, a lenient bound grows alike. */
    private static final double WELL_CONDITIONED = 16;

    /**
     * Chosen: a column within this factor of being dropped is left to the careful path, which decides as the method
     * does.
     */
    private static final double CLOSE_CALL = 1 + 1e-6;

    /** Derived: a smaller mean square, times the limit for dropping and an error, would underflow. */
    private static final double LEAST_SQUARE = 1e-200;

    private final int degree;
    private final boolean intercept;
    /** That of the rows, which other rows may change. */
    private final double[] xScale;

    private final double slopeRun;
    private final double ridgeRoot;
    private final double perAccuracy;
    private final double pivotAccuracy;
    private double firstShare;
    private double secondShareSquared;

    PolynomialSolver(Model model, double[] xScale, double accuracy) {
        this.degree = model.degree;
        this.intercept = model.intercept;
        this.xScale = xScale;
        this.slopeRun = model.slopeRun;
        this.ridgeRoot = Math.sqrt(model.ridge);
        this.perAccuracy = 1 / accuracy;
        // That keeps the bound's first-order argument valid, and slopes and variances accurate.
        this.pivotAccuracy = 100 * accuracy;
    }

    /**
     * False unless each column surely stays or surely goes, and the bound holds. Ridge counts as rows of its own would.
     */
    boolean solve(Equations equations, @Nullable Equations squares, int lane, boolean lenient, Estimates out, int j) {
        LocalSums sums = equations.sums;
        double weight = sums.weights(0)[lane];
        double per = 1 / weight;
        double reference = sums.reference()[lane];
        double z = sums.place()[lane];
        double scale = sums.scale()[lane];
        double root = ridgeRoot == 0 ? 0 : ridgeRoot / xScale[0] * scale;
        double penalty = root * root * per;
        double meanZ = sums.weights(1)[lane] * per;
        double mean = sums.responses(0)[lane] * per;
        double squareZ = sums.weights(2)[lane];
        double root0 = equations.root(0, weight);
        double root1 = equations.root(1, squareZ);
        double root2 = 0;

        // The fit is Σ part·π, and row i enters its value with the weight W·Σ influence·φ; its slope likewise.
        double at0 = intercept ? 1 : 0;
        double at1 = intercept ? z - meanZ : sums.target()[lane] * scale;
        double lower10 = intercept ? meanZ : z - at1;
        double pivot1 = squareZ * per + penalty - lower10 * (2 * meanZ - lower10);
        double error1 = square(Math.abs(lower10) * root0 + root1) * per;
        double reciprocal1 = degree == 0 ? 0 : reciprocal(pivot1, pivot1 + at0 * at1 * at1, error1);
        double along1 =
                sums.responses(1)[lane] * per - lower10 * mean + (intercept ? 0 : reference * (meanZ - lower10));
        double slope = along1 * reciprocal1;
        double value = at0 * mean + slope * at1;
        double looseness = error1 * reciprocal1;
        double influence2 = 0;
        double influence1 = at1 * reciprocal1;
        double influence0 = at0;
        double leverage = at0 + at1 * influence1;
        double ofSlope2 = 0;
        double ofSlope1 = reciprocal1;
        double ofSlope0 = 0;
        boolean dropped = degree > 0 && reciprocal1 == 0;
        if (degree == 2) {
            double second = equations.secondPlace[lane];
            double rise = z + second;
            double curvature = penalty == 0 ? 0 : scale / xScale[0];
            double lower20 = equations.cross[lane] * per;
            double fourth = sums.weights(4)[lane];
            double overlap = sums.weights(3)[lane] * per + penalty * rise - meanZ * lower20;
            double lower21 = overlap * reciprocal1;
            double pivot2 = fourth * per
                    + penalty * (rise * rise + curvature * curvature)
                    - lower20 * lower20
                    - lower21 * overlap;
            root2 = equations.root(2, fourth);
            double error2 =
                    square(Math.abs(lower21 * meanZ - lower20) * root0 + Math.abs(lower21) * root1 + root2) * per;

            // The method's column is (x − t)², whose mean square has parts along all three.
            double own = pivot2 + square(lower21 - rise) * pivot1 + square(lower20 - z * second + rise * at1);
            double reciprocal2 = dropped ? Double.NaN : reciprocal(pivot2, own, error2);
            double at2 = z * second - lower21 * at1 - lower20;
            double part2 = (sums.responses(2)[lane] * per - lower21 * along1 - lower20 * mean) * reciprocal2;
            value += part2 * at2;
            slope += part2 * (rise - lower21);
            influence2 = at2 * reciprocal2;
            influence1 -= lower21 * influence2;
            influence0 -= lower20 * influence2;
            leverage += at2 * influence2;
            ofSlope2 = (rise - lower21) * reciprocal2;
            ofSlope1 -= lower21 * ofSlope2;
            ofSlope0 -= lower20 * ofSlope2;
            // Two roots add up to at most this one, with equality if the second is three times the first.
            looseness = 4 * looseness + 4.0 / 3 * error2 * reciprocal2;
            dropped = reciprocal2 == 0;
        }
        influence0 -= lower10 * influence1;
        value += at0 * reference;

        double reach = Math.abs(influence0) * root0 + Math.abs(influence1) * root1 + Math.abs(influence2) * root2;
        double share = reach * per * perAccuracy;
        firstShare = share * equations.responseSize * root0;
        secondShareSquared = share * share * weight * looseness;
        boolean holds = firstShare <= 1 && secondShareSquared <= square(1 - firstShare);
        if (!(weight >= Limits.leastWeight(equations.heaviest)
                        && (holds || (lenient && errorShare() * WELL_CONDITIONED <= Math.sqrt(leverage))))
                || !Double.isFinite(value + along1)) {
            return false;
        }

        // The squared gain is at most (S⁻¹)₀₀ times the largest weight, which in a long window is far below S₀.
        double heaviest = equations.heaviest * equations.peakKernel * per;
        out.set(
                j,
                value,
                slope * scale + 0.0,
                (dropped ? Estimate.COLUMN_DROPPED : 0)
                        | Estimate.rulesForGain(heaviest < 1 ? leverage * heaviest : leverage));
        if (squares == null) {
            return true;
        }
        double variance = per
                * (slopeRun == 0
                        ? squares.sumOfSquares(lane, influence0, influence1, influence2, pivotAccuracy)
                        : squares.sumOfSquares(lane, ofSlope0 - lower10 * ofSlope1, ofSlope1, ofSlope2, pivotAccuracy)
                                * square(slopeRun * scale));
        out.setInfluence(j, leverage * per, variance * per);
        return variance <= Double.MAX_VALUE;
    }

    /** The share of the allowed error that the last target's bound took up, or NaN. */
    double errorShare() {
        return firstShare + Math.sqrt(secondShareSquared);
    }

    /**
     * 1 / pivot, or 0 if the column is dropped, or NaN if that is in doubt. {@code own} is the column's mean square.
     */
    private double reciprocal(double pivot, double own, double error) {
        double limit = Limits.DROP_BELOW * own;
        if (own > LEAST_SQUARE && pivot > CLOSE_CALL * limit && error <= pivotAccuracy * pivot) {
            return 1 / pivot;
        }
        return own > LEAST_SQUARE && CLOSE_CALL * (Math.abs(pivot) + error) < limit ? 0 : Double.NaN;
    }

    private static double square(double value) {
        return value * value;
    }
}
