package org.lowess4j.uncertainty;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Smoother;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.wrappers.Smoothers;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;
import org.lowess4j.stored.StoredForm;

/**
 * Refits a smoother on bags of rows drawn with replacement, to see how much its curve varies. One seed gives the same
 * bits on any number of threads. Instances are immutable and thread-safe, and compare and serialize as
 * {@link org.lowess4j.Lowess} does.
 */
public final class Bootstrap implements Serializable {
    private static final long serialVersionUID = 1;

    /** None, since the stored form stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    /** Keeps a product such as 0.07·100 from being rounded up to 8. */
    private static final double SLACK = 1e-7;

    private final Smoother smoother;
    private final int runs;

    /** A share of the rows, or a number of them. The other is 0. */
    private final double bag;

    private final int bagSize;
    private final long seed;

    /** Null if rows are drawn one by one. */
    private final int @Nullable [] clusters;

    private final Execution execution;

    private Bootstrap(
            Smoother smoother,
            int runs,
            double bag,
            int bagSize,
            long seed,
            int @Nullable [] clusters,
            Execution execution) {
        this.smoother = smoother;
        this.runs = runs;
        this.bag = bag;
        this.bagSize = bagSize;
        this.seed = seed;
        this.clusters = clusters;
        this.execution = execution;
    }

    /**
     * {@return a bootstrap of 1,000 runs with full bags and seed 0, on one thread}
     *
     * @param smoother what each run fits
     */
    public static Bootstrap of(Smoother smoother) {
        return new Bootstrap(Checks.present("smoother", smoother), 1000, 1, 0, 0, null, Execution.QUIET);
    }

    /**
     * {@return a copy with another number of runs}
     *
     * @param runs at least 2
     */
    public Bootstrap withRuns(int runs) {
        return new Bootstrap(smoother, Checks.count("runs", runs, 2), bag, bagSize, seed, clusters, execution);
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
        return new Bootstrap(smoother, runs, fraction, 0, seed, clusters, execution);
    }

    /**
     * {@return a copy whose bags hold a fixed number of rows}
     *
     * @param rows at least 1
     */
    public Bootstrap withBagSize(int rows) {
        return new Bootstrap(smoother, runs, 0, Checks.count("bagSize", rows, 1), seed, clusters, execution);
    }

    /**
     * Draws whole clusters of rows, for rows that share their noise, such as repeated weighings of one animal. A bag's
     * share and size then count clusters.
     *
     * @param clusters any label for each row that will be given to {@code run}; rows with one label are drawn together
     * @return a copy that draws those
     */
    public Bootstrap withClusters(int[] clusters) {
        return new Bootstrap(
                smoother,
                runs,
                bag,
                bagSize,
                seed,
                Checks.present("clusters", clusters).clone(),
                execution);
    }

    /**
     * {@return a copy that draws other bags}
     *
     * @param seed any number
     */
    public Bootstrap withSeed(long seed) {
        return new Bootstrap(smoother, runs, bag, bagSize, seed, clusters, execution);
    }

    /**
     * {@return a copy that runs its runs on several threads; the results keep their bits}
     *
     * @param threads how many, the calling thread included
     */
    public Bootstrap withThreads(int threads) {
        return new Bootstrap(smoother, runs, bag, bagSize, seed, clusters, execution.withThreads(threads));
    }

    /**
     * {@return a copy that shares its runs with your executor}
     *
     * @param executor runs the helpers
     * @param threads how many work at once, the calling thread included
     */
    public Bootstrap withExecutor(Executor executor, int threads) {
        return new Bootstrap(smoother, runs, bag, bagSize, seed, clusters, execution.withExecutor(executor, threads));
    }

    /**
     * {@return a copy that reports the share of its runs that are done}
     *
     * @param listener gets rising fractions that end in 1, one call at a time, from any working thread
     */
    public Bootstrap withProgress(DoubleConsumer listener) {
        return new Bootstrap(smoother, runs, bag, bagSize, seed, clusters, execution.withListener(listener));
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
        Bags bags = new Bags(smoother, data, clusters, grid);
        int size = bagSize > 0 ? bagSize : (int) Math.max(1, Math.ceil(bag * bags.clusters() - SLACK));
        long[] seeds = new SplittableRandom(seed).longs(runs).toArray();
        return new BootstrapResult(
                bags,
                Smoothers.atPartsOf(grid, () -> execution.map(runs, run -> bags.run(size, seeds[run]))),
                execution.workers());
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof Bootstrap that && describe().equals(that.describe());
    }

    @Override
    public int hashCode() {
        return describe().hashCode();
    }

    @Override
    public String toString() {
        return describe().toString();
    }

    private Description describe() {
        return Description.of("Bootstrap")
                .and("base", smoother)
                .and("runs", runs)
                .and("bag", bag > 0 ? bag : null)
                .and("bagSize", bagSize > 0 ? bagSize : null)
                .and("seed", seed)
                .and("clusters", clusters)
                .and("threads", execution.workers().threads());
    }

    /**
     * {@return the stored form}
     *
     * @throws NotSerializableException if its smoother is not serializable
     */
    private Object writeReplace() throws NotSerializableException {
        return new Stored(describe());
    }

    /**
     * Refuses a stream that goes around the stored form and its checks.
     *
     * @param in the stream
     * @throws InvalidObjectException always
     */
    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw Reading.bypassed();
    }

    private static final class Stored extends StoredForm {
        private static final long serialVersionUID = 2;

        Stored(Description description) throws NotSerializableException {
            super(description);
        }

        @Override
        protected Object restore(Reading stored) {
            Bootstrap bootstrap = of(stored.take("base", Smoother.class))
                    .withRuns(stored.count("runs"))
                    .withSeed(stored.take("seed", Long.class))
                    .withThreads(stored.count("threads"));
            bootstrap =
                    stored.has("clusters") ? bootstrap.withClusters(stored.take("clusters", int[].class)) : bootstrap;
            return stored.has("bag")
                    ? bootstrap.withBag(stored.number("bag"))
                    : bootstrap.withBagSize(stored.count("bagSize"));
        }
    }
}
