package org.lowess4j.internal.fit;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.lowess4j.Formulation;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.formulation.Engine;
import org.lowess4j.internal.formulation.Evaluation;
import org.lowess4j.internal.formulation.LocalSpec;
import org.lowess4j.internal.neighbors.Windows;
import org.lowess4j.internal.order.Search;
import org.lowess4j.internal.parallel.Progress;
import org.lowess4j.internal.parallel.Workers;

/**
 * Anchored LOWESS. Dividing a row's kernel weights by their sum over the anchors is the same as dividing its prior
 * weight by that sum, so the anchors' lines are ordinary local fits, and no anchors × rows matrix is needed.
 */
public final class AnchoredRun implements RobustLoop.Pass {
    public final Domain domain;
    /** The anchors in the order given, repeats included. */
    public final double[] anchors;

    private final FitSpec spec;
    private final Input data;
    private final Rows rows;
    private final Windows windows;
    private final double[] copies;
    private final double[] kernelSums;
    private final Engine engine;
    private final Evaluation atAnchors;
    private final AnchorLines lines;
    private final RobustLoop loop;
    private final Progress progress;
    private final Backend backend;

    /** {@code placement} gives the anchors for the sorted x of the rows that take part. */
    public AnchoredRun(FitSpec spec, Input data, UnaryOperator<double[]> placement) {
        this.spec = spec;
        this.data = data;
        this.rows = data.toRows(spec.standardize());
        this.anchors = placement.apply(rows.x);
        this.domain = Domain.of(spec, rows);
        Queries places = new Queries(anchors, Domain.everywhere(rows.box), null);
        double[] distinct = places.points[0];
        LocalSpec given = spec.local();
        boolean overAllRows = given.formulation() == Formulation.LOOP || given.formulation() == Formulation.MATRIX;
        LocalSpec local = new LocalSpec(
                given.bandwidth().roundedUp(rows.size),
                given.kernel(),
                given.model(),
                overAllRows ? given.formulation() : Formulation.WINDOW,
                true);
        this.windows = new Windows(rows.x, rows.scale[0], distinct, local.bandwidth(), local.kernel(), spec.workers());
        this.backend = Backends.forJob(AnchorLines.NANOS_FOR_A_PAIR
                * (spec.robust().iterations() + 1.0)
                * distinct.length
                * (windows.to[0] - windows.from[0]));
        this.copies = new double[distinct.length];
        for (double anchor : anchors) {
            copies[Search.firstAtLeast(distinct, 0, distinct.length, anchor, 0)]++;
        }
        this.kernelSums = sumKernels();
        Rows loaded = rows.with(rows.y, rows.weight, normalizedPriors());
        rows.gather(data.y, rows.y);
        this.engine = new Engine(loaded, local, false);
        this.progress = spec.execution().progress();
        this.atAnchors =
                new Evaluation(engine, new Targets(places.points, windows, true), true, spec.workers(), progress);
        this.lines = new AnchorLines(
                local.kernel(),
                distinct,
                copies,
                windows.bandwidth,
                atAnchors.estimates.value,
                atAnchors.estimates.slope);
        this.loop = new RobustLoop(spec.robust(), loaded, spec.workers());
    }

    public Tally run() {
        progress.start((spec.robust().iterations() + 1L) * copies.length);
        int refits = loop.run(this);
        progress.finish();
        return Tally.of(data.size, loop, refits);
    }

    public Degeneracy degeneracy() {
        return Degeneracy.of(atAnchors.estimates.rules, a -> (int) copies[a]);
    }

    @Override
    public void fit() {
        engine.refresh();
        atAnchors.run(backend);
    }

    @Override
    public double[] fitted() {
        return lines.at(rows.x, backend);
    }

    @Override
    public void raiseToLargestInWindow(double[] sizes) {
        // The targets are the anchors, so no row has a window.
    }

    public AnchoredWarnings warnings(Tally tally) {
        return new AnchoredWarnings(spec, tally, engine.rows, windows, loop, lines);
    }

    public AnchorLines lines() {
        return lines;
    }

    /**
     * Fitted values, residuals and robustness weights, in the input's order. The observer sees the points and their
     * values.
     */
    public List<double[]> rowResults(BiConsumer<double[][], double[]> observer) {
        InputOrder order = new InputOrder(data, rows, domain);
        double[] atRows = fitted(), atIdleRows = lines.at(order.idleTargets.points[0]);
        observer.accept(order.idleTargets.points, atIdleRows);
        observer.accept(rows.columns, atRows);
        double[] fitted = order.merge(atRows, atIdleRows);
        return List.of(fitted, order.residuals(engine.rows.y, fitted), order.mergeConstant(loop.robustness, 1));
    }

    /** The anchors × input rows matrix of kernel weights, each column divided by its sum. */
    public double[] loadingWeights() {
        double[] matrix = new double[Checks.cells("the loading-weight matrix", anchors.length, data.size)];
        double[] weights = new double[rows.size];
        for (int a = 0; a < anchors.length; a++) {
            int j = Search.firstAtLeast(windows.target, 0, copies.length, anchors[a], 0);
            windows.kernelWeights(backend, j, weights);
            for (int row = windows.from[j]; row < windows.to[j]; row++) {
                matrix[a * data.size + (rows.order == null ? row : rows.order[row])] =
                        weights[row - windows.from[j]] / kernelSums[row];
            }
        }
        return matrix;
    }

    private double[] sumKernels() {
        double[] sums = new double[rows.size], weights = new double[rows.size];
        for (int a = 0; a < copies.length; a++) {
            Workers.stopIfInterrupted();
            windows.kernelWeights(backend, a, weights);
            backend.addScaled(copies[a], weights, 0, windows.to[a] - windows.from[a], sums, windows.from[a]);
        }
        return sums;
    }

    private double[] normalizedPriors() {
        double[] priors = new double[rows.size];
        for (int i = 0; i < priors.length; i++) {
            priors[i] = kernelSums[i] == 0
                    ? 0
                    : Math.min(Double.MAX_VALUE, (rows.prior == null ? 1 : rows.prior[i]) / kernelSums[i]);
        }
        return priors;
    }
}
