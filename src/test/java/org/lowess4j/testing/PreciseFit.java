package org.lowess4j.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.lowess4j.Kernel;

/** The local polynomial fit of one predictor in 60-digit arithmetic, straight from its normal equations. */
public record PreciseFit(double value, double sizeOfY) {
    private static final MathContext DIGITS = new MathContext(60);

    public static PreciseFit at(
            double t, double h, Kernel kernel, int degree, double[] x, double[] y, double[] weights) {
        BigDecimal[][] system = new BigDecimal[degree + 1][degree + 2];
        BigDecimal[] moments = new BigDecimal[2 * degree + 1], responses = new BigDecimal[degree + 1];
        Arrays.fill(moments, BigDecimal.ZERO);
        Arrays.fill(responses, BigDecimal.ZERO);
        BigDecimal inverse = BigDecimal.ONE.divide(new BigDecimal(h), DIGITS), target = new BigDecimal(t);
        double sizeOfY = 0;
        for (int i = 0; i < x.length; i++) {
            if (Math.abs(x[i] - t) < h && weights[i] > 0) {
                BigDecimal u = new BigDecimal(x[i]).subtract(target).multiply(inverse, DIGITS),
                        response = new BigDecimal(y[i], DIGITS);
                BigDecimal term = BigDecimal.ONE
                        .subtract(u.abs().pow(kernel == Kernel.TRICUBE ? 3 : 2, DIGITS), DIGITS)
                        .pow(kernel == Kernel.TRICUBE ? 3 : kernel == Kernel.QUARTIC ? 2 : 1, DIGITS)
                        .multiply(new BigDecimal(weights[i]), DIGITS);
                for (int p = 0; p < moments.length; p++, term = term.multiply(u, DIGITS)) {
                    moments[p] = moments[p].add(term, DIGITS);
                    if (p <= degree) {
                        responses[p] = responses[p].add(term.multiply(response), DIGITS);
                    }
                }
                sizeOfY = Math.max(sizeOfY, Math.abs(y[i]));
            }
        }
        for (int p = 0; p <= degree; p++) {
            System.arraycopy(moments, p, system[p], 0, degree + 1);
            system[p][degree + 1] = responses[p];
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
        return new PreciseFit(system[0][degree + 1].divide(system[0][0], DIGITS).doubleValue(), sizeOfY);
    }
}
