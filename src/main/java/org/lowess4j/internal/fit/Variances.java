package org.lowess4j.internal.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Variance;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;

/**
 * The sampling variance of a least-squares fit, from the linear smoother that the prior weights define. For a
 * robust fit σ is that of an M-estimator: the size of the weighted residuals over the mean slope of their score.
 */
public final class Variances {
    /** The method's: residual degrees of freedom below this are rounding error around 0. */
    private static final double NO_FREEDOM = 1e-6;

    /** The method's: the most that neighbors correlate, the most of the noise that a curve absorbs, and the corrections for that. */
    private static final double MOST_CORRELATION = 0.99, MOST_ABSORBED = 0.5, CORRECTIONS = 3;

    /** The trace of the smoother matrix. */
    public final double trace;

    public final double residualFreedom;

    private final Fit fit;

    private final double[] leverages;
    /** σ, and what correlation multiplies standard errors by. */
    private final double deviation, inflation;
    /** A power of two near the largest score. Squares are taken in this unit, so that they stay finite. */
    private final double unit;
    /** Gives the variance of a value: in units of σ², or for a local variance in those of the squares. */
    private final Fit variances;
    /** For a local variance, each row's own estimate of σ². */
    private final double @Nullable [] squares;

    private @Nullable Fit meanOfSquares, ofSlopes;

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
        Fit constant = influence(rows, fit.settings.model);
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
        freedom = freedom < NO_FREEDOM ? 0 : freedom;
        this.unit = Arithmetic.unitOf(Indexing.largest(scores));
        for (double score : scores) {
            sumOfSquares += (score / unit) * (score / unit);
        }
        double slope = slopes / rows.size;
        double phi = fit.settings.variance == Variance.CORRELATED && freedom > 0
                ? correlation(scores, sumOfSquares, freedom)
                : 0;
        double left = phi > 0 ? rows.size * (1 - absorbed(phi, freedom)) : freedom;
        this.inflation = Math.sqrt(factor(phi));
        this.residualFreedom = phi > 0 ? Math.max(1, left / (2 * factor(phi))) : freedom;
        this.deviation = Math.sqrt(sumOfSquares / left) * unit / slope;
        this.squares = fit.settings.variance == Variance.LOCAL && residualFreedom > 0
                ? localSquares(scores, freedoms, slope)
                : null;
        this.variances = squares == null ? constant : influence(rows.withDispersion(squares), fit.settings.model);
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
        double size = sizeOfErrors();
        Queries queries = fit.queries(targets);
        return queries.restore(
                roots(variances.at(queries.points(), false).estimates.variances(), size));
    }

    /** The slopes and their standard errors, which are NaN where the fit has no slope. */
    public List<double[]> slopes(double[] targets) {
        double size = sizeOfErrors();
        Queries queries = fit.queries(targets);
        Estimates found = fit.at(queries.points(), true).estimates;
        double[] errors = Indexing.filled(found.count(), Double.NaN);
        if (fit.settings.model.degree > 0) {
            Fit ofRises = ofSlopes();
            errors = roots(
                    ofRises.at(queries.points(), false).estimates.variances(), size / ofRises.engine.model.slopeRun);
        }
        for (int j = 0; j < errors.length; j++) {
            // A parabola may have lost only its last column. Without robustness, an error above 0 shows that.
            boolean isDropped = (found.rules(j) & Estimate.COLUMN_DROPPED) != 0 && found.slopes()[j] == 0;
            errors[j] = isDropped && (fit.refits > 0 || errors[j] == 0) ? Double.NaN : errors[j];
        }
        return List.of(queries.restoreSlopes(found), queries.restore(errors));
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

    private synchronized Fit ofSlopes() {
        if (ofSlopes == null) {
            double width = fit.rows.box().width(0);
            ofSlopes = influence(variances.rows, fit.settings.model.ofSlope(width > 0 ? Arithmetic.unitOf(width) : 1));
        }
        return ofSlopes;
    }

    private Fit influence(Rows rows, Model model) {
        return fit.over(rows, model, true, Allowance.ofInfluence(fit.settings.tolerance, rows.heaviestPrior()));
    }

    private double sizeOfErrors() {
        double sigma = deviation();
        return squares == null ? sigma * inflation : unit;
    }

    /** φ. Rows follow each other in the order of the x given, which under a period is not that of their phases. */
    private double correlation(double[] scores, double sumOfSquares, double freedom) {
        Input input = fit.input();
        int[] order = input.activeRows();
        IndexSort.sort(Indexing.gather(input.x(), order), order);
        double[] z = Indexing.gather(fit.order.restoreWith(scores, 0), order);
        double seen = 0, phi = 0;
        for (int i = 1; sumOfSquares > 0 && i < z.length; i++) {
            seen += (z[i - 1] / unit) * (z[i] / unit) / sumOfSquares;
        }
        for (int round = 0; round <= CORRECTIONS; round++) {
            double corrected = round == 0 ? seen : seen + absorbed(phi, freedom) * (1 - seen);
            phi = Math.max(0, Math.min(MOST_CORRELATION, corrected));
        }
        return phi;
    }

    /** The share of the noise that the curve follows. */
    private double absorbed(double phi, double freedom) {
        return Math.min(MOST_ABSORBED, factor(phi) * (1 - freedom / fit.rows.size));
    }

    private static double factor(double phi) {
        return (1 + phi) / (1 - phi);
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
