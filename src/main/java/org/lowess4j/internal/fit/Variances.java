package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Variance;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;

/**
 * The sampling variance of a least-squares fit, from the linear smoother that the prior weights define. For a
 * robust fit σ is that of an M-estimator: the size of the weighted residuals over the mean slope of their score.
 */
public final class Variances {
    /** The method's: residual degrees of freedom below this are rounding error around 0. */
    private static final double NO_FREEDOM = 1e-6;

    /** The trace of the smoother matrix. */
    public final double trace;

    public final double residualFreedom;

    private final Fit fit;

    private final double[] leverages;
    private final double deviation;
    /** A power of two near the largest score. Squares are taken in this unit, so that they stay finite. */
    private final double unit;
    /** Gives the variance of a value: in units of σ², or for a local variance in those of the squares. */
    private final Fit variances;
    /** For a local variance, each row's own estimate of σ². */
    private final double @Nullable [] squares;

    private @Nullable Fit meanOfSquares;

    Variances(Fit fit) {
        if (fit.settings.model.logistic) {
            throw new IllegalStateException(
                    "a logistic fit has standard errors and a confidence band, but no residual noise to estimate or to predict; ask for one of those");
        }
        if (!fit.settings.model.isLeastSquares()) {
            throw new IllegalStateException(
                    "only a least-squares fit has analytic standard errors, and this one uses a quantile or custom model; use the bootstrap instead");
        }
        this.fit = fit;
        double[] scores = fit.inRowOrder().clone();
        Rows rows = fit.rows.withoutRobustness();
        Fit constant = influence(rows);
        Estimates atRows = constant.at(fit.places, false).estimates;
        this.leverages = fit.rows.spread(atRows.leverages(), null);
        double[] freedoms = fit.rows.spread(atRows.variances(), null);
        double diagonal = 0, freedom = 0, slopes = 0, sumOfSquares = 0;
        for (int i = 0; i < leverages.length; i++) {
            leverages[i] *= rows.prior(i);
            freedoms[i] = 1 - 2 * leverages[i] + rows.prior(i) * freedoms[i];
            diagonal += leverages[i];
            freedom += freedoms[i];
            scores[i] = Math.sqrt(rows.prior(i)) * (fit.robustness[i] * (rows.y()[i] - scores[i]));
            slopes += Reweighing.slopeAt(fit.settings.robustness, fit.robustness[i]);
        }
        this.trace = diagonal;
        this.residualFreedom = freedom < NO_FREEDOM ? 0 : freedom;
        this.unit = Arithmetic.unitOf(Indexing.largest(scores));
        for (double score : scores) {
            sumOfSquares += (score / unit) * (score / unit);
        }
        double slope = slopes / rows.size;
        this.deviation = Math.sqrt(sumOfSquares / residualFreedom) * unit / slope;
        this.squares = fit.settings.variance == Variance.LOCAL && residualFreedom > 0
                ? localSquares(scores, freedoms, slope)
                : null;
        this.variances = squares == null ? constant : influence(rows.withDispersion(squares));
    }

    public double[] leverages() {
        return fit.order.restoreWith(leverages, 0);
    }

    /** σ from all rows, for a row of prior weight 1. */
    public double deviation() {
        if (residualFreedom == 0) {
            throw new IllegalStateException(
                    "the fit passes through every row, so no residual degrees of freedom are left to estimate the noise; use a larger span or the bootstrap");
        }
        if (!(deviation >= 0 && deviation < Double.POSITIVE_INFINITY)) {
            throw new IllegalStateException(
                    "robustness rejected too much to estimate the noise; use a larger cutoff or the bootstrap");
        }
        return deviation;
    }

    public double[] standardErrors(double[] targets) {
        double sigma = deviation();
        Queries queries = fit.queries(targets);
        return queries.restore(
                roots(variances.at(queries.points(), false).estimates.variances(), squares == null ? sigma : unit));
    }

    /** σ at each target. */
    public double[] deviations(double[] targets) {
        double sigma = deviation();
        if (squares == null) {
            return Indexing.filled(targets.length / fit.settings.dimensions, sigma);
        }
        Queries queries = fit.queries(targets);
        return queries.restore(
                roots(meanOf(squares).at(queries.points(), false).estimates.values(), unit));
    }

    /**
     * Under the kernel alone: the squares are already scaled by the prior weights, so each tells as much as another.
     */
    private synchronized Fit meanOf(double[] values) {
        if (meanOfSquares == null) {
            Rows rows = fit.rows.with(values, Indexing.filled(values.length, 1), null);
            meanOfSquares = fit.over(
                    rows, Model.leastSquares(0, 0, true), false, Allowance.relative(fit.settings.tolerance / 2));
        }
        return meanOfSquares;
    }

    private Fit influence(Rows rows) {
        return fit.over(
                rows, fit.settings.model, true, Allowance.ofInfluence(fit.settings.tolerance, rows.heaviestPrior()));
    }

    /** Overwrites each row's share of the residual freedom. A row without any says nothing, and takes σ² from all. */
    private double[] localSquares(double[] scores, double[] freedoms, double slope) {
        for (int i = 0; i < freedoms.length; i++) {
            double root =
                    freedoms[i] < NO_FREEDOM ? deviation / unit : scores[i] / unit / slope / Math.sqrt(freedoms[i]);
            freedoms[i] = root * root;
        }
        return freedoms;
    }

    private static double[] roots(double[] variances, double factor) {
        for (int j = 0; j < variances.length; j++) {
            variances[j] = factor * Math.sqrt(Math.max(0, variances[j]));
        }
        return variances;
    }
}
