package org.lowess4j;

import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Checks;

/**
 * What is fitted to the weighted rows around each target. Use a factory, or write your own, which must be safe to call
 * from several threads. A local weighted maximum, for example:
 *
 * <pre>{@code
 * LocalModel highest = (rows, result) -> {
 *     result[0] = rows.y(0);
 *     for (int i = 1; i < rows.size(); i++) result[0] = Math.max(result[0], rows.y(i));
 * };
 * }</pre>
 *
 * <p>The built-in models drop a column that earlier ones explain, and may have up to 1,000 coefficients.
 */
@FunctionalInterface
public interface LocalModel {
    /**
     * Fits one neighborhood.
     *
     * @param rows the rows, centered on the target
     * @param result zeros on entry; receives the value at the target, then the slope along each predictor, all finite
     */
    void fit(Neighborhood rows, double[] result);

    /**
     * {@return weighted least squares on a polynomial; degree 1 is the default model}
     *
     * @param degree 0, 1, or 2 (with cross terms)
     */
    static LocalModel polynomial(int degree) {
        return ridge(0, degree);
    }

    /**
     * {@return a line with a ridge penalty}
     *
     * @param lambda the penalty on the squared slopes, in the units of x after standardizing; at least 0
     */
    static LocalModel ridge(double lambda) {
        return ridge(lambda, 1);
    }

    /**
     * {@return a polynomial with a ridge penalty on every coefficient but the intercept}
     *
     * @param lambda the penalty on the squared coefficients, in the units of x after standardizing; at least 0
     * @param degree 0, 1 or 2
     */
    static LocalModel ridge(double lambda, int degree) {
        return new BuiltInModel(
                Model.leastSquares(Checks.degree("degree", degree), Checks.nonNegative("ridge", lambda), true));
    }

    /** {@return y = β·x in the coordinates as given, with no intercept} */
    static LocalModel throughOrigin() {
        return throughOrigin(0);
    }

    /**
     * {@return y = β·x with no intercept, and a ridge penalty}
     *
     * @param lambda the penalty on the squared coefficients, in the units of x after standardizing; at least 0
     */
    static LocalModel throughOrigin(double lambda) {
        return new BuiltInModel(Model.leastSquares(1, Checks.nonNegative("ridge", lambda), false));
    }

    /**
     * The line that exactly minimizes the weighted pinball loss; among equal minima, the one lowest at the target. With
     * this model the iterations default to 0, since rejecting rows would move the quantile.
     *
     * @param q the quantile, strictly between 0 and 1
     * @return the model
     */
    static LocalModel quantile(double q) {
        return quantile(q, 1);
    }

    /**
     * {@return as {@link #quantile(double)}, for a polynomial}
     *
     * @param q the quantile, strictly between 0 and 1
     * @param degree 0, 1 or 2
     */
    static LocalModel quantile(double q, int degree) {
        return new BuiltInModel(Model.quantile(Checks.probability("q", q), Checks.degree("degree", degree)));
    }

    /**
     * A local line in the log odds, for outcomes of 0 and 1 or shares between them. Its curve stays within [0, 1]. It
     * takes no robustness iterations, and for a band a prior weight counts as that many trials.
     *
     * @return the model
     */
    static LocalModel logistic() {
        return logistic(1);
    }

    /**
     * {@return as {@link #logistic()}, for a polynomial}
     *
     * @param degree 0, 1 or 2
     */
    static LocalModel logistic(int degree) {
        return new BuiltInModel(Model.logistic(Checks.degree("degree", degree)));
    }
}
