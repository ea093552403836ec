package org.lowess4j.internal.engine;

import static org.lowess4j.internal.model.Estimate.COLUMN_DROPPED;
import static org.lowess4j.internal.model.Estimate.MAY_BE_SLIVER;
import static org.lowess4j.internal.model.Estimate.WITHOUT_ROBUSTNESS;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.engine.SliverEngines.Role;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Limits;
import org.lowess4j.internal.support.Indexing;

/**
 * Step 5 of the method, on top of any formulation. Robustness can leave a window with only a few rows that nearly
 * coincide, and their polynomial then shoots off. Such a target gets the next lower degree.
 */
final class SliverFitter implements Fitter {
    private static final double LIMIT_SQUARED = Limits.SLIVER_GAIN * Limits.SLIVER_GAIN;

    private static final int BATCH = 1024;

    private final Backend backend;
    private final Engine engine;
    private final Fitter fullDegree;
    // These are made on demand, since most fits have no sliver and a small one notices every allocation.
    private @Nullable Map<Role, Fitter> helpers;
    private @Nullable Estimates gain, gainWithout;

    SliverFitter(Engine engine, Fitter fullDegree, Backend backend) {
        this.backend = backend;
        this.engine = engine;
        this.fullDegree = fullDegree;
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        fullDegree.fit(targets, from, to, out);
        if (!engine.rows.isReweighed()) {
            return;
        }
        for (int j = from, end; j < to; j = end) {
            end = out.runEnd(j, j + Math.min(BATCH, to - j), MAY_BE_SLIVER | WITHOUT_ROBUSTNESS, MAY_BE_SLIVER);
            if (end > j) {
                lowerSlivers(targets, j, end, out);
            } else {
                end = Math.max(j + 1, out.runEnd(j, to, MAY_BE_SLIVER, 0));
            }
        }
    }

    private void lowerSlivers(Targets targets, int from, int to, Estimates out) {
        if (gain == null || gainWithout == null) {
            gain = new Estimates(Math.min(BATCH, targets.count), targets.columns().length, false, true);
            gainWithout = new Estimates(Math.min(BATCH, targets.count), targets.columns().length, false, true);
        }
        gain.startAt(from);
        gainWithout.startAt(from);
        helper(Role.GAIN).fit(targets, from, to, gain);
        if (Indexing.largest(gain.variances(), to - from) <= LIMIT_SQUARED) {
            return;
        }
        helper(Role.GAIN_WITHOUT_ROBUSTNESS).fit(targets, from, to, gainWithout);
        for (int j = from, end; j < to; j = end + 1) {
            end = j;
            while (end < to && gain.variance(end) > LIMIT_SQUARED * Math.max(1, gainWithout.variance(end))) {
                end++;
            }
            if (end > j) {
                helper(Role.LOWER_DEGREE).fit(targets, j, end, out);
            }
            for (int sliver = j; sliver < end; sliver++) {
                out.setRules(sliver, out.rules(sliver) | COLUMN_DROPPED);
            }
        }
    }

    private Fitter helper(Role role) {
        Engine current = engine.sliverEngines().get(role);
        if (helpers == null) {
            helpers = new EnumMap<>(Role.class);
        }
        Fitter helper = helpers.get(role);
        if (helper == null) {
            helper = current.newFitter(FirstTiles.NONE, backend);
            helpers.put(role, helper);
        }
        return helper;
    }
}
