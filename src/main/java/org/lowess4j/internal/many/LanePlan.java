package org.lowess4j.internal.many;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.LaneQuantiles;
import org.lowess4j.internal.backend.LaneRows;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.fit.ExactFits;
import org.lowess4j.internal.fit.Reweighing;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.lanes.LanePass;
import org.lowess4j.internal.lanes.Lanes;
import org.lowess4j.internal.lanes.Stencils;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Workers;

/**
 * Smooths a block of series at once, a series to a lane, as a {@link FitPlan} does one. A series with a missing or a
 * huge y is left to that, as is one whose rounding could decide when robustness stops. One thread at a time.
 */
final class LanePlan {
    /** Derived: a larger y could overflow in sums that the guard lets pass. */
    private static final double LARGEST_Y = 1e250;

    private final FitPlan plan;
    private final Settings settings;
    private final Rows rows;
    private final Lanes lanes;
    private final LanePass atRows;
    private final LanePass atSkipped;
    private final LaneQuantiles quantiles;
    private final ExactFits exactFits;

    // For each lane: its least and largest y, the one that y is taken about, its residuals' scale, and cutoff × scale.
    private final double[] low;
    private final double[] high;
    private final double[] reference;
    private final double[] scale;
    private final double[] limit;

    // One lane's residuals and values.
    private final double[] sizes;
    private final double[] atPlaces;
    private final double[] atPoints;

    private double[][] series = {};
    private double[][] fitted = {};
    private int first;

    LanePlan(FitPlan plan, Settings settings, Stencils ofRows, Stencils ofSkipped, int capacity, Backend backend) {
        boolean isRobust = settings.iterations() > 0;
        this.plan = plan;
        this.settings = settings;
        this.rows = plan.atRows.engine.rows;
        this.lanes = new Lanes(plan.atRows.engine, capacity, isRobust, backend);
        this.atRows = new LanePass(lanes, ofRows, plan.atRows);
        this.atSkipped = new LanePass(lanes, ofSkipped, plan.atSkipped);
        this.sizes = new double[rows.size()];
        this.atPlaces = new double[plan.atRows.targets.count()];
        this.atPoints = new double[plan.atSkipped.targets.count()];
        this.low = new double[capacity];
        this.high = new double[capacity];
        this.reference = new double[capacity];
        this.scale = new double[capacity];
        this.limit = new double[capacity];
        this.quantiles = new LaneQuantiles(isRobust ? rows.size() : 1, settings.scaleQuantile(), backend);
        this.exactFits = new ExactFits(rows.y(), sizes, settings.scaleQuantile(), new Selector(backend), null, false);
    }

    /** Sets {@code out[s]} for those of the series [from, to) that it can smooth. The caller has checked them. */
    void smooth(double[][] all, int from, int to, double[][] out) {
        series = all;
        fitted = out;
        first = from;
        lanes.start(to - from);
        load();
        atRows.fit();
        atSkipped.fit();
        for (int refits = 0; refits < settings.iterations() && reweigh(); refits++) {
            Workers.stopIfInterrupted();
            lanes.refresh();
            atRows.refit();
            atSkipped.refit();
        }
        for (int lane = 0; lane < lanes.count(); lane++) {
            if (lanes.isOpen()[lane]) {
                finish(lane);
            }
        }
    }

    /**
     * Each y is taken about the number in its range that is nearest to 0. That keeps an offset's digits, and makes no y
     * larger.
     */
    private void load() {
        double[][] y = lanes.y.rows();
        lanes.y.write(series, first, first + lanes.count(), rows.layout.order());
        System.arraycopy(y[0], 0, low, 0, lanes.count());
        System.arraycopy(y[0], 0, high, 0, lanes.count());
        for (int row = 1; row < rows.size(); row++) {
            widen(y[row], low, high, lanes.count());
        }
        for (int lane = 0; lane < lanes.count(); lane++) {
            reference[lane] = Math.max(low[lane], Math.min(high[lane], 0));
            // A missing y has made the range NaN.
            lanes.isOpen()[lane] = largestY(lane) <= LARGEST_Y;
        }
        for (int row = 0; row < rows.size(); row++) {
            Arithmetic.addScaled(-1, reference, y[row], lanes.count());
        }
    }

    private static void widen(double[] y, double[] low, double[] high, int count) {
        for (int s = 0; s < count; s++) {
            low[s] = Math.min(low[s], y[s]);
            high[s] = Math.max(high[s], y[s]);
        }
    }

    private double largestY(int lane) {
        return Math.max(-low[lane], high[lane]);
    }

    /** Returns false if no lane wants a refit. */
    private boolean reweigh() {
        double[] x = rows.x();
        double[][] weights = lanes.robustness.rows();
        for (int row = 0, place = 0; row < rows.size(); row++) {
            place += row > 0 && x[row - 1] < x[row] ? 1 : 0;
            Reweighing.findSizes(lanes.y.rows()[row], atRows.values.rows()[place], weights[row], lanes.count());
        }
        quantiles.find(lanes.robustness, lanes.scratch(), lanes.isOpen(), lanes.count(), scale);
        boolean any = false;
        for (int lane = 0; lane < lanes.count(); lane++) {
            limit[lane] = Reweighing.limit(settings, scale[lane]);
            lanes.isOpen()[lane] = lanes.isOpen()[lane] && goesOn(lane);
            any |= lanes.isOpen()[lane];
        }
        for (int row = 0; any && row < rows.size(); row++) {
            divide(weights[row], limit, lanes.count());
            Reweighing.weigh(settings.robustness(), weights[row], 1, weights[row], 0, lanes.count());
        }
        return any;
    }

    private static void divide(double[] sizes, double[] limit, int count) {
        for (int s = 0; s < count; s++) {
            sizes[s] /= limit[s];
        }
    }

    /**
     * The method's rule on outcomes, and its stopping rules. A lane that surely stops is finished here, and one that
     * may is left unfinished.
     */
    private boolean goesOn(int lane) {
        if (high[lane] == 1 && low[lane] >= 0) {
            rows.layout.gather(series[first + lane], 0, rows.y());
            if (settings.iterationsFor(rows) == 0) {
                finish(lane);
                return false;
            }
        }
        if (ExactFits.areRuledOut(settings.scaleQuantile(), rows.size(), scale[lane], largestY(lane))) {
            return true;
        }
        System.arraycopy(lanes.robustness.read(lane), 0, sizes, 0, sizes.length);
        rows.layout.gather(series[first + lane], 0, rows.y());
        if (scale[lane] == 0 || exactFits.areMost(scale[lane], true)) {
            finish(lane);
            return false;
        }
        return !exactFits.mayBeMost(high[lane] - low[lane]);
    }

    private void finish(int lane) {
        double[] out = new double[plan.size()];
        fitted[first + lane] = out;
        if (rows.layout.order() == null && atPlaces.length == out.length) {
            read(atRows.values, lane, out);
        } else {
            plan.restore(read(atRows.values, lane, atPlaces), read(atSkipped.values, lane, atPoints), out, 0);
        }
    }

    private double[] read(LaneRows matrix, int lane, double[] out) {
        double[] column = matrix.read(lane);
        double offset = reference[lane];
        for (int row = 0; row < out.length; row++) {
            out[row] = column[row] + offset;
        }
        return out;
    }
}
