package org.lowess4j.internal.formulation;

import static org.lowess4j.internal.model.Estimate.COLUMN_DROPPED;
import static org.lowess4j.internal.model.Estimate.MAY_BE_SLIVER;
import static org.lowess4j.internal.model.Estimate.WITHOUT_ROBUSTNESS;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Guard;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.formulation.SliverEngines.Role;
import org.lowess4j.internal.model.Estimates;

/**
 * Step 5 of the method, on top of any formulation. Robustness can leave a window with only a few rows that nearly
 * coincide, and their polynomial then shoots off. Such a target gets the next lower degree.
 */
final class SliverFitter implements Fitter {
    private static final double LIMIT_SQUARED = Guard.SLIVER_GAIN * Guard.SLIVER_GAIN;

    private final Backend backend;
    private final Engine engine;
    private final Fitter fullDegree;
    // Both are made on demand, since most fits have no sliver and a small one notices every allocation.
    private @Nullable Map<Role, Fitter> helpers;
    private @Nullable Estimates gain;

    SliverFitter(Engine engine, Fitter fullDegree, Backend backend) {
        this.backend = backend;
        this.engine = engine;
        this.fullDegree = fullDegree;
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        fullDegree.fit(targets, from, to, out);
        if (!engine.rows.reweighed) {
            return;
        }
        for (int j = from; j < to; j++) {
            if ((out.rules[j] & (MAY_BE_SLIVER | WITHOUT_ROBUSTNESS)) == MAY_BE_SLIVER && isSliver(targets, j)) {
                helper(Role.LOWER_DEGREE).fit(targets, j, j + 1, out);
                out.setRules(j, out.rules[j] | COLUMN_DROPPED);
            }
        }
    }

    private boolean isSliver(Targets targets, int j) {
        double square = squaredGain(Role.GAIN, targets, j);
        return square > LIMIT_SQUARED && square > LIMIT_SQUARED * squaredGain(Role.GAIN_WITHOUT_ROBUSTNESS, targets, j);
    }

    private double squaredGain(Role role, Targets targets, int j) {
        if (gain == null) {
            gain = new Estimates(1, targets.columns.length, true);
        }
        gain.startAt(j);
        helper(role).fit(targets, j, j + 1, gain);
        return gain.variance[0];
    }

    private Fitter helper(Role role) {
        Engine current = engine.sliverEngines().get(role);
        if (helpers == null) {
            helpers = new EnumMap<>(Role.class);
        }
        Fitter helper = helpers.get(role);
        if (helper == null) {
            helper = current.newFitter(backend);
            helpers.put(role, helper);
        }
        return helper;
    }
}
