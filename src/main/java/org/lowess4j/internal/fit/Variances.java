package org.lowess4j.internal.fit;

import org.lowess4j.internal.backend.Arithmetic;
import org.lowess4j.internal.formulation.Engine;
import org.lowess4j.internal.local.ModelSpec;
import org.lowess4j.internal.rows.Estimates;
import org.lowess4j.internal.rows.Sample;

/**
 * The sampling variance of a least-squares fit, from the linear smoother that the prior weights define. For a
 * robust fit σ is that of an M-estimator: the size of the weighted residuals over the mean slope of their score.
 */
public final class Variances {
    /** Residual degrees of freedom below this are rounding error around 0. */
    private static final double NO_FREEDOM = 1e-6;

    /** The trace of the smoother matrix. */
    public final double trace;

    public final double residualFreedom;

    private final PointwiseFit fit;
    private final Engine engine;
    private final double[] leverages;
    private final double deviation;

    public Variances(PointwiseFit fit) {
        if (!(fit.spec.local().model() instanceof ModelSpec.Polynomial)) {
            throw new IllegalStateException(
                    "only a least-squares fit has analytic standard errors, and this one uses a quantile or custom model; use the bootstrap instead");
        }
        Sample sample = fit.engine.sample;
        this.fit = fit;
        this.engine = new Engine(sample.withoutRobustness(), fit.spec.local(), true);
        engine.refresh(fit.spec.workers());
        Estimates atRows = fit.evaluate(engine, fit.rowPoints());
        this.leverages = fit.spread(atRows.leverage);
        double[] variances = fit.spread(atRows.variance);
        double diagonal = 0, squares = 0;
        for (int i = 0; i < leverages.length; i++) {
            leverages[i] *= sample.prior(i);
            diagonal += leverages[i];
            squares += sample.prior(i) * variances[i];
        }
        double freedom = leverages.length - 2 * diagonal + squares;
        this.trace = diagonal;
        this.residualFreedom = freedom < NO_FREEDOM ? 0 : freedom;
        this.deviation = residualSize(fit) / Math.sqrt(residualFreedom) / meanScoreSlope(fit);
    }

    public double[] leverages() {
        return fit.order.mergeConstant(leverages, 0);
    }

    /** σ, for a row of prior weight 1. */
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
        double[] errors = fit.evaluate(engine, queries.points).variance;
        for (int j = 0; j < errors.length; j++) {
            errors[j] = sigma * Math.sqrt(errors[j]);
        }
        return queries.restore(errors);
    }

    /** √Σ prior·(robustness·residual)², scaled so that squares neither overflow nor underflow. */
    private static double residualSize(PointwiseFit fit) {
        double largest = 0, squares = 0;
        for (int i = 0; i < fit.fitted.length; i++) {
            largest = Math.max(largest, Math.abs(score(fit, i)));
        }
        double unit = Arithmetic.unitOf(largest);
        for (int i = 0; i < fit.fitted.length; i++) {
            double score = score(fit, i) / unit;
            squares += score * score;
        }
        return Math.sqrt(squares) * unit;
    }

    private static double score(PointwiseFit fit, int row) {
        Sample sample = fit.engine.sample;
        return Math.sqrt(sample.prior(row)) * (fit.robustness[row] * (sample.y[row] - fit.fitted[row]));
    }

    private static double meanScoreSlope(PointwiseFit fit) {
        double sum = 0;
        for (double weight : fit.robustness) {
            sum += fit.spec.robust().shape().slopeAt(weight);
        }
        return sum / fit.robustness.length;
    }
}
