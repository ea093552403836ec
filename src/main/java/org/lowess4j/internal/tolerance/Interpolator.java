package org.lowess4j.internal.tolerance;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.support.Workers;

/**
 * An engine's local fits under a tolerance: interpolated where a mesh holds, and exact elsewhere. Threads may share it.
 */
public final class Interpolator {
    /** Chosen: a shorter window is fitted about as quickly as a patch is looked up. */
    static final int SHORTEST_WINDOW = 128;

    private final Engine engine;
    private final double[][] places;
    private final Supplier<Allowance> allowance;
    private final Workers workers;
    private @Nullable Mesh mesh;

    /** {@code places} are where most values will be wanted, and the allowance is asked for once for each mesh. */
    public Interpolator(Engine engine, double[][] places, Supplier<Allowance> allowance, Workers workers) {
        this.engine = engine;
        this.places = places;
        this.allowance = allowance;
        this.workers = workers;
    }

    /** Whether so many fits could be quicker with a tolerance. */
    public static boolean mayPay(Engine engine, int fits) {
        return !engine.route().sharesSums()
                && engine.windowRows() >= SHORTEST_WINDOW
                && fits >= Refinement.fewestPlaces(engine.rows.dimensions);
    }

    /** Call when the rows' y or weights have changed. */
    public synchronized void expire() {
        mesh = null;
    }

    public void fill(Pass pass) {
        mesh().interpolate(pass.targets.columns(), pass.estimates, workers);
        pass.keepToRefused();
        double[] values = pass.estimates.values();
        for (int j = 0; engine.model.logistic && !engine.withInfluence && j < values.length; j++) {
            values[j] = Math.max(0, Math.min(1, values[j]));
        }
    }

    public synchronized Mesh mesh() {
        if (mesh == null) {
            mesh = new Mesh(engine, places, points -> Pass.at(engine, points, workers), allowance.get());
        }
        return mesh;
    }
}
