package org.lowess4j.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.model.Model;

/**
 * The other fits that the rule on slivers needs, over an engine's windows. Most fits have no sliver, so each is made,
 * and brought up to date, only when it is used. Threads may share it.
 */
final class SliverEngines {
    private final Engine maker;

    /** Those that have followed the maker since it last changed. */
    private final List<Engine> upToDate = new ArrayList<>();

    private @Nullable Engine gain;
    private @Nullable Engine gainWithoutRobustness;
    private @Nullable Engine lowerDegree;

    SliverEngines(Engine maker) {
        this.maker = maker;
    }

    /** Call when the maker's rows have changed. */
    synchronized void expire() {
        upToDate.clear();
    }

    /**
     * The squared gain is the variance of the value if each y has variance 1, so dispersion and weight are the same.
     */
    synchronized Engine gain() {
        if (gain == null) {
            gain = made(maker.rows.withDispersion(maker.rows.weight()), maker.model, true);
        }
        return followed(gain);
    }

    synchronized Engine gainWithoutRobustness() {
        if (gainWithoutRobustness == null) {
            gainWithoutRobustness =
                    made(maker.rows.withoutRobustness().withDispersion(maker.rows.prior()), maker.model, true);
        }
        return followed(gainWithoutRobustness);
    }

    synchronized Engine lowerDegree() {
        if (lowerDegree == null) {
            lowerDegree = made(maker.rows, Model.leastSquares(maker.model.degree - 1, 0, true), false);
        }
        return followed(lowerDegree);
    }

    private Engine made(Rows rows, Model model, boolean withInfluence) {
        Engine engine = maker.over(rows, model, withInfluence);
        upToDate.add(engine);
        return engine;
    }

    private Engine followed(Engine engine) {
        if (!upToDate.contains(engine)) {
            engine.reload(maker.route().formulation);
            engine.refresh();
            upToDate.add(engine);
        }
        return engine;
    }
}
