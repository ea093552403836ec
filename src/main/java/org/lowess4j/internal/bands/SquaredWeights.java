package org.lowess4j.internal.bands;

import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.fit.LocalFits;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Lazy;
import org.lowess4j.internal.tolerance.Allowance;

/**
 * A value is Σ lⱼ·yⱼ. This finds Σ lⱼ²·Dⱼ / wⱼ, which is its variance if row j has variance Dⱼ / wⱼ, and the same for a
 * slope. Threads may share it.
 */
final class SquaredWeights {
    private final LocalFits fits;
    private final Rows rows;
    private final Lazy<LocalFits> ofValues;
    private final Lazy<LocalFits> ofRises;

    /** The rows have their prior weights alone, and the Dⱼ for their dispersion. */
    SquaredWeights(LocalFits fits, Rows rows) {
        this.fits = fits;
        this.rows = rows;
        this.ofValues = new Lazy<>(() -> influence(fits.settings.model()));
        this.ofRises = new Lazy<>(() -> influence(fits.settings.model().ofSlope(run(rows))));
    }

    /** Sums for a slope are those of its rise over this length of x, so that they stay finite. */
    static double run(Rows rows) {
        double width = rows.layout.box().width(0);
        return width > 0 ? Arithmetic.unitOf(width) : 1;
    }

    /** For other Dⱼ, of which none is negative. */
    SquaredWeights times(double[] dispersion) {
        return new SquaredWeights(fits, rows.withDispersion(dispersion));
    }

    double[] at(double[][] points, boolean ofSlope) {
        return (ofSlope ? ofRises : ofValues).get().at(points, false).estimates.variances();
    }

    /** The sums for the value, and the leverages. */
    Estimates influenceAt(double[][] points) {
        return ofValues.get().at(points, false).estimates;
    }

    private LocalFits influence(Model model) {
        return fits.over(rows, model, true, Allowance.ofInfluence(fits.settings.tolerance(), rows.heaviestPrior()));
    }
}
