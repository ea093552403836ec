package org.lowess4j.internal.fit;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.internal.data.Distinct;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Evaluation;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Windows;

/** What a pointwise fit derives from x alone: its ordered rows, their engine, and the way back to the input. */
final class Setup {
    final Engine engine;
    final LocalFits fits;
    final Domain domain;
    final InputOrder order;
    /** The distinct places of the rows. */
    final double[][] rowPoints;
    /** Null for several predictors, where every row is a target of its own. */
    private final @Nullable Distinct distinct;

    Setup(Settings settings, Input data) {
        Rows rows = settings.period > 0 ? data.toCircle(settings.period) : data.toRows(settings.standardize);
        this.engine = new Engine(rows, settings.local(), false);
        this.domain = Domain.of(settings, rows);
        this.order = new InputOrder(data, rows, domain);
        this.distinct = rows.dimensions == 1 ? new Distinct(rows.x()) : null;
        this.rowPoints = distinct == null ? rows.columns() : new double[][] {distinct.values()};
        this.fits = new LocalFits(
                engine,
                rowPoints,
                settings.tolerance == 0 ? null : allowance(settings.onDemand(), engine),
                settings.workers());
    }

    private static Supplier<Allowance> allowance(Settings settings, Engine engine) {
        return () -> Allowance.absolute(Tolerances.ofValues(
                settings,
                engine.rows,
                engine.rows.weight(),
                points -> engine.fitAt(points, settings.workers()).values()));
    }

    /** It keeps slopes if they are wanted, unless they can be found again in linear time. */
    Evaluation atRows(boolean wantsSlopes, Workers workers, Progress progress) {
        return new Evaluation(
                engine,
                engine.locate(rowPoints, false, workers),
                wantsSlopes && fits.isExact() && engine.formulation != Formulation.MOMENTS,
                workers,
                progress);
    }

    /** From results at {@link #rowPoints} to results at the rows. It may give back the argument. */
    double[] spread(double[] results) {
        return distinct == null ? results : distinct.spread(results);
    }

    /** The same, into an array that {@link #spread(double[])} gave for these results. */
    void spread(double[] results, double[] out) {
        if (distinct != null && distinct.hasTies()) {
            distinct.spread(results, out);
        }
    }

    Degeneracy degeneracy(Evaluation atRows) {
        Targets targets = atRows.targets;
        return atRows.estimates.runEnd(0, targets.count, ~Estimate.MAY_BE_SLIVER, 0) == targets.count
                ? Degeneracy.NONE
                : Degeneracy.of(atRows.estimates, j -> copies(targets, j));
    }

    private int copies(Targets targets, int j) {
        if (distinct == null) {
            return 1;
        }
        Windows windows = targets.windows();
        return (j + 1 < targets.count ? windows.split(j + 1) : windows.split(0) + engine.rows.size) - windows.split(j);
    }
}
