package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.lowess4j.internal.backend.ArrayOps;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.order.Selector;
import org.lowess4j.internal.parallel.Workers;
import org.lowess4j.internal.rows.Sample;

/** Fit, weigh down the rows with large residuals, and fit again. Every estimator shares this loop. */
final class RobustLoop {
    private static final int CHUNK = 1 << 15;

    /** A residual below this share of |y − median y|, plus a few ulps of y, counts as exact. */
    private static final double EXACT = 1e-10;

    private static final int EXACT_ULPS = 4;

    /** One fit under the sample's current weights. */
    interface Pass {
        void fit();

        /** The last fit's values, in the rows' order. */
        double[] fitted();
    }

    /** The weights that the last fit used. */
    final double[] robustness;

    private final RobustSpec spec;
    private final Sample sample;
    private final Workers workers;
    private final Selector selector = new Selector();
    private final Workers.Task measure = this::measure;
    private final Workers.Task reweigh = this::reweigh;
    private final double[] residual;
    private double[] fitted;
    private double limit;

    RobustLoop(RobustSpec spec, Sample sample, Workers workers) {
        this.spec = spec;
        this.sample = sample;
        this.workers = workers;
        this.robustness = sample.prior == null ? sample.weight : new double[sample.y.length];
        this.residual = new double[spec.iterations() > 0 ? sample.y.length : 0];
        this.fitted = residual;
    }

    void reserve() {
        selector.reserve(residual.length);
    }

    /** Returns the number of refits. */
    int run(Pass pass) {
        int n = robustness.length;
        Arrays.fill(robustness, 1);
        sample.reweighed = false;
        if (sample.prior != null) {
            System.arraycopy(sample.prior, 0, sample.weight, 0, n);
        }
        pass.fit();
        double boundOnY = spec.iterations() > 0 ? boundY() : 0;
        for (int refits = 0; refits < spec.iterations(); refits++) {
            fitted = pass.fitted();
            workers.run(Workers.chunks(n, CHUNK), measure);
            double scale = selector.quantile(residual, 0, n, spec.scaleQuantile());
            if (scale == 0 || isExact(scale, boundOnY)) {
                return refits;
            }
            limit = Math.max(Double.MIN_VALUE, spec.cutoff() * scale);
            workers.run(Workers.chunks(n, CHUNK), reweigh);
            sample.reweighed = true;
            pass.fit();
        }
        return spec.iterations();
    }

    int rejectedRows() {
        return Backends.arrays().countBelow(robustness, 0, robustness.length, Double.MIN_VALUE);
    }

    private void measure(int worker, int chunk) {
        double[] y = sample.y;
        for (int i = chunk * CHUNK, end = Workers.end(chunk, CHUNK, y.length); i < end; i++) {
            residual[i] = Math.min(Double.MAX_VALUE, Math.abs(y[i] - fitted[i]));
        }
    }

    private void reweigh(int worker, int chunk) {
        int from = chunk * CHUNK, to = Workers.end(chunk, CHUNK, robustness.length);
        RobustShape shape = spec.shape();
        for (int i = from; i < to; i++) {
            robustness[i] = shape.weight(residual[i] / limit);
        }
        double[] prior = sample.prior;
        for (int i = from; prior != null && i < to; i++) {
            sample.weight[i] = prior[i] * robustness[i];
        }
    }

    /** A guess from two rows that a SIMD scan confirms, or infinity. */
    private double boundY() {
        double[] y = sample.y;
        double guess = 0x1p16 * Math.max(Math.abs(y[0]), Math.abs(y[y.length / 2]));
        ArrayOps ops = Backends.arrays();
        return ops.countBelow(y, 0, y.length, guess) == y.length && ops.countBelow(y, 0, y.length, -guess) == 0
                ? guess
                : Double.POSITIVE_INFINITY;
    }

    private boolean isExact(double scale, double boundOnY) {
        double[] y = sample.y;
        int n = y.length;
        // Noisy data need no median of y: too few of their residuals are small even beside a bound on all of y.
        double loosest = 3 * EXACT * boundOnY;
        if (spec.scaleQuantile() <= 0.5
                ? scale > loosest
                : Backends.arrays().countBelow(residual, 0, n, loosest) <= n / 2) {
            return false;
        }
        double median = selector.quantile(y, 0, n, 0.5);
        int exact = 0;
        for (int i = 0; i < n; i++) {
            exact += residual[i] <= Math.abs(EXACT * y[i] - EXACT * median) + EXACT_ULPS * Math.ulp(y[i]) ? 1 : 0;
        }
        return exact > n / 2;
    }
}
