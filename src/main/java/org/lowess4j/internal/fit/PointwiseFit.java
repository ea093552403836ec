package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Evaluation;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Lazy;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Workers;

/** A finished fit, without the scratch that made it. It is read-only, so threads may share it. */
public final class PointwiseFit {
    /** Batches up to this size are fitted target by target, so that their bits do not depend on the batch. */
    private static final int ALONE_UP_TO = 256;

    /** To check and sort more rows is long work. */
    private static final int FEW_ROWS = 4096;

    private static final Estimates NO_ESTIMATES = new Estimates(0, 1, true, false);

    public final Settings settings;
    public final Tally tally;
    public final Domain domain;

    final Setup setup;
    final Engine engine;
    final InputOrder order;
    final double[] robustness;

    private final Lazy<AtRows> atRows;
    private volatile @Nullable PointwiseWarnings warnings;
    private @Nullable Variances variances;
    private @Nullable LogitErrors logitErrors;

    private static final class AtRows {
        final double[] fitted;
        /** Empty if they are found on request. */
        final double[] slopes;

        final Estimates idle;
        final Degeneracy degeneracy;

        AtRows(double[] fitted, double[] slopes, Estimates idle, Degeneracy degeneracy) {
            this.fitted = fitted;
            this.slopes = slopes;
            this.idle = idle;
            this.degeneracy = degeneracy;
        }
    }

    public PointwiseFit(Settings given, Input data) {
        this.settings = given.onDemand();
        this.setup = new Setup(given, data);
        this.engine = setup.engine;
        this.domain = setup.domain;
        this.order = setup.order;
        if (given.iterations() > 0) {
            PointwiseRun run = new PointwiseRun(given, setup, true);
            this.tally = Tally.of(data.size, run.loop, run.run(data.y(), 0));
            this.robustness = run.loop.robustness;
            this.atRows = Lazy.of(collect(run.atRows, run.fitted()));
        } else {
            Reweighing loop = new Reweighing(given, engine.rows);
            engine.rows.gather(data.y(), engine.rows.y());
            loop.start();
            setup.fits.refresh();
            this.tally = Tally.of(data.size, loop, 0);
            this.robustness = loop.robustness;
            this.atRows = new Lazy<>(this::fitRows);
            Workers.stopIfInterrupted(data.size / FEW_ROWS);
            given.execution().reporter().accept(1);
        }
    }

    /** Whether the values at the rows wait until something asks for them. */
    public boolean isOnDemand() {
        return settings.iterations() == 0;
    }

    public double[] fitted() {
        return order.merge(inRowOrder(), atIdleRows().values());
    }

    public double[] residuals() {
        return order.residuals(engine.rows.y(), fitted());
    }

    public double[] robustnessWeights() {
        return order.mergeConstant(robustness, 1);
    }

    public double[] slopes() {
        double[] kept = atRows.get().slopes;
        return order.mergeSlopes(
                setup.spread(
                        kept.length > 0
                                ? kept
                                : run(setup.fits, setup.rowPoints, true)
                                        .estimates
                                        .slopes()),
                atIdleRows());
    }

    public double largestError() {
        return setup.fits.largestError();
    }

    public Degeneracy degeneracy() {
        return atRows.get().degeneracy;
    }

    /** {@code within} is this fit's domain, or one derived from it. */
    public double[] predict(double[] targets, Domain within) {
        Queries queries = new Queries(targets, within, settings.missingValues);
        return queries.restore(evaluate(setup.fits, queries.points()).values());
    }

    public double[] predictSlopes(double[] targets) {
        Queries queries = queries(targets);
        return queries.restoreSlopes(run(setup.fits, queries.points(), true).estimates);
    }

    public Formulation formulation() {
        return engine.formulation;
    }

    /** Threads that race here may each get their own, which costs only time. */
    public PointwiseWarnings warnings() {
        PointwiseWarnings known = warnings;
        if (known == null) {
            known = new PointwiseWarnings(this);
            warnings = known;
        }
        return known;
    }

    public synchronized Variances variances() {
        variances = variances == null ? new Variances(this) : variances;
        return variances;
    }

    public synchronized LogitErrors logitErrors() {
        logitErrors = logitErrors == null ? new LogitErrors(this) : logitErrors;
        return logitErrors;
    }

    Queries queries(double[] targets) {
        return new Queries(targets, domain, settings.missingValues);
    }

    Estimates evaluate(LocalFits with, double[][] points) {
        return run(with, points, false).estimates;
    }

    Evaluation run(LocalFits with, double[][] points, boolean withSlopes) {
        boolean alone = points[0].length <= (domain.joins ? 2 * ALONE_UP_TO : ALONE_UP_TO);
        Targets targets = with.engine.locate(points, alone, settings.workers());
        Progress progress = settings.execution().progress();
        Evaluation evaluation = new Evaluation(with.engine, targets, withSlopes, settings.workers(), progress);
        return Workers.predicting(targets.count, () -> run(with, evaluation, progress));
    }

    /** The values at the rows that took part. */
    double[] inRowOrder() {
        return atRows.get().fitted;
    }

    Estimates atIdleRows() {
        return atRows.get().idle;
    }

    private static Evaluation run(LocalFits with, Evaluation evaluation, Progress progress) {
        progress.startFits(evaluation.targets.count, with.wouldGain(evaluation.targets.count));
        with.run(evaluation, with.backendFor(evaluation.targets.count));
        progress.finish();
        return evaluation;
    }

    private AtRows fitRows() {
        Progress progress = settings.execution().progress();
        Evaluation done = run(setup.fits, setup.atRows(true, settings.workers(), progress), progress);
        return collect(done, setup.spread(done.estimates.values()));
    }

    private AtRows collect(Evaluation done, double[] fitted) {
        Estimates idle =
                order.hasIdleRows() ? run(setup.fits, order.idleTargets.points(), true).estimates : NO_ESTIMATES;
        return new AtRows(fitted, done.estimates.slopes(), idle, setup.degeneracy(done));
    }
}
