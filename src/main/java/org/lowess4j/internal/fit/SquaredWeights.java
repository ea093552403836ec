package org.lowess4j.internal.fit;

import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Lazy;

/**
 * A value is Σ lⱼ·yⱼ. This finds Σ lⱼ²·Dⱼ / wⱼ, which is its variance if row j has variance Dⱼ / wⱼ, and the same for a slope.
 * Threads may share it.
 */
final class SquaredWeights {
    private final Fit fit;
    private final Rows rows;
    private final Lazy<Fit> ofValues, ofRises;

    /** The rows have their prior weights alone, and the Dⱼ for their dispersion. */
    SquaredWeights(Fit fit, Rows rows) {
        this.fit = fit;
        this.rows = rows;
        this.ofValues = new Lazy<>(() -> influence(fit.settings.model));
        this.ofRises = new Lazy<>(() -> influence(fit.settings.model.ofSlope(run(rows))));
    }

    /** Sums for a slope are those of its rise over this length of x, so that they stay finite. */
    static double run(Rows rows) {
        double width = rows.box().width(0);
        return width > 0 ? Arithmetic.unitOf(width) : 1;
    }

    /** For other Dⱼ, of which none is negative. */
    SquaredWeights times(double[] dispersion) {
        return new SquaredWeights(fit, rows.withDispersion(dispersion));
    }

    double[] at(double[][] points, boolean ofSlope) {
        return (ofSlope ? ofRises : ofValues).get().at(points, false).estimates.variances();
    }

    /** The sums for the value, and the leverages. */
    Estimates influenceAt(double[][] points) {
        return ofValues.get().at(points, false).estimates;
    }

    private Fit influence(Model model) {
        return fit.over(rows, model, true, Allowance.ofInfluence(fit.settings.tolerance, rows.heaviestPrior()));
    }
}
