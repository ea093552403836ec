package org.lowess4j.internal.fit;

import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;

/** The exact results at one point, by channel, and how far interpolation may be off near it. */
final class Sample {
    final double[] point;
    final double[] exact;
    final double[] allowed;
    final int rules;

    Sample(double[] point, Estimates results, int j, Allowance allowance) {
        this.point = point;
        this.exact = new double[results.channels()];
        this.allowed = new double[exact.length];
        this.rules = results.rules(j) & ~Estimate.MAY_BE_SLIVER;
        for (int channel = 0; channel < exact.length; channel++) {
            exact[channel] = results.get(j, channel);
            allowed[channel] = allowance.near(point, results, j, channel);
        }
    }
}
