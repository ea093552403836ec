package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.lowess4j.Variance;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Lazy;

/**
 * The sampling variance of a least-squares fit, from the linear smoother that the prior weights define. For a
 * robust fit σ is that of an M-estimator: the size of the weighted residuals over the mean slope of their score.
 */
public final class Variances {
    /** The trace of the smoother matrix. */
    public final double trace;

    public final double residualFreedom;

    private final Fit fit;
    private final Residuals residuals;
    private final Variance kind;

    /** σ from all rows, and what the correlated variance multiplies variances by. */
    private final double deviation, factor;

    // These serve the local and the default variance. Leverages alone, which an automatic span needs, pay for none of
    // them.
    private final Lazy<SquaredWeights> ownNoise;
    private final Lazy<Fit> meanOfSquares;
    private final Lazy<AutoVariance> auto;

    /** For each point: the standard error, its degrees of freedom, and the m that it rests on. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Errors(double[] sizes, double[] freedoms, double[] meanSlopes) {}

    Variances(Fit fit) {
        if (fit.settings.model.logistic) {
            throw new IllegalStateException(
                    "a logistic fit has standard errors and a confidence band, but no residual noise to estimate or to predict; ask for one of those");
        }
        if (!fit.settings.model.isLeastSquares()) {
            throw new IllegalStateException(
                    "only a least-squares fit has analytic standard errors, and this one uses a quantile or custom model; use the bootstrap instead");
        }
        int rows = fit.rows.size;
        this.fit = fit;
        this.residuals = new Residuals(fit);
        this.kind = fit.settings.variance;
        this.trace = residuals.trace;
        Correlation found = kind == Variance.CORRELATED && residuals.freedom > 0
                ? Correlation.of(Correlation.Series.of(fit, residuals.scores).values(), rows - residuals.freedom)
                : new Correlation(0, 0);
        double left = found.phi() > 0 ? rows * (1 - found.absorbed()) : residuals.freedom;
        this.factor = found.factor();
        this.residualFreedom = found.phi() > 0 ? Math.max(1, found.freedom(rows)) : residuals.freedom;
        this.deviation = Math.sqrt(residuals.sumOfSquares / left) * residuals.unit / residuals.meanSlope;
        this.ownNoise = new Lazy<>(() -> residuals.evenNoise.times(residuals.ownSquares()));
        this.meanOfSquares = new Lazy<>(() -> residuals.kernelMeanOf(residuals.ownSquares()));
        this.auto = new Lazy<>(() -> new AutoVariance(residuals));
    }

    public double[] leverages() {
        return fit.order.restoreWith(residuals.leverages, 0);
    }

    /** σ from all rows, for a row of prior weight 1. */
    public double deviation() {
        requireNoise();
        return deviation;
    }

    public double[] standardErrors(double[] targets) {
        requireNoise();
        Queries queries = fit.queries(targets);
        return queries.restore(errorsAt(queries.points(), false).sizes);
    }

    public Margins ofValues(double[] targets) {
        requireNoise();
        Queries queries = fit.queries(targets);
        return margins(queries, errorsAt(queries.points(), false), false);
    }

    /** For a new row at each target, with these prior weights. */
    public Margins ofNewRows(double[] targets, double[] weights) {
        requireNoise();
        Queries queries = fit.queries(targets);
        Errors errors = errorsAt(queries.points(), false);
        Margins margins = margins(queries, errors, false);
        double[] sigma = queries.restore(deviationsAt(queries.points(), errors.meanSlopes)), sizes = margins.errors();
        Arrays.setAll(sizes, j -> StrictMath.hypot(sizes[j], sigma[j] / Math.sqrt(weights[j])));
        return margins;
    }

    /** The slopes at the targets, and their margins, which are NaN where the fit has no slope. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Slopes(double[] values, Margins margins) {}

    public Slopes ofSlopes(double[] targets) {
        requireNoise();
        Queries queries = fit.queries(targets);
        Estimates found = fit.at(queries.points(), true).estimates;
        double[] none = Indexing.filled(found.count(), Double.NaN);
        Errors errors = fit.settings.model.degree > 0 ? errorsAt(queries.points(), true) : new Errors(none, none, none);
        for (int j = 0; j < found.count(); j++) {
            // A parabola may have lost only its last column. Without robustness, an error above 0 shows that.
            boolean isDropped = (found.rules(j) & Estimate.COLUMN_DROPPED) != 0 && found.slopes()[j] == 0;
            errors.sizes[j] = isDropped && (fit.refits > 0 || errors.sizes[j] == 0) ? Double.NaN : errors.sizes[j];
        }
        return new Slopes(queries.restoreSlopes(found), margins(queries, errors, true));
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

    private boolean isPooled() {
        return kind == Variance.CONSTANT || kind == Variance.CORRELATED;
    }

    private Errors errorsAt(double[][] points, boolean ofSlope) {
        int count = points[0].length;
        AutoVariance.Local local = kind == Variance.AUTO
                ? auto.get().at(points, ofSlope)
                : new AutoVariance.Local(
                        Indexing.filled(count, residuals.meanSlope),
                        Indexing.filled(count, factor),
                        Indexing.filled(count, residualFreedom));
        double[] sizes = (isPooled() ? residuals.evenNoise : ownNoise.get()).at(points, ofSlope);
        double run = ofSlope ? SquaredWeights.run(fit.rows) : 1;
        for (int j = 0; j < count; j++) {
            double unit = isPooled() ? deviation : residuals.unit / local.meanSlopes()[j];
            sizes[j] = unit / run * Math.sqrt(Math.max(0, sizes[j]) * local.factors()[j]);
        }
        return new Errors(sizes, local.freedoms(), local.meanSlopes());
    }

    /** σ at each point. */
    private double[] deviationsAt(double[][] points, double[] meanSlopes) {
        if (isPooled()) {
            return Indexing.filled(meanSlopes.length, deviation);
        }
        double[] squares = meanOfSquares.get().at(points, false).estimates.values();
        Arrays.setAll(squares, j -> residuals.unit / meanSlopes[j] * Math.sqrt(Math.max(0, squares[j])));
        return squares;
    }

    private Margins margins(Queries queries, Errors errors, boolean ofSlope) {
        double[] sizes = queries.restore(errors.sizes);
        return new Margins(
                sizes,
                queries.restore(errors.freedoms),
                kind == Variance.AUTO ? auto.get().biases(queries, ofSlope) : new double[sizes.length]);
    }
}
