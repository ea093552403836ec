package org.lowess4j.internal.bands;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.fit.Fit;
import org.lowess4j.internal.fit.LocalFits;
import org.lowess4j.internal.fit.Queries;
import org.lowess4j.internal.fit.Tolerances;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Lazy;
import org.lowess4j.internal.tolerance.Allowance;

/**
 * The default band: the local variance with a local m, an allowance for correlation, and the bias. Threads may share
 * it.
 */
final class AutoVariance {
    // The method's: the least m(t), and the fewest degrees of freedom that a window is given.
    private static final double LEAST_SLOPE = 0.2;
    private static final double LEAST_FREEDOM = 3;

    /**
     * The method's: below this m(t), robustness is rejecting ordinary rows, and those that it keeps understate the
     * noise.
     */
    private static final double FAILING_SLOPE = 0.55;

    /** Derived: no d(u·ρ(u))/du is below −1.1, and the sums take nothing negative. */
    private static final double SLOPE_SHIFT = 1.25;

    private final Residuals residuals;
    private final Inflation inflation;
    private final LocalNoise kept;
    private final LocalNoise plain;

    /** For Dⱼ = dⱼ + the shift; null without robustness, where m is 1. */
    private final @Nullable SquaredWeights ofScoreSlopes;

    /** For Dⱼ = wⱼ / the heaviest w; null without prior weights, where that is 1. */
    private final @Nullable SquaredWeights ofPriors;

    private final double heaviest;
    private final Lazy<LocalFits> forValues;
    private final Lazy<LocalFits> forSlopes;

    /** {@code kept} is the noise as the local variance finds it. */
    AutoVariance(Residuals residuals, LocalNoise kept) {
        Rows rows = residuals.fit.rows;
        this.residuals = residuals;
        this.inflation = Inflation.of(residuals);
        this.kept = kept;
        this.plain = new LocalNoise(residuals, residuals::plainSquares);
        this.heaviest = rows.heaviestPrior();
        this.ofScoreSlopes = rows.isReweighed() ? withDispersion(row -> residuals.slope(row) + SLOPE_SHIFT) : null;
        this.ofPriors = rows.prior() == null ? null : withDispersion(row -> rows.prior(row) / heaviest);
        Model model = residuals.fit.settings.model();
        this.forValues = new Lazy<>(() -> fitResiduals(model));
        // A line's slope is off at the ends through a curvature that another line would not see.
        this.forSlopes =
                model.isPlainLine() ? new Lazy<>(() -> fitResiduals(Model.leastSquares(2, 0, true))) : forValues;
    }

    PointVariances at(double[][] points, PointVariances.Of what) {
        boolean ofSlope = what == PointVariances.Of.SLOPE;
        double[] squares = (ofPriors == null ? residuals.evenNoise : ofPriors).at(points, false);
        double[] meanSlopes = meanSlopes(points, ofSlope, squares);
        double[] freedoms = new double[squares.length];
        double[] ofCurve = variances(points, meanSlopes, (noise, some) -> noise.ofCurve(some, ofSlope));
        for (int j = 0; j < squares.length; j++) {
            // N(t), the number of rows that the value is worth.
            double rows = 1 / Math.max(0, heaviest * squares[j]);
            ofCurve[j] *= Math.min(inflation.factor(), Math.max(1, rows / 2));
            freedoms[j] = Math.min(Math.min(residuals.freedom, inflation.freedom()), Math.max(LEAST_FREEDOM, 2 * rows));
        }
        double[] ofRow =
                what == PointVariances.Of.NEW_ROW ? variances(points, meanSlopes, LocalNoise::ofRow) : Indexing.NONE;
        return new PointVariances(ofCurve, ofRow, freedoms);
    }

    /** B(t): twice the local fit of the residuals, or its slope. */
    double[] biases(Queries queries, boolean ofSlope) {
        Estimates found = (ofSlope ? forSlopes : forValues).get().at(queries.points(), ofSlope).estimates;
        double[] biases = ofSlope ? queries.restoreSlopes(found) : queries.restore(found.values());
        Arrays.setAll(biases, j -> 2 * biases[j]);
        return biases;
    }

    /** m(t). Without prior weights, the sums behind N(t) are also its divisor for a value. */
    private double[] meanSlopes(double[][] points, boolean ofSlope, double[] squares) {
        if (ofScoreSlopes == null) {
            return Indexing.filled(squares.length, 1);
        }
        double[] totals = ofPriors == null && !ofSlope ? squares : residuals.evenNoise.at(points, ofSlope);
        double[] slopes = ofScoreSlopes.at(points, ofSlope);
        Arrays.setAll(slopes, j -> totals[j] > 0 ? Math.max(LEAST_SLOPE, slopes[j] / totals[j] - SLOPE_SHIFT) : 1);
        return slopes;
    }

    /** That of the rows that were kept, over m(t)², plus a share of that of all rows where robustness is failing. */
    private double[] variances(
            double[][] points, double[] meanSlopes, BiFunction<LocalNoise, double[][], double[]> estimate) {
        double[] variances = estimate.apply(kept, points);
        Arrays.setAll(variances, j -> variances[j] / (meanSlopes[j] * meanSlopes[j]));
        int[] failing = Indexing.where(variances.length, j -> meanSlopes[j] < FAILING_SLOPE);
        if (failing.length > 0) {
            double[][] some = new double[points.length][];
            Arrays.setAll(some, d -> Indexing.gather(points[d], failing));
            double[] ofAll = estimate.apply(plain, some);
            for (int i = 0; i < failing.length; i++) {
                double share = (FAILING_SLOPE - meanSlopes[failing[i]]) / (FAILING_SLOPE - LEAST_SLOPE);
                variances[failing[i]] += share * ofAll[i];
            }
        }
        return variances;
    }

    private SquaredWeights withDispersion(IntToDoubleFunction ofRow) {
        double[] dispersion = new double[residuals.scores.length];
        Arrays.setAll(dispersion, ofRow);
        return residuals.evenNoise.times(dispersion);
    }

    private LocalFits fitResiduals(Model model) {
        Fit fit = residuals.fit;
        double[] errors = fit.rows.y().clone();
        Arithmetic.addScaled(-1, fit.values.inRowOrder(), errors, errors.length);
        Rows rows = fit.rows.with(errors, fit.rows.weight(), fit.rows.prior());
        rows.setReweighed(fit.rows.isReweighed());
        double allowed = fit.curve.isExact() ? 0 : Tolerances.ofValues(fit.settings, fit.curve.engine, rows.weight());
        return fit.curve.over(rows, model, false, Allowance.absolute(allowed));
    }
}
