package org.lowess4j;

import java.util.List;
import org.lowess4j.internal.support.Checks;

/** A pointwise band around a curve, with one entry for each target. Immutable. */
public final class Band {
    private final double[] center;
    private final double[] standardErrors;
    private final double[] lower;
    private final double[] upper;
    private final double level;
    private final List<Warning> warnings;

    /** It keeps the arrays. */
    Band(
            double[] center,
            double[] standardErrors,
            double[] lower,
            double[] upper,
            double level,
            List<Warning> warnings) {
        this.center = center;
        this.standardErrors = standardErrors;
        this.lower = lower;
        this.upper = upper;
        this.level = Checks.probability("level", level);
        this.warnings = warnings;
    }

    /**
     * {@return a band with the given edges}
     *
     * @param center the curve
     * @param standardErrors its standard errors
     * @param lower the lower edge
     * @param upper the upper edge
     * @param level the coverage, strictly between 0 and 1
     */
    public static Band of(double[] center, double[] standardErrors, double[] lower, double[] upper, double level) {
        int count = Checks.present("center", center).length;
        Checks.length("standardErrors", standardErrors, count, "the length of center");
        Checks.length("lower", lower, count, "the length of center");
        Checks.length("upper", upper, count, "the length of center");
        return new Band(center.clone(), standardErrors.clone(), lower.clone(), upper.clone(), level, List.of());
    }

    /**
     * {@return the band center ± multiplier × standard error}
     *
     * @param center the curve
     * @param standardErrors its standard errors
     * @param multiplier the quantile that gives the coverage
     * @param level the coverage, strictly between 0 and 1
     */
    public static Band symmetric(double[] center, double[] standardErrors, double multiplier, double level) {
        Checks.length(
                "standardErrors", standardErrors, Checks.present("center", center).length, "the length of center");
        double[] lower = new double[center.length], upper = new double[center.length];
        for (int j = 0; j < center.length; j++) {
            lower[j] = center[j] - multiplier * standardErrors[j];
            upper[j] = center[j] + multiplier * standardErrors[j];
        }
        return new Band(center.clone(), standardErrors.clone(), lower, upper, level, List.of());
    }

    /** {@return the curve that the band surrounds} */
    public double[] center() {
        return center.clone();
    }

    /** {@return the standard errors; for a prediction band they include the noise of the new row} */
    public double[] standardErrors() {
        return standardErrors.clone();
    }

    /** {@return the lower edge} */
    public double[] lower() {
        return lower.clone();
    }

    /** {@return the upper edge} */
    public double[] upper() {
        return upper.clone();
    }

    /** {@return the coverage aimed for at each target, such as 0.95} */
    public double level() {
        return level;
    }

    /**
     * Lists what may mislead in an analytic band: what its fit warns of, gaps and overshoots at its targets, and noise
     * that is not as assumed. A bootstrap's warnings are on its result.
     *
     * @return at most one warning of each code
     */
    public List<Warning> warnings() {
        return warnings;
    }
}
