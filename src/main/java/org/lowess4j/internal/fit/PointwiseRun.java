package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.ScalarBackend;
import org.lowess4j.internal.data.Distinct;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.formulation.Engine;
import org.lowess4j.internal.formulation.Evaluation;
import org.lowess4j.internal.parallel.Progress;

/** Ordinary LOWESS on fixed rows: sorts and finds windows once, and can then smooth any number of y. */
public final class PointwiseRun implements RobustLoop.Pass {
    final FitSpec spec;
    final Engine engine;
    final Domain domain;
    final InputOrder order;
    final RobustLoop loop;
    final Evaluation atRows;
    /** Null for several predictors, where every row is a target of its own. */
    final @Nullable Distinct distinct;

    private final Progress progress;
    private final double[] fitted;
    private Backend backend = ScalarBackend.INSTANCE;
    private @Nullable WindowMaxima maxima;

    /** {@code wantsSlopes} keeps them, unless MOMENTS can find them again in linear time. */
    PointwiseRun(FitSpec spec, Input data, boolean wantsSlopes) {
        Rows rows = data.toRows(spec.standardize());
        this.spec = spec;
        this.progress = spec.execution().progress();
        this.engine = new Engine(rows, spec.local(), false);
        this.domain = Domain.of(spec, rows);
        this.order = new InputOrder(data, rows, domain);
        this.loop = new RobustLoop(spec.robust(), rows, spec.workers());
        this.distinct = rows.dimensions == 1 ? new Distinct(rows.x) : null;
        double[][] points = distinct == null ? rows.columns : new double[][] {distinct.values};
        this.atRows = new Evaluation(
                engine,
                engine.locate(points, false, spec.workers()),
                wantsSlopes && engine.formulation != Formulation.MOMENTS,
                spec.workers(),
                progress);
        this.fitted = atRows.targets.count < rows.size ? new double[rows.size] : atRows.estimates.value;
    }

    /** Smooths a y in the input's order, and returns the number of refits. */
    int run(double[] y) {
        engine.rows.gather(y, engine.rows.y);
        long fits = (spec.robust().iterations() + 1L) * atRows.targets.count;
        backend = engine.backendFor(fits);
        progress.start(fits);
        int refits = loop.run(this);
        progress.finish();
        return refits;
    }

    @Override
    public void fit() {
        engine.refresh();
        atRows.run(backend);
        if (distinct != null && distinct.hasTies()) {
            distinct.spread(atRows.estimates.value, fitted);
        }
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
