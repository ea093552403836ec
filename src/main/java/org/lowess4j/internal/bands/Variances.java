package org.lowess4j.internal.bands;

import java.util.Arrays;
import org.lowess4j.Variance;
import org.lowess4j.internal.fit.Fit;
import org.lowess4j.internal.fit.Queries;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Lazy;

/**
 * The sampling variance of a least-squares fit, from the linear smoother that the prior weights define. For a robust
 * fit σ is that of an M-estimator: the size of the weighted residuals over the mean slope of their score.
 */
public final class Variances {
    /** The trace of the smoother matrix. */
    public final double trace;

    public final double residualFreedom;

    private final Fit fit;
    private final Residuals residuals;
    private final Variance kind;

    // σ from all rows, and what the correlated variance multiplies variances by.
    private final double deviation;
    private final double factor;

    // Leverages alone, which an automatic span needs, pay for neither.
    private final LocalNoise local;
    private final Lazy<AutoVariance> auto;

    public Variances(Fit fit) {
        if (fit.settings.model().logistic) {
            throw new IllegalStateException(
                    "a logistic fit has standard errors and a confidence band, but no residual noise to estimate or to predict; ask for one of those");
        }
        if (!fit.settings.model().isLeastSquares()) {
            throw new IllegalStateException(
                    "only a least-squares fit has analytic standard errors, and this one uses a quantile or custom model; use the bootstrap instead");
        }
        int rows = fit.rows.size();
        this.fit = fit;
        this.residuals = new Residuals(fit);
        this.kind = fit.settings.variance();
        this.trace = residuals.trace;
        Correlation found = kind == Variance.CORRELATED && residuals.freedom > 0
                ? Correlation.of(Correlation.Series.of(fit, residuals.scores, 0).values(), rows - residuals.freedom)
                : new Correlation(0, 0);
        double left = found.phi() > 0 ? rows * (1 - found.absorbed()) : residuals.freedom;
        this.factor = found.factor();
        this.residualFreedom = found.phi() > 0 ? Math.max(1, found.freedom(rows)) : residuals.freedom;
        this.deviation = Math.sqrt(residuals.sumOfSquares / left) * residuals.unit / residuals.meanSlope;
        this.local = new LocalNoise(residuals, residuals::ownSquares);
        this.auto = new Lazy<>(() -> new AutoVariance(residuals, local));
    }

    public double[] leverages() {
        return fit.order.restoreWith(residuals.leverages, 0);
    }

    /** σ from all rows, for a row of prior weight 1. */
    public double deviation() {
        requireNoise();
        return deviation * Math.sqrt(fit.rows.weightUnit());
    }

    public double[] standardErrors(double[] targets) {
        requireNoise();
        Queries queries = fit.curve.queries(targets);
        return queries.restore(roots(spreadAt(queries, PointVariances.Of.VALUE).ofCurve(), 1));
    }

    public Margins ofValues(double[] targets) {
        requireNoise();
        Queries queries = fit.curve.queries(targets);
        PointVariances spread = spreadAt(queries, PointVariances.Of.VALUE);
        return margins(queries, roots(spread.ofCurve(), 1), spread.freedoms(), false);
    }

    /** For a new row at each target, with these prior weights. */
    public Margins ofNewRows(double[] targets, double[] weights) {
        requireNoise();
        Queries queries = fit.curve.queries(targets);
        PointVariances spread = spreadAt(queries, PointVariances.Of.NEW_ROW);
        Margins margins = margins(queries, roots(spread.ofCurve(), 1), spread.freedoms(), false);
        double[] sigma = queries.restore(roots(spread.ofRow(), 1));
        double[] errors = margins.errors();
        double rootOfUnit = Math.sqrt(fit.rows.weightUnit());
        Arrays.setAll(errors, j -> StrictMath.hypot(errors[j], sigma[j] * (rootOfUnit / Math.sqrt(weights[j]))));
        return margins;
    }

    /** The slopes at the targets, and their margins, which are NaN where the fit has no slope. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Slopes(double[] values, Margins margins) {}

    public Slopes ofSlopes(double[] targets) {
        requireNoise();
        Queries queries = fit.curve.queries(targets);
        Estimates found = fit.curve.at(queries.points(), true).estimates;
        double[] errors = Indexing.filled(found.count(), Double.NaN);
        double[] freedoms = errors;
        if (fit.settings.model().degree > 0) {
            PointVariances spread = spreadAt(queries, PointVariances.Of.SLOPE);
            errors = roots(spread.ofCurve(), SquaredWeights.run(fit.rows));
            freedoms = spread.freedoms();
        }
        for (int j = 0; j < errors.length; j++) {
            // A parabola may have lost only its last column. Without robustness, an error above 0 shows that.
            boolean isDropped = (found.rules(j) & Estimate.COLUMN_DROPPED) != 0 && found.slopes()[j] == 0;
            errors[j] = isDropped && (fit.refits > 0 || errors[j] == 0) ? Double.NaN : errors[j];
        }
        return new Slopes(queries.restoreSlopes(found), margins(queries, errors, freedoms, true));
    }

    private void requireNoise() {
        if (residualFreedom == 0) {
            throw new IllegalStateException(
                    "the fit passes through every row, so no residual degrees of freedom are left to estimate the noise; use a larger span or the bootstrap");
        }
        if (!(deviation >= 0 && deviation < Double.POSITIVE_INFINITY)) {
            throw new IllegalStateException(
                    "robustness rejected too much to estimate the noise; use a larger cutoff or the bootstrap");
        }
    }

    private PointVariances spreadAt(Queries queries, PointVariances.Of what) {
        double[][] points = queries.points();
        if (kind == Variance.AUTO) {
            return auto.get().at(points, what);
        }
        boolean ofSlope = what == PointVariances.Of.SLOPE;
        double[] freedoms = Indexing.filled(points[0].length, residualFreedom);
        if (kind == Variance.LOCAL) {
            double per = 1 / (residuals.meanSlope * residuals.meanSlope);
            double[] ofRow = what == PointVariances.Of.NEW_ROW ? local.ofRow(points) : Indexing.NONE;
            return new PointVariances(times(local.ofCurve(points, ofSlope), per), times(ofRow, per), freedoms);
        }
        double square = (deviation / residuals.unit) * (deviation / residuals.unit);
        return new PointVariances(
                times(residuals.evenNoise.at(points, ofSlope), factor * square),
                Indexing.filled(what == PointVariances.Of.NEW_ROW ? freedoms.length : 0, square),
                freedoms);
    }

    private Margins margins(Queries queries, double[] errors, double[] freedoms, boolean ofSlope) {
        double[] atTargets = queries.restore(errors);
        return new Margins(
                atTargets,
                queries.restore(freedoms),
                kind == Variance.AUTO ? auto.get().biases(queries, ofSlope) : new double[atTargets.length]);
    }

    /** In place, and in the units of y over this length of x. */
    private double[] roots(double[] variances, double run) {
        Arrays.setAll(variances, j -> residuals.unit / run * Math.sqrt(Math.max(0, variances[j])));
        return variances;
    }

    private static double[] times(double[] values, double factor) {
        Arrays.setAll(values, j -> factor * values[j]);
        return values;
    }
}
