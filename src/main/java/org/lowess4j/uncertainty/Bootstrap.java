package org.lowess4j.uncertainty;

import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import org.lowess4j.Smoother;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.fit.Smoothers;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;

/**
 * Refits a smoother on bags of rows drawn with replacement, to see how much its curve varies. One seed gives the
 * same bits on any number of threads. Instances are immutable and thread-safe.
 */
public final class Bootstrap {
    /** Keeps a product such as 0.07·100 from being rounded up to 8. */
    private static final double SLACK = 1e-7;

    private final Smoother smoother;
    private final int runs;
    private final IntToDoubleFunction bagSize;
    private final long seed;
    private final Execution execution;

    private Bootstrap(Smoother smoother, int runs, IntToDoubleFunction bagSize, long seed, Execution execution) {
        this.smoother = smoother;
        this.runs = runs;
        this.bagSize = bagSize;
        this.seed = seed;
        this.execution = execution;
    }

    /**
     * {@return a bootstrap of 1,000 runs with full bags and seed 0, on one thread}
     *
     * @param smoother what each run fits
     */
    public static Bootstrap of(Smoother smoother) {
        return new Bootstrap(Checks.present("smoother", smoother), 1000, rows -> rows, 0, Execution.QUIET);
    }

    /**
     * {@return a copy with another number of runs}
     *
     * @param runs at least 2
     */
    public Bootstrap withRuns(int runs) {
        return new Bootstrap(smoother, Checks.count("runs", runs, 2), bagSize, seed, execution);
    }

    /**
     * {@return a copy whose bags hold a share of the rows, rounded up; half bags widen a band by about √2}
     *
     * @param fraction above 0 and at most 1
     */
    public Bootstrap withBag(double fraction) {
        if (!(fraction > 0 && fraction <= 1)) {
            throw Checks.bad("bag", fraction, "a fraction above 0 and at most 1; for a number of rows use withBagSize");
        }
        return new Bootstrap(smoother, runs, rows -> Math.max(1, Math.ceil(fraction * rows - SLACK)), seed, execution);
    }

    /**
     * {@return a copy whose bags hold a fixed number of rows}
     *
     * @param rows at least 1
     */
    public Bootstrap withBagSize(int rows) {
        Checks.count("the bag size", rows, 1);
        return new Bootstrap(smoother, runs, available -> rows, seed, execution);
    }

    /**
     * {@return a copy that draws other bags}
     *
     * @param seed any number
     */
    public Bootstrap withSeed(long seed) {
        return new Bootstrap(smoother, runs, bagSize, seed, execution);
    }

    /**
     * {@return a copy that runs its runs on several threads; the results keep their bits}
     *
     * @param threads how many, the calling thread included
     */
    public Bootstrap withThreads(int threads) {
        return new Bootstrap(smoother, runs, bagSize, seed, execution.withThreads(threads));
    }

    /**
     * {@return a copy that shares its runs with your executor}
     *
     * @param executor runs the helpers
     * @param threads how many work at once, the calling thread included
     */
    public Bootstrap withExecutor(Executor executor, int threads) {
        return new Bootstrap(smoother, runs, bagSize, seed, execution.withExecutor(executor, threads));
    }

    /**
     * {@return a copy that reports the share of its runs that are done}
     *
     * @param listener gets rising fractions that end in 1, one call at a time, from any working thread
     */
    public Bootstrap withProgress(DoubleConsumer listener) {
        return new Bootstrap(smoother, runs, bagSize, seed, execution.withListener(listener));
    }

    /**
     * {@return every run's curve on the grid, which takes runs × grid doubles}
     *
     * @param x the predictors
     * @param y one response for each row
     * @param grid the targets
     */
    public BootstrapResult run(double[] x, double[] y, double[] grid) {
        return run(Smoothers.check(smoother, x, y, null), grid);
    }

    /**
     * {@return every run's curve on the grid, which takes runs × grid doubles}
     *
     * @param x the predictors
     * @param y one response for each row
     * @param weights one prior weight for each row, at least 0
     * @param grid the targets
     */
    public BootstrapResult run(double[] x, double[] y, double[] weights, double[] grid) {
        return run(Smoothers.check(smoother, x, y, Checks.present("weights", weights)), grid);
    }

    private BootstrapResult run(Input data, double[] grid) {
        Checks.cells("the table of curves", runs, Checks.points("grid", grid, data.dimensions));
        Allowed.COORDINATES.check("grid", grid, smoother.missingValues());
        Bags bags = new Bags(smoother, data, grid);
        int size = (int) bagSize.applyAsDouble(bags.rows());
        long[] seeds = new SplittableRandom(seed).longs(runs).toArray();
        return new BootstrapResult(
                bags,
                Smoothers.atPartsOf(grid, () -> execution.map(runs, run -> bags.run(size, seeds[run]))),
                execution.workers());
    }
}
