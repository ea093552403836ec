package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.ScalarBackend;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Evaluation;
import org.lowess4j.internal.support.Progress;

/** Ordinary LOWESS on fixed rows: finds windows once, and can then smooth any number of y. */
public final class PointwiseRun implements RobustLoop.Pass {
    final RobustLoop loop;
    final Evaluation atRows;

    private final FitSpec spec;
    private final Setup setup;
    private final Engine engine;
    private final Progress progress;
    private final double[] fitted;
    private Backend backend = ScalarBackend.INSTANCE;
    private @Nullable WindowMaxima maxima;

    PointwiseRun(FitSpec spec, Setup setup, boolean wantsSlopes) {
        this.spec = spec;
        this.setup = setup;
        this.engine = setup.engine;
        this.progress = spec.execution().progress();
        this.loop = new RobustLoop(spec.robust(), engine.rows, spec.workers());
        this.atRows = setup.atRows(wantsSlopes, spec.workers(), progress);
        this.fitted = setup.spread(atRows.estimates.values());
    }

    /** Smooths a y in the input's order, and returns the number of refits. */
    int run(double[] y, int from) {
        engine.rows.gather(y, from, engine.rows.y());
        long fits = (spec.robust().iterations() + 1L) * atRows.targets.count;
        backend = setup.fits.backendFor(fits);
        progress.startFits(fits, setup.fits.wouldGain(atRows.targets.count));
        int refits = loop.run(this);
        progress.finish();
        return refits;
    }

    @Override
    public void fit() {
        setup.fits.refresh();
        setup.fits.run(atRows, backend);
        setup.spread(atRows.estimates.values(), fitted);
    }

    @Override
    public double[] fitted() {
        return fitted;
    }

    @Override
    public void raiseToLargestInWindow(double[] sizes) {
        if (maxima == null) {
            maxima = new WindowMaxima(engine, atRows, spec.workers());
        }
        maxima.raise(sizes);
    }
}
