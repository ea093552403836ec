package org.lowess4j.internal.bands;

import java.util.Arrays;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.fit.Fit;
import org.lowess4j.internal.fit.Reweighing;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;

/**
 * What the residuals of a least-squares fit tell of its noise, under the method's names. Arrays are in the order of the
 * rows.
 */
final class Residuals {
    /** The method's: residual degrees of freedom below this are rounding error around 0. */
    private static final double NO_FREEDOM = 1e-6;

    // The method's: plain residuals are cut at so many times this quantile of their sizes.
    private static final double CUT_AT = 4;
    private static final double CUT_QUANTILE = 0.875;

    /** Derived: sums of squares stay finite below this. */
    private static final double LARGEST_SIZE = 1e100;

    final Fit fit;

    /** The variance of a value if every row has variance 1 / w. */
    final SquaredWeights evenNoise;

    final double[] leverages;

    /** Each zⱼ = √wⱼ·ρⱼ·eⱼ, in units of {@link #unit}. */
    final double[] scores;

    /** A power of two near the largest z, so that squares stay finite. */
    final double unit;

    /** Σ Lᵢᵢ. */
    final double trace;

    /** ν. */
    final double freedom;

    final double sumOfSquares;

    /** m, the mean of d(u·ρ(u))/du. */
    final double meanSlope;

    /** Each row's share cⱼ of ν. */
    private final double[] shares;

    Residuals(Fit fit) {
        Rows rows = fit.rows;
        double[] fitted = fit.values.inRowOrder();
        this.fit = fit;
        this.evenNoise = new SquaredWeights(fit.curve, rows.withoutRobustness());
        Estimates atRows = evenNoise.influenceAt(fit.curve.places());
        this.leverages = rows.layout.spread(atRows.leverages(), null);
        this.shares = rows.layout.spread(atRows.variances(), null);
        this.scores = new double[rows.size()];
        double diagonal = 0;
        double allShares = 0;
        double slopes = 0;
        for (int i = 0; i < rows.size(); i++) {
            leverages[i] *= rows.prior(i);
            shares[i] = 1 - 2 * leverages[i] + rows.prior(i) * shares[i];
            scores[i] = Math.sqrt(rows.prior(i)) * (fit.robustness()[i] * (rows.y()[i] - fitted[i]));
            diagonal += leverages[i];
            allShares += shares[i];
            slopes += slope(i);
        }
        this.unit = Arithmetic.unitOf(Indexing.largest(scores));
        for (int i = 0; i < rows.size(); i++) {
            scores[i] /= unit;
        }
        this.trace = diagonal;
        this.freedom = allShares < NO_FREEDOM ? 0 : allShares;
        this.sumOfSquares = Arithmetic.sumOfSquares(scores);
        this.meanSlope = slopes / rows.size();
    }

    /** dⱼ, which is d(u·ρ(u))/du at the row. */
    double slope(int row) {
        return Reweighing.slopeAt(fit.settings.robustness(), fit.robustness()[row]);
    }

    /** Each zⱼ² / cⱼ. A row that is fitted by itself says nothing, and takes the mean of all. */
    double[] ownSquares() {
        return overShares(scores);
    }

    /**
     * The same without the ρⱼ, but cut so that a few gross outliers have no more say than the noisiest of the other
     * rows.
     */
    double[] plainSquares() {
        double[] fitted = fit.values.inRowOrder();
        double[] sizes = new double[fitted.length];
        Arrays.setAll(
                sizes, i -> Math.sqrt(fit.rows.prior(i)) * Math.abs(fit.rows.y()[i] - fitted[i]) / unit);
        Arrays.setAll(sizes, i -> Math.min(LARGEST_SIZE, sizes[i]));
        double limit = CUT_AT * new Selector().quantile(sizes, 0, sizes.length, CUT_QUANTILE);
        Arrays.setAll(sizes, i -> Math.min(limit, sizes[i]));
        return overShares(sizes);
    }

    private double[] overShares(double[] z) {
        double[] squares = new double[z.length];
        for (int i = 0; i < squares.length; i++) {
            squares[i] = shares[i] < NO_FREEDOM ? sumOfSquares / freedom : z[i] * z[i] / shares[i];
        }
        return squares;
    }
}
