package org.lowess4j.internal.engine;

import static org.lowess4j.internal.model.Estimate.COLUMN_DROPPED;
import static org.lowess4j.internal.model.Estimate.MAY_BE_SLIVER;
import static org.lowess4j.internal.model.Estimate.WITHOUT_ROBUSTNESS;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Limits;
import org.lowess4j.internal.support.Indexing;

/**
 * Step 5 of the method, after any formulation. Robustness can leave a window with only a few rows that nearly coincide,
 * and their polynomial then shoots off. Such a target gets the next lower degree. One thread at a time.
 */
final class Slivers {
    private static final double LIMIT_SQUARED = Limits.SLIVER_GAIN * Limits.SLIVER_GAIN;

    /** Chosen: enough targets for MOMENTS to share its work among them, and few enough for a small scratch. */
    private static final int BATCH = 4096;

    private final Engine engine;
    private final Backend backend;

    // These are made on demand, since most fits have no sliver and a small one notices every allocation.
    private @Nullable Estimates gain;
    private @Nullable Estimates gainWithout;
    private @Nullable Fitter ofGain;
    private @Nullable Fitter ofGainWithout;
    private @Nullable Fitter ofLowerDegree;
    private @Nullable Slivers next;

    Slivers(Engine engine, Backend backend) {
        this.engine = engine;
        this.backend = backend;
    }

    /** Looks at those of the targets [from, to) that their fitter could not rule out. */
    void lower(Targets targets, int from, int to, Estimates out) {
        for (int j = from, end; (j = out.runEnd(j, to, MAY_BE_SLIVER, 0)) < to; j = Math.max(end, j + 1)) {
            end = out.runEnd(j, j + Math.min(BATCH, to - j), MAY_BE_SLIVER | WITHOUT_ROBUSTNESS, MAY_BE_SLIVER);
            if (end > j) {
                lowerBatch(targets, j, end, out);
            }
        }
    }

    private void lowerBatch(Targets targets, int from, int to, Estimates out) {
        Engine withRobustness = engine.forSlivers().gain();
        if (gain == null || gainWithout == null || ofGain == null) {
            gain = new Estimates(Math.min(BATCH, targets.capacity()), engine.rows.dimensions, false, true);
            gainWithout = new Estimates(gain.count(), engine.rows.dimensions, false, true);
            ofGain = withRobustness.newFitter(backend);
        }
        ofGain.fit(targets, from, to, gain.startAt(from));
        if (Indexing.largest(gain.variances(), 0, to - from) <= LIMIT_SQUARED) {
            return;
        }
        Engine without = engine.forSlivers().gainWithoutRobustness();
        ofGainWithout = ofGainWithout == null ? without.newFitter(backend) : ofGainWithout;
        ofGainWithout.fit(targets, from, to, gainWithout.startAt(from));
        double[] limits = gainWithout.variances();
        for (int j = from; j < to; j++) {
            limits[j - from] = LIMIT_SQUARED * Math.max(1, limits[j - from]);
        }
        for (int j = from, end; j < to; j = end + 1) {
            end = j;
            while (end < to && gain.variances()[end - from] > limits[end - from]) {
                end++;
            }
            if (end > j) {
                refit(targets, j, end, out);
            }
        }
    }

    private void refit(Targets targets, int from, int to, Estimates out) {
        Engine lower = engine.forSlivers().lowerDegree();
        if (ofLowerDegree == null) {
            ofLowerDegree = lower.newFitter(backend);
            next = engine.model.degree > 1 ? new Slivers(lower, backend) : null;
        }
        ofLowerDegree.fit(targets, from, to, out);
        if (next != null) {
            next.lower(targets, from, to, out);
        }
        out.addRules(from, to, COLUMN_DROPPED);
    }
}
