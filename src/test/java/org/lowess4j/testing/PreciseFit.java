package org.lowess4j.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.lowess4j.Kernel;

/** The local polynomial fit of one predictor in 60-digit arithmetic, straight from its normal equations. */
public record PreciseFit(double value, double gain, double sizeOfY) {
    private static final MathContext DIGITS = new MathContext(60);

    public static PreciseFit at(
            double t, double h, Kernel kernel, int degree, double[] x, double[] y, double[] weights) {
        BigDecimal[] moments = zeros(2 * degree + 1), squares = zeros(2 * degree + 1), responses = zeros(degree + 1);
        BigDecimal inverse = BigDecimal.ONE.divide(new BigDecimal(h), DIGITS), target = new BigDecimal(t);
        double sizeOfY = 0;
        for (int i = 0; i < x.length; i++) {
            if (Math.abs(x[i] - t) < h && weights[i] > 0) {
                BigDecimal u = new BigDecimal(x[i]).subtract(target).multiply(inverse, DIGITS),
                        response = new BigDecimal(y[i], DIGITS);
                BigDecimal weight = BigDecimal.ONE
                        .subtract(u.abs().pow(kernel == Kernel.TRICUBE ? 3 : 2, DIGITS), DIGITS)
                        .pow(kernel == Kernel.TRICUBE ? 3 : kernel == Kernel.QUARTIC ? 2 : 1, DIGITS)
                        .multiply(new BigDecimal(weights[i]), DIGITS);
                BigDecimal term = weight;
                for (int p = 0; p < moments.length; p++, term = term.multiply(u, DIGITS)) {
                    moments[p] = moments[p].add(term, DIGITS);
                    squares[p] = squares[p].add(term.multiply(weight), DIGITS);
                    if (p <= degree) {
                        responses[p] = responses[p].add(term.multiply(response), DIGITS);
                    }
                }
                sizeOfY = Math.max(sizeOfY, Math.abs(y[i]));
            }
        }
        // The intercept is g·(right side), so the squared gain gᵀ·squares·g is an intercept of intercepts.
        BigDecimal[] halfway = zeros(degree + 1);
        Arrays.setAll(halfway, p -> intercept(moments, Arrays.copyOfRange(squares, p, p + degree + 1)));
        return new PreciseFit(
                intercept(moments, responses).doubleValue(),
                Math.sqrt(intercept(moments, halfway).doubleValue()),
                sizeOfY);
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

    private static BigDecimal[] zeros(int length) {
        BigDecimal[] zeros = new BigDecimal[length];
        Arrays.fill(zeros, BigDecimal.ZERO);
        return zeros;
    }
}
