package org.lowess4j.internal.engine;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.lowess4j.Formulation;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.model.Model;

/** The engines that the sliver rule needs beside a fit's own. Most fits need none, so each is made at its first use. */
final class SliverEngines {
    enum Role {
        GAIN,
        GAIN_WITHOUT_ROBUSTNESS,
        LOWER_DEGREE
    }

    private final Rows rows;
    private final LocalSpec spec;
    private final Formulation formulation;
    private final Map<Role, Engine> engines = new EnumMap<>(Role.class);
    private final Set<Role> current = EnumSet.noneOf(Role.class);

    SliverEngines(Rows rows, LocalSpec spec, Formulation own) {
        this.rows = rows;
        this.spec = spec;

        this.formulation = own;
    }

    /** Call when y or the weights have changed. */
    synchronized void expire() {
        current.clear();
    }

    synchronized Engine get(Role role) {
        Engine engine = engines.get(role);
        if (engine == null) {
            engine = make(role);
            engines.put(role, engine);
        }
        if (!current.contains(role)) {
            engine.refresh();
            current.add(role);
        }
        return engine;
    }

    /**
     * The squared gain is the variance of the value if each y has variance 1, so dispersion and weight are the same.
     */
    private Engine make(Role role) {
        int degree = spec.model().degree - (role == Role.LOWER_DEGREE ? 1 : 0);
        LocalSpec local = new LocalSpec(
                spec.bandwidth(), spec.kernel(), Model.leastSquares(degree, 0, true), formulation, spec.careful());
        return switch (role) {
            case GAIN -> new Engine(rows.withDispersion(rows.weight()), local, true);
            case GAIN_WITHOUT_ROBUSTNESS ->
                new Engine(rows.withoutRobustness().withDispersion(rows.prior()), local, true);
            case LOWER_DEGREE -> new Engine(rows, local, false);
        };
    }
}
