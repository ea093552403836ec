package org.lowess4j.internal.fit;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.ScalarBackend;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Evaluation;
import org.lowess4j.internal.support.Progress;

/** Ordinary LOWESS on fixed rows: finds windows once, and can then smooth any number of y. */
public final class PointwiseRun {
    final Reweighing loop;
    final Evaluation atRows;

    private final Settings settings;
    private final Setup setup;
    private final Engine engine;
    private final Progress progress;
    private final double[] fitted;
    private Backend backend = ScalarBackend.INSTANCE;

    PointwiseRun(Settings settings, Setup setup, boolean wantsSlopes) {
        this.settings = settings;
        this.setup = setup;
        this.engine = setup.engine;
        this.progress = settings.execution().progress();
        this.atRows = setup.atRows(wantsSlopes, settings.workers(), progress);
        this.loop = new Reweighing(settings, engine.rows, atRows, false);
        this.fitted = setup.spread(atRows.estimates.values());
    }

    /** Smooths a y in the input's order, and returns the number of refits. */
    int run(double[] y, int from) {
        engine.rows.gather(y, from, engine.rows.y());
        long fits = (settings.iterations() + 1L) * atRows.targets.count;
        backend = setup.fits.backendFor(fits);
        progress.startFits(fits, setup.fits.wouldGain(atRows.targets.count));
        loop.start();
        do {
            fit();
        } while (loop.reweigh(fitted));
        progress.finish();
        return loop.refits();
    }

    public void fit() {
        setup.fits.refresh();
        setup.fits.run(atRows, backend);
        setup.spread(atRows.estimates.values(), fitted);
    }

    public double[] fitted() {
        return fitted;
    }
}
