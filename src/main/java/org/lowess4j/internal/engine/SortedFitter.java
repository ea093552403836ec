package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.guard.Guard;
import org.lowess4j.internal.model.Estimates;

/**
 * Hands targets of one predictor to the fitter of the route that suits the rows that the engine now has. Each is made
 * at its first use.
 */
final class SortedFitter implements Fitter {
    private final Engine engine;
    private final Backend backend;
    private @Nullable EvenFilter filter;
    private @Nullable Fitter moments;
    private @Nullable Fitter windows;

    SortedFitter(Engine engine, Backend backend) {
        this.engine = engine;
        this.backend = backend;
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
        if (engine.route() == Route.WINDOW) {
            windows().fit(targets, from, to, out);
        } else if (engine.route() == Route.TILES && targets.alone()) {
            fitAlone(targets, from, to, out);
        } else {
            moments().fit(targets, from, to, out);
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
            moments = engine.route() == Route.TILES
                    ? new TileFitter(engine, Guard.ACCURACY, backend)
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
