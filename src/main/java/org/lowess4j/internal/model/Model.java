package org.lowess4j.internal.model;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.lowess4j.LocalModel;

/** A local model, as the formulations know it. No record, which Kryo 4 cannot copy. */
public final class Model {
    /** Chosen: cost grows with the square of this, and a local fit that needs more has long stopped being local. */
    public static final int MAX_COEFFICIENTS = 1000;

    /** 1 where it is not known. */
    public final int degree;

    public final double ridge;
    /** Without one the degree is 1, and x is not centered on the target. */
    public final boolean intercept;
    /** 0 unless it is a quantile model. */
    public final double quantile;

    public final boolean logistic;
    /** Makes the solver of a custom model, for a number of predictors. */
    public final @Nullable IntFunction<LocalSolver> solvers;

    /** If positive, the variance of a fit is that of its rise over this length of x, and not that of its value. */
    public final double slopeRun;

    private Model(
            int degree,
            double ridge,
            boolean intercept,
            double quantile,
            boolean logistic,
            @Nullable IntFunction<LocalSolver> solvers,
            double slopeRun) {
        this.slopeRun = slopeRun;
        this.degree = degree;
        this.ridge = ridge;
        this.intercept = intercept;
        this.quantile = quantile;
        this.logistic = logistic;
        this.solvers = solvers;
    }

    public static Model leastSquares(int degree, double ridge, boolean intercept) {
        return new Model(degree, ridge, intercept, 0, false, null, 0);
    }

    public static Model quantile(double q, int degree) {
        return new Model(degree, 0, true, q, false, null, 0);
    }

    public static Model logistic(int degree) {
        return new Model(degree, 0, true, 0, true, null, 0);
    }

    /** A built-in model, or a user's own. */
    public static Model of(LocalModel given) {
        return given instanceof KnownModel known ? known.spec() : custom(new UserModelSolver.Source(given));
    }

    public static Model custom(IntFunction<LocalSolver> solvers) {
        return new Model(1, 0, true, 0, false, solvers, 0);
    }

    /** For least squares in one predictor. A run near the range of x keeps the variance from overflowing. */
    public Model ofSlope(double run) {
        return new Model(degree, ridge, intercept, 0, false, null, run);
    }

    public long coefficients(long dimensions) {
        return (intercept ? 1 : 0)
                + (degree > 0 ? dimensions : 0)
                + (degree > 1 ? dimensions * (dimensions + 1) / 2 : 0);
    }

    public boolean isCustom() {
        return solvers != null;
    }

    public boolean isLeastSquares() {
        return solvers == null && quantile == 0 && !logistic;
    }

    /**
     * Whether a row's part in the fit is smooth in x, and linear in w and w·y, so that proxies can stand in for rows.
     */
    public boolean isSmooth() {
        return isLeastSquares() || logistic;
    }

    /** Least squares with an intercept and no penalty, to which the rule on slivers applies. */
    public boolean isPlainPolynomial() {
        return isLeastSquares() && ridge == 0 && intercept;
    }

    /** The default, for which closed forms exist. */
    public boolean isPlainLine() {
        return isPlainPolynomial() && degree == 1;
    }

    /** Whether the 2 × 2 solve gives its value and slope, if it is fitted by least squares. */
    public boolean isLineOrMean() {
        return degree < 2 && intercept;
    }

    /** The root of the ridge in the units of x as given, where standardizing multiplies x by this scale. */
    public double penaltyRoot(double xScale) {
        return ridge == 0 ? 0 : Math.sqrt(ridge) / xScale;
    }

    public boolean hasSliverRule() {
        return isPlainPolynomial() && degree > 0;
    }
}
