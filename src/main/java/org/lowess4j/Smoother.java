package org.lowess4j;

import java.util.Set;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.wrappers.RowResults;
import org.lowess4j.internal.wrappers.Smoothers;

/** Anything that fits a curve to rows. Wrappers may call it from several threads at once. */
@FunctionalInterface
public interface Smoother {
    /**
     * What a wrapper must know about a smoother, in order to check its rows or to refuse it. Later releases may add
     * more.
     */
    enum Trait {
        /** Its x lies on a circle, which has no first and last row. */
        PERIODIC,
        /** It takes y from 0 to 1 only, and its values are probabilities. */
        LOGISTIC
    }

    /**
     * Fits weighted rows.
     *
     * @param x the predictors, {@link #dimensions()} for each row
     * @param y one response for each row
     * @param weights one prior weight for each row, at least 0
     * @return the fitted curve
     */
    Curve fit(double[] x, double[] y, double[] weights);

    /**
     * Fits rows that all have weight 1.
     *
     * @param x the predictors, {@link #dimensions()} for each row
     * @param y one response for each row
     * @return the fitted curve
     */
    default Curve fit(double[] x, double[] y) {
        return fit(x, y, Indexing.filled(Checks.present("y", y).length, 1));
    }

    /**
     * {@return the fit together with its results for each row} Unless this is overridden, no row counts as rejected.
     *
     * @param x the predictors, {@link #dimensions()} for each row
     * @param y one response for each row
     */
    default Diagnostics diagnose(double[] x, double[] y) {
        return RowResults.of(fit(x, y), Smoothers.check(this, x, y, null));
    }

    /**
     * {@return as {@link #diagnose(double[], double[])}, for weighted rows}
     *
     * @param x the predictors, {@link #dimensions()} for each row
     * @param y one response for each row
     * @param weights one prior weight for each row, at least 0
     */
    default Diagnostics diagnose(double[] x, double[] y, double[] weights) {
        return RowResults.of(fit(x, y, weights), Smoothers.check(this, x, y, weights));
    }

    /** {@return the number of predictors; 1 unless overridden} */
    default int dimensions() {
        return 1;
    }

    /** {@return what this smoother, and so any wrapper around it, does with NaN; it refuses unless overridden} */
    default MissingValues missingValues() {
        return MissingValues.REFUSE;
    }

    /**
     * {@return what kind of smoother this is; none unless overridden. A wrapper of your own passes on those of its
     * base}
     */
    default Set<Trait> traits() {
        return Set.of();
    }

    /**
     * Outcomes of 0 and 1 get no robustness by default. A wrapper that goes on to fit other values made from them, as
     * boosting fits residuals, uses this form of its base. A wrapper of your own wraps that of its base.
     *
     * @return the smoother that treats any y as this one treats outcomes; itself unless overridden
     */
    default Smoother forOutcomes() {
        return this;
    }
}
