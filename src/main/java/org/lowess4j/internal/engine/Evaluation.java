package org.lowess4j.internal.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.ScalarBackend;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Workers;

/** An engine's local fits at fixed targets. It keeps its scratch, so that running it again allocates nothing. */
public final class Evaluation {
    public final Targets targets;
    public final Estimates estimates;

    public final Engine engine;
    public final Workers workers;
    private final Progress progress;
    private final int chunkSize;
    private final FirstTiles firstTiles;
    private final @Nullable Fitter[] fitters;
    private final Workers.Task fitAll = this::fitChunk;
    private Backend backend = ScalarBackend.INSTANCE;

    public Evaluation(Engine engine, Targets targets, boolean withSlopes, Workers workers, Progress progress) {
        this.engine = engine;
        this.targets = targets;
        this.workers = workers;
        this.progress = progress;
        this.chunkSize = engine.chunkSize();
        this.firstTiles = engine.formulation == Formulation.MOMENTS && !engine.rows.isReweighed()
                ? new FirstTiles(targets.count)
                : FirstTiles.NONE;
        this.estimates = new Estimates(targets.count, targets.columns().length, withSlopes, engine.withInfluence);
        this.fitters = new Fitter[workers.threads()];
    }

    /** For a job that is this evaluation alone. */
    public void run() {
        run(engine.backendFor(targets.count));
    }

    public void run(Backend jobBackend) {
        run(jobBackend, fitAll);
    }

    /** Fits only the targets that are marked as refused. */
    public void runRefused() {
        int refused = 0;
        for (int j = 0; j < targets.count; j++) {
            refused += estimates.rules(j) == Estimate.REFUSED ? 1 : 0;
        }
        run(engine.backendFor(refused), this::fitRefused);
    }

    private void run(Backend jobBackend, Workers.Task task) {
        if (jobBackend != backend) {
            backend = jobBackend;
            Arrays.fill(fitters, null);
        }
        if (!engine.rows.isReweighed()) {
            firstTiles.clear();
        }
        engine.prepare(workers, backend);
        workers.run(Workers.chunks(targets.count, chunkSize), task);
    }

    private void fitChunk(int worker, int chunk) {
        int from = chunk * chunkSize, to = Workers.end(chunk, chunkSize, targets.count);
        fit(worker, from, to);
        progress.advance(to - from);
    }

    private void fitRefused(int worker, int chunk) {
        int from = chunk * chunkSize, to = Workers.end(chunk, chunkSize, targets.count);
        for (int j = from, end; (j = estimates.runEnd(j, to, Estimate.REFUSED, 0)) < to; j = end) {
            end = estimates.runEnd(j, to, Estimate.REFUSED, Estimate.REFUSED);
            fit(worker, j, end);
        }
        progress.advance(to - from);
    }

    /** A quantile fit starts from the one before, which can change its last bits. Anchors always come together. */
    private void fit(int worker, int from, int to) {
        int step = targets.alone && engine.spec.model().quantile > 0 && !engine.spec.careful() ? 1 : to - from;
        for (int j = from; j < to; j += step) {
            fitter(worker).fit(targets, j, j + step, estimates);
        }
    }

    private Fitter fitter(int worker) {
        Fitter fitter = fitters[worker];
        if (fitter == null) {
            fitter = engine.newFitter(firstTiles, backend);
            fitters[worker] = fitter;
        }
        return fitter;
    }
}
