package org.lowess4j.uncertainty;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Band;
import org.lowess4j.Warning;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.bands.ArrayBand;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Workers;

/**
 * The runs of a {@link Bootstrap}. At each target, runs that gave NaN there are left out. A band's standard errors are
 * the runs' standard deviations. These bands do not cover the bias of smoothing. Immutable and thread-safe.
 */
public final class BootstrapResult {
    /** Targets are gathered this many at a time, so that each run's curve is read by whole cache lines. */
    private static final int CHUNK = 16;

    private final Bags bags;
    private final List<Bags.Run> runs;
    private final Workers workers;
    private final int points;
    private @Nullable List<Warning> warnings;

    private interface Summary {
        void summarize(int target, double[] values, int count, Selector selector);
    }

    BootstrapResult(Bags bags, List<Bags.Run> runs, Workers workers) {
        this.bags = bags;
        this.runs = runs;
        this.workers = workers;
        this.points = runs.get(0).curve.length;
    }

    /**
     * Lists what may mislead in the bands: what a fit to all rows warns of, itself and on the grid, and rows that are
     * not independent. The first call makes that fit.
     *
     * @return at most one warning of each code
     */
    public synchronized List<Warning> warnings() {
        if (warnings == null) {
            warnings = bags.warnings(runs());
        }
        return warnings;
    }

    /** {@return the number of runs} */
    public int runs() {
        return runs.size();
    }

    /**
     * {@return one run's values on the grid}
     *
     * @param run which, from 0
     */
    public double[] curve(int run) {
        if (run < 0 || run >= runs()) {
            throw Checks.bad("run", run, "between 0 and " + (runs() - 1));
        }
        return runs.get(run).curve.clone();
    }

    /**
     * Spreads need each run's values at all rows. Unless the grid is the rows, the first request for either fits the
     * runs again.
     *
     * @return for each run, the standard deviation of the absolute residuals in its bag, repeats included
     */
    public double[] inBagSpreads() {
        return spreads().mapToDouble(Bags.Spreads::inBag).toArray();
    }

    /** {@return for each run, the same for the rows outside its bag; NaN if there are fewer than two} */
    public double[] outOfBagSpreads() {
        return spreads().mapToDouble(Bags.Spreads::outOfBag).toArray();
    }

    /**
     * {@return the band between two percentiles of the runs, around their mean}
     *
     * @param level the coverage, strictly between 0 and 1
     */
    public Band percentileBand(double level) {
        double tail = (1 - Checks.probability("level", level)) / 2;
        double[] means = new double[points];
        double[] errors = new double[points];
        double[] lower = new double[points];
        double[] upper = new double[points];
        forEachTarget((target, values, count, selector) -> {
            means[target] = Spread.mean(values, count);
            errors[target] = Spread.deviation(values, count);
            lower[target] = count == 0 ? Double.NaN : selector.quantile(values, 0, count, tail);
            upper[target] = count == 0 ? Double.NaN : selector.quantile(values, 0, count, 1 - tail);
        });
        return new ArrayBand(means, errors, lower, upper, level, List.of());
    }

    /**
     * {@return the band mean ± z × standard deviation of the runs}
     *
     * @param level the coverage, strictly between 0 and 1
     */
    public Band normalBand(double level) {
        double z = new NormalDistribution(null, 0, 1)
                .inverseCumulativeProbability((1 + Checks.probability("level", level)) / 2);
        double[] means = new double[points];
        double[] errors = new double[points];
        double[] lower = new double[points];
        double[] upper = new double[points];
        forEachTarget((target, values, count, selector) -> {
            means[target] = Spread.mean(values, count);
            errors[target] = Spread.deviation(values, count);
            lower[target] = means[target] - z * errors[target];
            upper[target] = means[target] + z * errors[target];
        });
        return new ArrayBand(means, errors, lower, upper, level, List.of());
    }

    private Stream<Bags.Spreads> spreads() {
        return new Execution(workers, null)
                .map(runs(), run -> runs.get(run).spreads.get()).stream();
    }

    private void forEachTarget(Summary summary) {
        workers.run(Workers.chunks(points, CHUNK), (worker, chunk) -> {
            int first = chunk * CHUNK;
            int size = Workers.end(chunk, CHUNK, points) - first;
            double[][] values = new double[size][runs()];
            int[] counts = new int[size];
            for (Bags.Run run : runs) {
                for (int i = 0; i < size; i++) {
                    if (!Double.isNaN(run.curve[first + i])) {
                        values[i][counts[i]++] = run.curve[first + i];
                    }
                }
            }
            Selector selector = new Selector();
            for (int i = 0; i < size; i++) {
                summary.summarize(first + i, values[i], counts[i], selector);
            }
        });
    }
}
