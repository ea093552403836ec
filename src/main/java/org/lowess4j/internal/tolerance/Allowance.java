package org.lowess4j.internal.tolerance;

import org.lowess4j.internal.model.Estimates;

/** How far an interpolated result may be from the exact one. */
@FunctionalInterface
public interface Allowance {
    /**
     * For one channel of {@link Estimates} near a point, whose exact results are entry j; infinite if it has no bound.
     */
    double near(double[] point, Estimates exact, int j, int channel);

    /** Bounds the value alone. */
    static Allowance absolute(double amount) {
        return (point, exact, j, channel) -> channel == 0 ? amount : Double.POSITIVE_INFINITY;
    }

    /** Bounds the value alone, by a share of itself. */
    static Allowance relative(double share) {
        return (point, exact, j, channel) ->
                channel == 0 ? share * Math.abs(exact.values()[j]) : Double.POSITIVE_INFINITY;
    }

    /**
     * Bounds leverage and variance, each by a share of itself: at most 2%, and so little that a standard error moves by
     * a quarter of the tolerance. That error is about σ·√leverage.
     */
    static Allowance ofInfluence(double tolerance, double heaviestPrior) {
        return (point, exact, j, channel) -> channel == 0
                ? Double.POSITIVE_INFINITY
                : Math.abs(exact.get(j, channel))
                        * Math.min(0.02, tolerance / (2 * Math.sqrt(Math.abs(exact.leverages()[j]) * heaviestPrior)));
    }
}
