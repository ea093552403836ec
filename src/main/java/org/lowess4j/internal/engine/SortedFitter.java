package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimates;

/** Hands targets of one predictor to WINDOW or MOMENTS, as suits the rows that the engine now has. Each is made at its first use. */
final class SortedFitter implements Fitter {
    private final Engine engine;
    private final Backend backend;
    private final @Nullable Tiles[] kept;
    private @Nullable EvenFilter filter;
    private @Nullable Fitter moments, windows;

    SortedFitter(Engine engine, Backend backend, @Nullable Tiles[] kept) {
        this.engine = engine;
        this.backend = backend;
        this.kept = kept;
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        if (engine.mayFilter()) {
            filter = filter == null ? new EvenFilter(engine, this, backend) : filter;
            filter.fit(targets, from, to, out);
        } else {
            fitUnfiltered(targets, from, to, out);
        }
    }

    void fitUnfiltered(Targets targets, int from, int to, Estimates out) {
        if (engine.formulation() == Formulation.MOMENTS && !(targets.alone() && engine.hasTiles())) {
            moments().fit(targets, from, to, out);
        } else if (engine.formulation() == Formulation.WINDOW) {
            windows().fit(targets, from, to, out);
        } else {
            fitAlone(targets, from, to, out);
        }
    }

    /** A lone target shares no moments, so a short window is quicker row by row. */
    private void fitAlone(Targets targets, int from, int to, Estimates out) {
        for (int j = from, end; j < to; j = end) {
            end = DirectFitter.runEnd(targets.windows(), j, to);
            (DirectFitter.isLong(targets.windows(), j) ? moments() : windows()).fit(targets, j, end, out);
        }
    }

    private Fitter moments() {
        if (moments == null) {
            moments = engine.hasTiles()
                    ? new MomentsFitter(engine, engine.tree(), kept, Guard.PROMISED_ACCURACY, backend)
                    : new ProxyFitter(engine, backend);
        }
        return moments;
    }

    private Fitter windows() {
        if (windows == null) {
            windows = engine.direct == null
                    ? new WindowFitter(engine, backend)
                    : new DirectFitter(engine, engine.direct.line, backend);
        }
        return windows;
    }
}
