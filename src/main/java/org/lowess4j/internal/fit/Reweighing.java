package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.Robustness;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Workers;

/**
 * Robustness, which every estimator shares: after each fit it weighs down the rows with large residuals, or says to
 * stop. The estimator loads y, and fits for as long as {@link #reweigh} says so.
 */
public final class Reweighing implements Workers.Task {
    /** Derived: a chunk's weights, y and fitted values stay in the second-level cache. */
    private static final int CHUNK = 4096;

    /** Chosen: more make long work even of few rows, which an interrupt must then end. */
    static final int FEW_REFITS = 16;

    private final double[] robustness;

    private final Settings settings;
    private final Rows rows;
    private final Workers workers;
    private final Selector selector;

    /** |y − fitted| after the last fit. */
    private final double[] sizes;

    private final ExactFits exactFits;
    private double limit;
    private double @Nullable [] spread;
    private int refits;
    private int mostRefits;

    /** The last two are for {@link ExactFits}. */
    public Reweighing(Settings settings, Rows rows, @Nullable Pass atRows, boolean fromAllRows) {
        this.settings = settings;
        this.rows = rows;
        this.workers = settings.workers();
        this.robustness = rows.prior() == null ? rows.weight() : new double[rows.capacity()];
        this.selector = new Selector(Backends.forJob(0));
        this.sizes = new double[settings.iterations() > 0 ? rows.capacity() : 0];
        this.exactFits = new ExactFits(rows.y(), sizes, settings.scaleQuantile(), selector, atRows, fromAllRows);
        start();
    }

    /** For an estimator in which every row has a part in every value. */
    public Reweighing(Settings settings, Rows rows) {
        this(settings, rows, null, true);
    }

    /** Makes room now, so that no later call will allocate. */
    public void reserve() {
        selector.reserve(sizes.length);
    }

    /** Gives the rows their prior weights, as they have at first, once a new y is loaded. */
    public void start() {
        refits = 0;
        mostRefits = settings.iterationsFor(rows);
        exactFits.resize(rows.size());
        rows.resetWeights();
        if (rows.prior() != null) {
            Arrays.fill(robustness, 0, rows.size(), 1);
        }
    }

    /** Spares an estimator whose fitted values are costly from finding them for nothing. */
    public boolean hasRefitsLeft() {
        return refits < mostRefits;
    }

    /**
     * Takes the last fit's values in the rows' order. Returns true if it has changed the weights, and wants a refit.
     */
    public boolean reweigh(double[] fitted) {
        if (!hasRefitsLeft()) {
            return false;
        }
        Workers.stopIfInterrupted(refits / FEW_REFITS);
        findSizes(rows.y(), fitted, sizes, rows.size());
        double scale = selector.quantile(sizes, 0, rows.size(), settings.scaleQuantile());
        if (scale == 0 || exactFits.areMost(scale, refits == 0)) {
            return false;
        }
        limit = limit(settings, scale);
        workers.run(Workers.chunks(rows.size(), CHUNK), this);
        rows.setReweighed(true);
        refits++;
        return true;
    }

    public boolean reweigh(Pass atPlaces) {
        return hasRefitsLeft() && reweigh(inRowOrder(atPlaces.estimates.values()));
    }

    /** Gives each row the value of its place. */
    public double[] inRowOrder(double[] atPlaces) {
        if (!rows.layout.hasTies()) {
            return atPlaces;
        }
        spread = rows.layout.spread(atPlaces, spread);
        return spread;
    }

    /** The weights that the last fit used. */
    public double[] robustness() {
        return robustness;
    }

    public int refits() {
        return refits;
    }

    /** Reweighs a chunk of rows. */
    @Override
    public void run(int worker, int chunk) {
        int from = chunk * CHUNK;
        int to = Workers.end(chunk, CHUNK, rows.size());
        weigh(settings.robustness(), sizes, limit, robustness, from, to);
        double[] prior = rows.prior();
        double[] weight = rows.weight();
        for (int i = from; prior != null && i < to; i++) {
            weight[i] = prior[i] * robustness[i];
        }
    }

    public static void findSizes(double[] y, double[] fitted, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.abs(y[i] - fitted[i]);
        }
    }

    /** The size of a residual that has u = 1. */
    public static double limit(Settings settings, double scale) {
        return Math.max(Double.MIN_VALUE, Math.min(Double.MAX_VALUE, settings.cutoff() * scale));
    }

    /** Turns the sizes of residuals into weights. */
    public static void weigh(Robustness shape, double[] sizes, double limit, double[] out, int from, int to) {
        if (shape == Robustness.BISQUARE) {
            // C2 vectorizes this loop, since it has no branch.
            for (int i = from; i < to; i++) {
                double u = sizes[i] / limit;
                double root = Math.max(0, 1 - u * u);
                out[i] = root * root;
            }
            return;
        }
        for (int i = from; i < to; i++) {
            double u = sizes[i] / limit;
            out[i] = u < 1
                    ? (shape == Robustness.TRICUBE ? Kernels.withinReach(Kernel.TRICUBE, u) : 1)
                    : shape == Robustness.HUBER ? 1 / u : 0;
        }
    }

    /** The derivative of u·weight(u), at the u that has this weight. */
    public static double slopeAt(Robustness shape, double weight) {
        return switch (shape) {
            case BISQUARE -> 5 * weight - 4 * Math.sqrt(weight);
            case TRICUBE -> 10 * weight - 9 * StrictMath.cbrt(weight * weight);
            case TALWAR, HUBER -> weight == 1 ? 1 : 0;
        };
    }
}
