package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.internal.data.Distinct;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.formulation.Engine;
import org.lowess4j.internal.formulation.Evaluation;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.neighbors.Windows;
import org.lowess4j.internal.parallel.Progress;

/** A finished fit, without the scratch that made it. It is read-only, so threads may share it. */
public final class PointwiseFit {
    /** Batches up to this size are fitted target by target, so that their bits do not depend on the batch. */
    private static final int ALONE_UP_TO = 256;

    private static final Estimates NO_ESTIMATES = new Estimates(0, 1, true, false);

    public final FitSpec spec;
    public final Tally tally;
    public final Domain domain;

    final Engine engine;
    final InputOrder order;
    final double[] fitted;
    final double[] robustness;
    final Estimates atIdleRows;

    private final @Nullable Distinct distinct;
    /** Empty if they are found on request. */
    private final double[] slopes;

    public PointwiseFit(FitSpec spec, Input data) {
        PointwiseRun run = new PointwiseRun(spec, data, true);
        int refits = run.run(data.y);
        this.spec = spec;
        this.engine = run.engine;
        this.domain = run.domain;
        this.order = run.order;
        this.distinct = run.distinct;
        this.fitted = run.fitted();
        this.robustness = run.loop.robustness;
        this.slopes = run.atRows.estimates.slope;
        this.atIdleRows = order.hasIdleRows() ? run(engine, order.idleTargets.points, true).estimates : NO_ESTIMATES;
        Targets targets = run.atRows.targets;
        this.tally = Tally.of(data.size, run.loop, refits, run.atRows.estimates.rules, j -> copies(targets, j));
    }

    public double[] fitted() {
        return order.merge(fitted, atIdleRows.value);
    }

    public double[] residuals() {
        return order.residuals(engine.rows.y, fitted());
    }

    public double[] robustnessWeights() {
        return order.mergeConstant(robustness, 1);
    }

    public double[] slopes() {
        return order.mergeSlopes(
                spread(slopes.length > 0 ? slopes : run(engine, rowPoints(), true).estimates.slope), atIdleRows);
    }

    /** {@code within} is this fit's domain, or one derived from it. */
    public double[] predict(double[] targets, Domain within) {
        Queries queries = new Queries(targets, within, spec.missing());
        return queries.restore(evaluate(engine, queries.points).value);
    }

    public double[] predictSlopes(double[] targets) {
        Queries queries = queries(targets);
        return queries.restoreSlopes(run(engine, queries.points, true).estimates);
    }

    public Formulation formulation() {
        return engine.formulation;
    }

    Queries queries(double[] targets) {
        return new Queries(targets, domain, spec.missing());
    }

    Estimates evaluate(Engine with, double[][] points) {
        return run(with, points, false).estimates;
    }

    Evaluation run(Engine with, double[][] points, boolean withSlopes) {
        boolean alone = points[0].length <= (domain.joins ? 2 * ALONE_UP_TO : ALONE_UP_TO);
        Targets targets = with.locate(points, alone, spec.workers());
        Evaluation evaluation = new Evaluation(with, targets, withSlopes, spec.workers(), new Progress(null));
        evaluation.run();
        return evaluation;
    }

    /** The distinct places of the rows. */
    double[][] rowPoints() {
        return distinct == null ? engine.rows.columns : new double[][] {distinct.values};
    }

    /** From results at {@link #rowPoints} to results at the rows. */
    double[] spread(double[] results) {
        return distinct == null ? results : distinct.spread(results);
    }

    private int copies(Targets targets, int j) {
        if (distinct == null) {
            return 1;
        }
        Windows windows = targets.windows();
        return (j + 1 < targets.count ? windows.split(j + 1) : fitted.length) - windows.split(j);
    }
}
