package org.lowess4j.internal.fit;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Lazy;

/** What the default band adds to the local variance: a local m, an allowance for correlation, and the bias. Threads may share it. */
final class AutoVariance {
    /** The method's: the least m(t), and the fewest degrees of freedom that a window is given. */
    private static final double LEAST_SLOPE = 0.2, LEAST_FREEDOM = 3;

    /** Derived: no d(u·ρ(u))/du is below −1.1, and the sums take nothing negative. */
    private static final double SLOPE_SHIFT = 1.25;

    private final Residuals residuals;
    private final Inflation inflation;

    /** For Dⱼ = dⱼ + the shift; null without robustness, where m is 1. */
    private final @Nullable SquaredWeights ofScoreSlopes;

    /** For Dⱼ = wⱼ / the heaviest w; null without prior weights, where that is 1. */
    private final @Nullable SquaredWeights ofPriors;

    private final double heaviest;
    private final Lazy<Fit> forValues, forSlopes;

    /** For each point: m(t), what correlation multiplies the variance by, and the degrees of freedom. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Local(double[] meanSlopes, double[] factors, double[] freedoms) {}

    AutoVariance(Residuals residuals) {
        Rows rows = residuals.fit.rows;
        this.residuals = residuals;
        this.inflation = rows.dimensions == 1 ? Inflation.of(residuals) : Inflation.NONE;
        this.heaviest = rows.heaviestPrior();
        this.ofScoreSlopes = rows.isReweighed() ? withDispersion(row -> residuals.slope(row) + SLOPE_SHIFT) : null;
        this.ofPriors = rows.prior() == null ? null : withDispersion(row -> rows.prior(row) / heaviest);
        Model model = residuals.fit.settings.model;
        this.forValues = new Lazy<>(() -> fitResiduals(model));
        // A line's slope is furthest off at the ends, through a curvature that a line through the residuals does not
        // see.
        this.forSlopes =
                model.isPlainLine() ? new Lazy<>(() -> fitResiduals(Model.leastSquares(2, 0, true))) : forValues;
    }

    Local at(double[][] points, boolean ofSlope) {
        int count = points[0].length;
        double[] squares = (ofPriors == null ? residuals.evenNoise : ofPriors).at(points, false);
        Local local = new Local(Indexing.filled(count, 1), new double[count], new double[count]);
        for (int j = 0; j < count; j++) {
            // N(t), the number of rows that the value is worth.
            double rows = 1 / Math.max(0, heaviest * squares[j]);
            local.factors[j] = Math.min(inflation.factor(), Math.max(1, rows / 2));
            local.freedoms[j] =
                    Math.min(Math.min(residuals.freedom, inflation.freedom()), Math.max(LEAST_FREEDOM, 2 * rows));
        }
        if (ofScoreSlopes != null) {
            double[] totals = ofPriors == null && !ofSlope ? squares : residuals.evenNoise.at(points, ofSlope);
            double[] shifted = ofScoreSlopes.at(points, ofSlope);
            for (int j = 0; j < count; j++) {
                local.meanSlopes[j] = totals[j] > 0 ? Math.max(LEAST_SLOPE, shifted[j] / totals[j] - SLOPE_SHIFT) : 1;
            }
        }
        return local;
    }

    /** B(t): twice the local fit of the residuals, or its slope. */
    double[] biases(Queries queries, boolean ofSlope) {
        Estimates found = (ofSlope ? forSlopes : forValues).get().at(queries.points(), ofSlope).estimates;
        double[] biases = ofSlope ? queries.restoreSlopes(found) : queries.restore(found.values());
        Arrays.setAll(biases, j -> 2 * biases[j]);
        return biases;
    }

    private SquaredWeights withDispersion(IntToDoubleFunction ofRow) {
        double[] dispersion = new double[residuals.scores.length];
        Arrays.setAll(dispersion, ofRow);
        return residuals.evenNoise.times(dispersion);
    }

    private Fit fitResiduals(Model model) {
        Fit fit = residuals.fit;
        double[] errors = fit.rows.y().clone();
        Arithmetic.addScaled(-1, fit.inRowOrder(), errors, errors.length);
        Rows rows = fit.rows.with(errors, fit.rows.weight(), fit.rows.prior());
        rows.setReweighed(fit.rows.isReweighed());
        double allowed = fit.interpolator == null ? 0 : Tolerances.ofValues(fit.settings, fit.engine, rows.weight());
        return fit.over(rows, model, false, Allowance.absolute(allowed));
    }
}
