package org.lowess4j.internal.bands;

import org.lowess4j.internal.fit.Fit;
import org.lowess4j.internal.support.Arithmetic;

/**
 * What the default band allows for noise that neighbors share. Slow noise hides between neighboring rows and shows
 * between neighboring runs of them, so it looks at runs of every length that is a power of two.
 *
 * @param factor F, which multiplies variances
 * @param freedom the degrees of freedom of that estimate
 */
record Inflation(double factor, double freedom) {
    private static final Inflation NONE = new Inflation(1, Double.POSITIVE_INFINITY);

    // The method's: shared noise counts beyond so many standard errors. Between neighboring rows, where it is
    // commonest, fewer do.
    private static final double CLEAR = 2.5;
    private static final double CLEAR_IN_ROWS = 1.5;

    // The method's: the fewest runs for each parameter of the curve, and the fewest degrees of freedom.
    private static final double RUNS_FOR_A_PARAMETER = 8;
    private static final double LEAST_FREEDOM = 5;

    /** The largest that the order of any one predictor shows. */
    static Inflation of(Residuals residuals) {
        double[] evened = evened(residuals);
        double ofOneRow = Arithmetic.sumOfSquares(evened) / residuals.freedom;
        Inflation largest = NONE;
        for (int predictor = 0; predictor < residuals.fit.rows.dimensions; predictor++) {
            double[] series =
                    Correlation.Series.of(residuals.fit, evened, predictor).pooled();
            largest = largest.orLargerIn(series, residuals, ofOneRow);
        }
        return largest;
    }

    private Inflation orLargerIn(double[] series, Residuals residuals, double ofOneRow) {
        double parameters = residuals.scores.length - residuals.freedom;
        // A surface spends only a share of its parameters on following one predictor.
        double absorbing = parameters / residuals.fit.rows.dimensions;
        double[] runs = series;
        Inflation largest = this;
        for (int length = 1;
                length == 1 || runs.length >= Math.max(1, RUNS_FOR_A_PARAMETER * parameters);
                length *= 2) {
            int count = runs.length;
            Correlation found = Correlation.of(runs, absorbing);
            double excess = Arithmetic.sumOfSquares(runs) / count / (1 - found.absorbed()) / ofOneRow;
            boolean neighborsShare = found.phi() * Math.sqrt(count) > (length == 1 ? CLEAR_IN_ROWS : CLEAR);
            boolean tiesShare = length == 1 && (excess - 1) * Math.sqrt(count / 2.0) > CLEAR;
            if ((neighborsShare || tiesShare) && found.factor() * excess > largest.factor) {
                largest = new Inflation(found.factor() * excess, Math.max(LEAST_FREEDOM, found.freedom(count)));
            }
            runs = inPairs(runs);
        }
        return largest;
    }

    /** Each z over the root of the mean z² around it, so that a noisy stretch does not decide alone. */
    private static double[] evened(Residuals residuals) {
        Fit fit = residuals.fit;
        double[] z = residuals.scores;
        double[] squares = new double[z.length];
        double[] evened = new double[z.length];
        Arithmetic.multiply(z, z, squares, z.length);
        double[] means =
                fit.rows.layout.spread(new LocalNoise(residuals, () -> squares).ofRow(fit.curve.places()), null);
        for (int i = 0; i < z.length; i++) {
            evened[i] = means[i] > 0 ? z[i] / Math.sqrt(means[i]) : 0;
        }
        return evened;
    }

    /** Runs of twice the length, each over the root of that. */
    private static double[] inPairs(double[] runs) {
        double[] pairs = new double[runs.length / 2];
        for (int i = 0; i < pairs.length; i++) {
            pairs[i] = (runs[2 * i] + runs[2 * i + 1]) * Math.sqrt(0.5);
        }
        return pairs;
    }
}
