package org.lowess4j.internal.backend;

import java.util.Arrays;
import org.lowess4j.internal.support.Arithmetic;

/**
 * Weighted means under construction, one for each target. Each is kept relative to the first value it received, so that
 * a large common offset costs no digits.
 */
public final class Blend {
    final double[] weight;
    final double[] reference;
    final double[] sum;

    public Blend(int targets) {
        weight = new double[targets];
        reference = new double[targets];
        sum = new double[targets];
    }

    public double weight(int target) {
        return weight[target];
    }

    public double[] means() {
        double[] means = new double[size()];
        Arrays.setAll(means, this::mean);
        return means;
    }

    public int size() {
        return weight.length;
    }

    /** Of the first so many targets. */
    public void clear(int count) {
        Arrays.fill(weight, 0, count, 0);
        Arrays.fill(sum, 0, count, 0);
    }

    /** Adds what so many targets of another blend have received to as many of this one. */
    public void addAll(int first, Blend other, int firstOfOther, int count) {
        for (int i = 0; i < count; i++) {
            add(first + i, other.weight[firstOfOther + i], other.mean(firstOfOther + i));
        }
    }

    public void add(int target, double share, double value) {
        if (share > 0) {
            if (weight[target] == 0) {
                reference[target] = value;
            }
            sum[target] = Arithmetic.fma(share, value - reference[target], sum[target]);
            weight[target] += share;
        }
    }

    /** Σ share·(value − center). */
    public double sumAbout(int target, double center) {
        return Arithmetic.fma(weight[target], reference[target] - center, sum[target]);
    }

    /** The mean, or NaN if the target received nothing. */
    public double mean(int target) {
        return reference[target] + sum[target] / weight[target];
    }
}
