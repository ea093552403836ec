package org.lowess4j.internal.fit;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.engine.Route;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.tolerance.Allowance;
import org.lowess4j.internal.tolerance.Interpolator;

/**
 * An engine's local fits under some settings, wherever they are asked for: exact, or interpolated under a tolerance. It
 * keeps no scratch. Between refreshes, threads may share it.
 */
public final class LocalFits {
    public final Settings settings;
    public final Engine engine;
    public final Rows rows;

    private final double[][] places;

    /** Null if all values are exact. */
    private final @Nullable Interpolator interpolator;

    /** Null until it is asked for, since finding the gaps goes through all rows. */
    private volatile @Nullable Domain domain;

    /** Without an allowance, or where interpolation cannot pay, values are exact. */
    public LocalFits(Settings settings, Engine engine, double[][] places, @Nullable Supplier<Allowance> allowance) {
        this.settings = settings;
        this.engine = engine;
        this.rows = engine.rows;
        this.places = places;
        this.interpolator =
                allowance != null && settings.tolerance() > 0 && Interpolator.mayPay(engine, places[0].length)
                        ? new Interpolator(engine, places, allowance, settings.workers())
                        : null;
    }

    /** For rows that have no weights yet. */
    public static LocalFits of(Settings settings, Rows rows) {
        Engine engine = settings.engineFor(rows);
        Settings kept = settings.onDemand();
        return new LocalFits(
                kept,
                engine,
                rows.layout.places(),
                settings.tolerance() == 0
                        ? null
                        : () -> Allowance.absolute(Tolerances.ofValues(kept, engine, rows.weight())));
    }

    /** Another quantity over the same windows, such as a variance. */
    public LocalFits over(Rows other, Model model, boolean withInfluence, Allowance allowance) {
        LocalFits derived = new LocalFits(settings, engine.over(other, model, withInfluence), places, () -> allowance);
        derived.domain = domain();
        return derived;
    }

    /** Where most values are wanted: the distinct places of the rows, or the anchors. */
    public double[][] places() {
        return places;
    }

    public boolean isExact() {
        return interpolator == null;
    }

    /** The largest error of a value that a probe has seen. */
    public double largestError() {
        return interpolator == null ? 0 : interpolator.mesh().largestError;
    }

    /** The most refits for the y that the rows now have. */
    public int iterations() {
        return settings.iterationsFor(rows);
    }

    public Domain domain() {
        Domain known = domain;
        if (known == null) {
            known = Domain.of(settings, engine);
            domain = known;
        }
        return known;
    }

    public Queries queries(double[] targets) {
        return new Queries(targets, domain(), settings.missingValues());
    }

    /** Call whenever the rows' y or weights have changed. */
    public void refresh() {
        engine.refresh();
        if (interpolator != null) {
            interpolator.expire();
        }
    }

    /** A pass over the places. It keeps slopes if they are wanted, unless tiles can find them again in little time. */
    public Pass findWindows(boolean wantsSlopes) {
        boolean withSlopes = wantsSlopes && isExact() && engine.route() != Route.TILES;
        return new Pass(engine, engine.locate(places, false, settings.workers()), withSlopes, settings.workers());
    }

    /** Call before running a pass so many times. */
    public Progress startJob(Pass pass, long passes, Progress progress) {
        long fits = passes * pass.targets.count();
        // A mesh chooses its back end batch by batch. It pays only for a few cells' worth of targets.
        pass.startJob(isExact() ? fits : 0, progress);
        return progress.startFits(
                fits, progress.isHeard() && isExact() && Interpolator.mayPay(engine, pass.targets.count() / 8));
    }

    /** Under a tolerance, it takes from the mesh what it can, and leaves the pass the rest. */
    public void run(Pass pass) {
        if (interpolator != null && pass.targets.count() > 0) {
            interpolator.fill(pass);
        }
        pass.run();
    }

    /** A finished pass at some points. */
    public Pass at(double[][] points, boolean withSlopes) {
        boolean alone = domain().fitsAlone(points[0].length);
        Pass pass = new Pass(engine, engine.locate(points, alone, settings.workers()), withSlopes, settings.workers());
        return Workers.predicting(pass.targets.count(), () -> runOnce(pass));
    }

    Pass runOnce(Pass pass) {
        Progress progress = startJob(pass, 1, settings.execution().progress());
        run(pass);
        progress.finish();
        return pass;
    }
}
