package org.lowess4j.internal.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Workers;

/**
 * One pass of an engine's local fits over fixed targets: for each, sums and a solve. It cuts the targets into chunks,
 * gives each thread a {@link Fitter}, and keeps their scratch, so that running it again allocates nothing.
 */
public final class Pass implements Workers.Task {
    public final Engine engine;
    public final Targets targets;
    public final Estimates estimates;

    public final Workers workers;
    private final @Nullable Fitter[] fitters;

    /** Null until some target may be one. */
    private @Nullable Slivers @Nullable [] slivers;

    private Backend backend = Backend.SCALAR;
    private Progress progress = Progress.UNHEARD;

    private int chunkSize;

    /** A run fits the targets that have all these marks. */
    private int marks;

    public Pass(Engine engine, Targets targets, boolean withSlopes, Workers workers) {
        this.engine = engine;
        this.targets = targets;
        this.workers = workers;
        this.estimates = new Estimates(targets.capacity(), targets.columns().length, withSlopes, engine.withInfluence);

        this.fitters = new Fitter[workers.threads()];
    }

    /** The results at some points, slopes included unless influence is wanted. */
    public static Estimates at(Engine engine, double[][] points, Workers workers) {
        return new Pass(engine, engine.locate(points, false, workers), !engine.withInfluence, workers).runOnce();
    }

    /** Chooses the back end for a job of so many local fits, which report to this progress. */
    public void startJob(long fits, Progress ofJob) {
        progress = ofJob;
        Backend chosen = Backends.forJob(engine.route().nanosSavedByVectors(engine) * fits);
        if (chosen != backend) {
            backend = chosen;
            Arrays.fill(fitters, null);
            slivers = null;
        }
    }

    /** For a job that is this pass alone. */
    public Estimates runOnce() {
        startJob(targets.count(), Progress.UNHEARD);
        run();
        return estimates;
    }

    /**
     * From now on it fits only the targets that are marked as refused. Call it anew for each run, which is a job of its
     * own.
     */
    public void keepToRefused() {
        marks = Estimate.REFUSED;
        int refused = 0;
        for (int j = 0; j < targets.count(); j++) {
            refused += estimates.rules(j) == marks ? 1 : 0;
        }
        startJob(refused, progress);
    }

    public void run() {
        chunkSize = engine.route().chunkSize(engine);
        engine.prepare(workers, backend);
        workers.run(Workers.chunks(targets.count(), chunkSize), this);
    }

    @Override
    public void run(int worker, int chunk) {
        Fitter fitter = fitters[worker];
        if (fitter == null) {
            fitter = engine.newFitter(backend);
            fitters[worker] = fitter;
        }
        int from = chunk * chunkSize;
        int to = Workers.end(chunk, chunkSize, targets.count());
        // A quantile fit starts from the one before, which can change its last bits.
        int most = targets.alone() && engine.model.quantile > 0 ? 1 : chunkSize;
        for (int j = from, end; j < to; j = end) {
            j = marks == 0 ? j : estimates.runEnd(j, to, marks, 0);
            end = j + Math.min(most, to - j);
            end = marks == 0 ? end : estimates.runEnd(j, end, marks, marks);
            fitter.fit(targets, j, end, estimates);
            if (estimates.hasRules()
                    && engine.rows.isReweighed()
                    && engine.model.hasSliverRule()
                    && !engine.withInfluence) {
                slivers(worker).lower(targets, j, end, estimates);
            }
        }
        progress.advance(to - from);
    }

    private synchronized Slivers slivers(int worker) {
        slivers = slivers == null ? new Slivers[fitters.length] : slivers;
        Slivers own = slivers[worker];
        if (own == null) {
            // In short windows slivers are rare, and vector code that seldom runs is never compiled.
            boolean areRare = engine.rows.dimensions == 1 && !engine.route().sharesSums();
            own = new Slivers(engine, areRare ? Backend.SCALAR : backend);
            slivers[worker] = own;
        }
        return own;
    }
}
