package org.lowess4j.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.lowess4j.Kernel;

/** The local polynomial fit of one predictor in 60-digit arithmetic, straight from its normal equations. */
public record PreciseFit(double value, double sizeOfY) {
    private static final MathContext DIGITS = new MathContext(60);

    /** A row with weight: its offset in bandwidths, its weight under the kernel, and its y. */
    private record Row(BigDecimal u, BigDecimal weight, double y) {}

    public static PreciseFit at(
            double t, double h, Kernel kernel, int degree, double[] x, double[] y, double[] weights) {
        List<Row> rows = window(t, h, kernel, x, y, weights);
        BigDecimal[] responses = powerSums(rows, degree, row -> row.weight.multiply(new BigDecimal(row.y), DIGITS));
        return new PreciseFit(
                intercept(powerSums(rows, 2 * degree, Row::weight), responses).doubleValue(),
                rows.stream().mapToDouble(row -> Math.abs(row.y)).max().orElse(0));
    }

    /** The intercept is g·(right side), so the squared gain gᵀ·squares·g is an intercept of intercepts. */
    public static double gain(double t, double h, Kernel kernel, int degree, double[] x, double[] weights) {
        List<Row> rows = window(t, h, kernel, x, x, weights);
        BigDecimal[] moments = powerSums(rows, 2 * degree, Row::weight);
        BigDecimal[] squares = powerSums(rows, 2 * degree, row -> row.weight.pow(2, DIGITS));
        BigDecimal[] halfway = new BigDecimal[degree + 1];
        Arrays.setAll(halfway, p -> intercept(moments, Arrays.copyOfRange(squares, p, p + degree + 1)));
        return Math.sqrt(intercept(moments, halfway).doubleValue());
    }

    private static List<Row> window(double t, double h, Kernel kernel, double[] x, double[] y, double[] weights) {
        BigDecimal inverse = BigDecimal.ONE.divide(new BigDecimal(h), DIGITS);
        BigDecimal target = new BigDecimal(t);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < x.length; i++) {
            if (Math.abs(x[i] - t) < h && weights[i] > 0) {
                BigDecimal u = new BigDecimal(x[i]).subtract(target).multiply(inverse, DIGITS);
                BigDecimal weight = BigDecimal.ONE
                        .subtract(u.abs().pow(kernel == Kernel.TRICUBE ? 3 : 2), DIGITS)
                        .pow(kernel == Kernel.TRICUBE ? 3 : kernel == Kernel.QUARTIC ? 2 : 1)
                        .multiply(new BigDecimal(weights[i]), DIGITS);
                rows.add(new Row(u, weight, y[i]));
            }
        }
        return rows;
    }

    /**
     * Σ factor·uᵖ, for p from 0 to the highest. Rounding is most of the cost, so the terms are exact, and only the sums
     * round.
     */
    private static BigDecimal[] powerSums(List<Row> rows, int highest, Function<Row, BigDecimal> factor) {
        BigDecimal[] sums = new BigDecimal[highest + 1];
        Arrays.fill(sums, BigDecimal.ZERO);
        for (Row row : rows) {
            BigDecimal term = factor.apply(row);
            for (int p = 0; p <= highest; p++) {
                term = p == 0 ? term : term.multiply(row.u);
                sums[p] = sums[p].add(term);
            }
        }
        Arrays.setAll(sums, p -> sums[p].round(DIGITS));
        return sums;
    }

    private static BigDecimal intercept(BigDecimal[] moments, BigDecimal[] rightSide) {
        int degree = rightSide.length - 1;
        BigDecimal[][] system = new BigDecimal[degree + 1][degree + 2];
        for (int p = 0; p <= degree; p++) {
            System.arraycopy(moments, p, system[p], 0, degree + 1);
            system[p][degree + 1] = rightSide[p];
        }
        // Eliminating from the last column leaves the intercept alone in the first row.
        for (int p = degree; p > 0; p--) {
            for (int row = 0; row < p; row++) {
                BigDecimal factor = system[row][p].divide(system[p][p], DIGITS);
                for (int column = 0; column < degree + 2; column++) {
                    system[row][column] = system[row][column].subtract(factor.multiply(system[p][column]), DIGITS);
                }
            }
        }
        return system[0][degree + 1].divide(system[0][0], DIGITS);
    }
}
