package org.lowess4j.internal.fit;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Evaluation;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Lazy;
import org.lowess4j.internal.support.Workers;

/**
 * An engine's local fits: exact, or under a tolerance interpolated where that pays. Between refreshes, threads may
 * share it.
 */
public final class LocalFits {
    /** A shorter window is fitted about as quickly as a patch is looked up. */
    public static final int SHORTEST_WINDOW = 128;

    public final Engine engine;

    private final double[][] places;
    private final Workers workers;
    /** Null if all fits are exact. */
    private final @Nullable Supplier<Allowance> allowance;

    private @Nullable Lazy<Mesh> mesh;

    /**
     * Call {@link #refresh} before the first fit.
     *
     * @param places where most values will be wanted
     * @param allowance asked once after each refresh; null for exact fits
     */
    public LocalFits(Engine engine, double[][] places, @Nullable Supplier<Allowance> allowance, Workers workers) {

        this.engine = engine;
        this.places = places;
        this.workers = workers;
        this.allowance = mayPay(places[0].length) ? allowance : null;
    }

    public boolean isExact() {
        return allowance == null;
    }

    /** Whether so many fits, of a few cells' worth at least, would be quicker with a tolerance than they are now. */
    public boolean wouldGain(int fits) {
        return isExact() && mayPay(fits / 8);
    }

    /** As {@link Engine#refresh}. */
    public void refresh() {
        engine.refresh();
        Supplier<Allowance> current = allowance;
        if (current != null) {
            mesh = new Lazy<>(() -> new Mesh(engine, places, this::exactlyAt, current.get()));
        }
    }

    /** The back end for so many exact fits. A mesh chooses for itself, batch by batch. */
    public Backend backendFor(long fits) {
        return engine.backendFor(isExact() ? fits : 0);
    }

    /** Runs an evaluation of this engine. */
    public void run(Evaluation evaluation, Backend backend) {
        if (mesh == null) {
            evaluation.run(backend);
        } else if (evaluation.targets.count > 0) {
            mesh.get().interpolate(evaluation.targets.columns(), evaluation.estimates, workers);
            evaluation.runRefused();
            if (engine.spec.model().logistic && !engine.withInfluence) {
                keepToProbabilities(evaluation.estimates.values());
            }
        }
    }

    /** The largest error of a value that a probe has seen. */
    public double largestError() {
        return mesh == null ? 0 : mesh.get().largestError;
    }

    private static void keepToProbabilities(double[] values) {
        for (int j = 0; j < values.length; j++) {
            values[j] = Math.max(0, Math.min(1, values[j]));
        }
    }

    private boolean mayPay(int fits) {
        return engine.formulation != Formulation.MOMENTS
                && engine.windowRows >= SHORTEST_WINDOW
                && fits >= Refinement.fewestPlaces(places.length);
    }

    private Estimates exactlyAt(double[][] points) {
        return engine.fitAt(points, workers);
    }
}
