package org.lowess4j;

import java.util.List;
import org.lowess4j.internal.bands.ArrayBand;

/** A pointwise band around a curve, with one entry for each target. Immutable. */
public abstract sealed class Band permits ArrayBand {
    /** Only the library makes one. */
    protected Band() {}

    /** {@return the curve that the band surrounds} */
    public abstract double[] center();

    /** {@return the standard errors; for a prediction band they include the noise of the new row} */
    public abstract double[] standardErrors();

    /** {@return the lower edge} */
    public abstract double[] lower();

    /** {@return the upper edge} */
    public abstract double[] upper();

    /** {@return the coverage aimed for at each target, such as 0.95} */
    public abstract double level();

    /**
     * Lists what may mislead in an analytic band: what its fit warns of, gaps and overshoots at its targets, and noise
     * that is not as assumed. A bootstrap's warnings are on its result.
     *
     * @return at most one warning of each code
     */
    public abstract List<Warning> warnings();
}
