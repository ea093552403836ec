package org.lowess4j.seasons;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.lowess4j.Robustness;
import org.lowess4j.Warning;
import org.lowess4j.internal.seasons.StlRun;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;

/**
 * The parts of a series: y = trend + seasonal + remainder. It is immutable, threads may share it, and each array that
 * it gives is a copy with a value for every step. All are NaN at the steps of phases that never occur, such as
 * weekends.
 */
public final class Decomposition {
    /** As a share of the largest |y|. */
    private static final double ROUNDING = 1e-14;

    private final Stl options;
    private final double[] y;
    private final double[] trend;
    private final double[] weights;
    private final double[][] seasonal;
    private final double lastTrend;
    private final double lastRise;
    private final int iterations;
    private final List<Warning> warnings;

    /** y and the parts are those at the open steps. */
    Decomposition(Stl options, OpenSteps open, double[] y, StlRun.Parts parts) {
        this.options = options;
        this.y = open.spread(y);
        this.trend = open.spread(parts.trend());
        this.seasonal = Arrays.stream(parts.seasonal()).map(open::spread).toArray(double[][]::new);
        this.weights = open.spread(parts.weights());
        this.lastTrend = parts.trend()[y.length - 1];
        this.lastRise = lastTrend - parts.trend()[y.length - 2];
        this.iterations = parts.refits();
        this.warnings = parts.warnings();
    }

    /** {@return the trend, also where y is missing} */
    public double[] trend() {
        return trend.clone();
    }

    /** {@return the sum of the seasonal parts, also where y is missing} */
    public double[] seasonal() {
        double[] sum = seasonal[0].clone();
        for (int part = 1; part < seasonal.length; part++) {
            add(1, seasonal[part], sum);
        }
        return sum;
    }

    /**
     * {@return the seasonal part of one period}
     *
     * @param period one of the periods
     */
    public double[] seasonal(int period) {
        return seasonal[options.rankOf(period)].clone();
    }

    /** {@return y less the seasonal parts; NaN where y is missing} */
    public double[] seasonallyAdjusted() {
        return add(-1, seasonal(), y.clone());
    }

    /** {@return y less the seasonal parts and the trend; NaN where y is missing} */
    public double[] remainder() {
        return add(-1, trend, seasonallyAdjusted());
    }

    /**
     * Goes on past the last step: the trend rises as it did in that step, and each seasonal part repeats its last
     * cycle. Phases that never occur have NaN, and the trend stands still during them.
     *
     * @param steps how many, at least 0
     * @return the sum of those parts at each further step
     */
    public double[] forecast(int steps) {
        double[] forecast = new double[Checks.count("steps", steps, 0)];
        for (int period : options.periods().stream().sorted().toList()) {
            double[] part = seasonal[options.rankOf(period)];
            for (int j = 0; j < steps; j++) {
                forecast[j] += part[y.length - period + j % period];
            }
        }
        for (int j = 0, open = 0; j < steps; j++) {
            open += Double.isNaN(forecast[j]) ? 0 : 1;
            forecast[j] += lastTrend + open * lastRise;
        }
        return forecast;
    }

    /** {@return the weights of the last pass, from 0 for an outlier to 1; NaN where y is missing} */
    public double[] robustnessWeights() {
        return weights.clone();
    }

    /**
     * {@return 1 − Var(remainder) / Var(trend + remainder), but at least 0: near 1 for a strong trend} It leaves out
     * the values that robustness found beyond its cutoff.
     */
    public double trendStrength() {
        return strength(trend);
    }

    /**
     * {@return the same as {@link #trendStrength} for the seasonal part of one period}
     *
     * @param period one of the periods
     */
    public double seasonalStrength(int period) {
        return strength(seasonal[options.rankOf(period)]);
    }

    /** {@return the same as {@link #trendStrength} for the sum of the seasonal parts} */
    public double seasonalStrength() {
        return strength(seasonal());
    }

    /** {@return the robustness iterations that ran, which are fewer than asked for if most values fit exactly} */
    public int iterations() {
        return iterations;
    }

    /** {@return the options that made it, which tell the windows that were used} */
    public Stl options() {
        return options;
    }

    /** {@return what may mislead about it} */
    public List<Warning> warnings() {
        return warnings;
    }

    /** A part and a remainder that are both rounding error have no strength. */
    private double strength(double[] part) {
        // Huber's weights never reach 0, but are below 1 just beyond the cutoff.
        boolean neverZero = options.robustness() == Robustness.HUBER;
        int[] kept = Indexing.where(y.length, step -> neverZero ? weights[step] == 1 : weights[step] > 0);
        double[] remainder = Indexing.gather(remainder(), kept);
        double unit = Arithmetic.unitOf(Indexing.largest(Indexing.gather(y, kept)));
        double together = variance(add(1, Indexing.gather(part, kept), remainder.clone()), unit);
        return together >= ROUNDING * ROUNDING ? Math.max(0, 1 - variance(remainder, unit) / together) : 0;
    }

    private static double variance(double[] values, double unit) {
        return new Variance(false)
                .evaluate(Arrays.stream(values).map(value -> value / unit).toArray());
    }

    private static double[] add(double sign, double[] values, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] += sign * values[i];
        }
        return out;
    }
}
