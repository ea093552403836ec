package org.lowess4j.internal.bands;

import java.util.function.Supplier;
import org.lowess4j.internal.fit.Fit;
import org.lowess4j.internal.fit.LocalFits;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Lazy;
import org.lowess4j.internal.tolerance.Allowance;

/**
 * The noise along x, as each row's own estimate of σ² shows it. Nothing is computed until it is asked for. Threads may
 * share it.
 */
final class LocalNoise {
    private final Lazy<SquaredWeights> sums;
    private final Lazy<LocalFits> means;

    LocalNoise(Residuals residuals, Supplier<double[]> squares) {
        Fit fit = residuals.fit;
        this.sums = new Lazy<>(() -> residuals.evenNoise.times(squares.get()));
        // Under the kernel alone: the prior weights have scaled the squares, so each tells as much as another.
        this.means = new Lazy<>(() -> fit.curve.over(
                fit.rows.with(squares.get(), Indexing.filled(fit.rows.size(), 1), null),
                Model.leastSquares(0, 0, true),
                false,
                Allowance.relative(fit.settings.tolerance() / 2)));
    }

    /** The variance of the value at each point, or of the slope as {@link SquaredWeights} has it. */
    double[] ofCurve(double[][] points, boolean ofSlope) {
        return sums.get().at(points, ofSlope);
    }

    /** σ² at each point. */
    double[] ofRow(double[][] points) {
        return means.get().at(points, false).estimates.values();
    }
}
