package org.lowess4j.cli.reports;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.jspecify.annotations.Nullable;
import org.lowess4j.CurveTable;
import org.lowess4j.Diagnostics;
import org.lowess4j.Extrapolation;
import org.lowess4j.cli.cells.Conventions;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.support.Indices;

/**
 * How curves are kept for the apply command.
 *
 * @param maxError null to go by the spread of y
 * @param outside what a table gives beyond its range
 */
public record Saving(Path path, @Nullable Double maxError, Extrapolation outside) {
    /** In standard deviations of y. */
    private static final double USUAL_ERROR = 0.001;

    // Less than so many ulps of y, or for a constant y this share of it, would chase rounding.
    private static final double LEAST_ULPS = 64;
    private static final double FOR_A_CONSTANT = 1e-9;

    /** Over the range of the rows that took part. */
    public CurveTable tabulate(Diagnostics fit, Series series, Conventions conventions) {
        DoubleSummaryStatistics x = series.x.get(0).select(series.usableRows()).range();
        CurveTable table =
                CurveTable.of(fit.fit(), x.getMin(), x.getMax(), maxError == null ? usualError(fit, series) : maxError);
        return CurveLabels.put(table.withExtrapolation(outside), series, conventions);
    }

    /** Outliers that the fit has rejected, and rows of little weight, must not make the table coarse. */
    private static double usualError(Diagnostics fit, Series series) {
        int[] rows = series.usableRows();
        double[] y = Indices.gather(series.y.values(), rows);
        double[] weights = Indices.gather(fit.robustnessWeights(), rows);
        series.weights().ifPresent(prior -> Arrays.setAll(weights, i -> weights[i] * prior[rows[i]]));
        int[] kept = Indices.where(y.length, i -> weights[i] > 0);
        double plain = deviation(y, Indices.filled(y.length, 1));
        double weighted = deviation(Indices.gather(y, kept), Indices.gather(weights, kept));
        double size = largest(Indices.gather(y, kept));
        return plain == 0
                ? FOR_A_CONSTANT * Math.max(1, size)
                : Math.max(
                        USUAL_ERROR * (weighted > 0 ? Math.min(plain, weighted) : plain), LEAST_ULPS * Math.ulp(size));
    }

    /** Both are brought near 1, so that no square overflows. */
    private static double deviation(double[] y, double[] weights) {
        double unit = largest(y);
        double heaviest = largest(weights);
        return unit == 0
                ? 0
                : unit
                        * Math.sqrt(Math.max(
                                0,
                                new Variance(/* isBiasCorrected= */ false)
                                        .evaluate(
                                                Arrays.stream(y)
                                                        .map(value -> value / unit)
                                                        .toArray(),
                                                Arrays.stream(weights)
                                                        .map(weight -> weight / heaviest)
                                                        .toArray())));
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}
