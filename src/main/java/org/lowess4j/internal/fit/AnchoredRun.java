package org.lowess4j.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Windows;

/**
 * Anchored LOWESS. Dividing a row's kernel weights by their sum over the anchors is the same as dividing its prior
 * weight by that sum, so the anchors' lines are ordinary local fits, and no anchors × rows matrix is needed.
 */
public final class AnchoredRun {
    /** Derived: a row whose kernel weights add up to this magnifies their errors no more than ten times. At an anchor the sum is at least 1. */
    private static final double WELL_REACHED = 0.1;

    public final Domain domain;
    /** The anchors in the order given, repeats included. */
    private final double[] anchors;

    private final Settings settings;
    private final Rows rows;
    private final Windows windows;
    private final double[] copies, kernelSums;

    /** Its rows have the loading weights for their priors. */
    private final Fit fit;

    private final Pass atAnchors;
    private final Reweighing reweighing;

    /** These follow each pass. */
    private final AnchorLines lines;

    /** The values at the rows that robustness saw last. */
    private double[] lastJudged = Indexing.NONE;

    private double allowed;

    /** {@code placement} gives the anchors for the sorted x of the rows that take part. */
    public AnchoredRun(Settings settings, Input data, UnaryOperator<double[]> placement) {
        this.settings = settings;
        this.rows = data.sort(settings.standardize, 0);
        settings.rescaleWeights(rows);
        this.anchors = placement.apply(rows.x());
        double[][] places = new Queries(anchors, Domain.everywhere(rows.box()), null).points();
        Engine plain = new Engine(
                rows,
                settings.bandwidth.roundedUp(rows.size()),
                settings.kernel,
                settings.model,
                settings.formulation,
                true);
        this.domain = Domain.of(settings, plain);
        Targets targets = plain.locate(places, false, settings.workers());
        this.windows = targets.windows();
        this.copies = new double[targets.count()];
        for (double anchor : anchors) {
            copies[Search.firstAtLeast(places[0], 0, targets.count(), anchor, 0)]++;
        }
        double[] sumsInTree = AnchorLines.areMany(copies.length, rows.size()) ? sumKernelsInTree(places[0]) : null;
        // A barely reached row's kernel weight cancels, so the sums and the fits need its very bits.
        boolean careful =
                sumsInTree == null || Arrays.stream(sumsInTree).anyMatch(sum -> sum > 0 && sum < WELL_REACHED);
        this.kernelSums = sumsInTree == null || careful ? addKernels(new double[rows.size()], a -> true) : sumsInTree;
        Engine loaded = new Engine(
                rows.with(rows.y(), rows.weight(), normalizedPriors()),
                plain.bandwidth,
                settings.kernel,
                settings.model,
                settings.formulation,
                careful);
        this.fit = new Fit(settings, loaded, new InputOrder(data, rows), places, this::allowanceOfLines);
        this.atAnchors = new Pass(loaded, targets, true, settings.workers());
        this.reweighing = new Reweighing(settings, fit.rows, null, false);
        this.lines = new AnchorLines(
                settings.kernel,
                places[0],
                copies,
                windows.bandwidths(),
                atAnchors.estimates.values(),
                atAnchors.estimates.slopes(),
                null);
    }

    public double[] anchors() {
        return anchors;
    }

    public Tally run() {
        Progress progress = fit.startJob(
                atAnchors, fit.iterations() + 1L, settings.execution().progress());
        do {
            fitLines();
            lastJudged = reweighing.hasRefitsLeft() ? lines.at(rows.x()) : lastJudged;
        } while (reweighing.reweigh(lastJudged));
        progress.finish();
        return Tally.of(fit.order.size, reweighing.robustness, reweighing.refits());
    }

    public Degeneracy degeneracy() {
        return Degeneracy.of(atAnchors.estimates, a -> (int) copies[a]);
    }

    private void fitLines() {
        fit.refresh();
        if (fit.interpolator != null) {
            double[] weights = new double[rows.size()];
            Arrays.setAll(weights, i -> rows.prior(i) * reweighing.robustness[i]);
            allowed = Tolerances.ofValues(settings, fit.engine, weights);
        }
        fit.interpolate(atAnchors);
        atAnchors.run();
    }

    public AnchoredWarnings warnings() {
        return AnchoredWarnings.of(fit.engine, windows, reweighing, lastJudged, lines);
    }

    public AnchorLines lines() {
        return lines;
    }

    public double largestError() {
        return fit.largestError();
    }

    /**
     * Fitted values, residuals and robustness weights, in the input's order. The observer sees the points and their
     * values.
     */
    public List<double[]> rowResults(BiConsumer<double[][], double[]> observer) {
        Queries skipped = fit.skippedRows();
        double[] atRows = lines.at(rows.x()), atSkipped = lines.at(skipped.points()[0]);
        observer.accept(skipped.points(), atSkipped);
        observer.accept(rows.columns(), atRows);
        double[] fitted = fit.order.restore(atRows, skipped.restore(atSkipped), 1);
        return List.of(fitted, fit.order.residuals(fitted), fit.order.restoreWith(reweighing.robustness, 1));
    }

    /** The anchors × input rows matrix of kernel weights, each column divided by its sum. */
    public double[] loadingWeights() {
        double[] matrix = new double[Checks.cells("the loading-weight matrix", anchors.length, fit.order.size)];
        double[] weights = new double[rows.size()];
        for (int a = 0; a < anchors.length; a++) {
            int j = Search.firstAtLeast(lines.anchor(), 0, copies.length, anchors[a], 0);
            windows.kernelWeights(Backend.SCALAR, j, windows.from(j), windows.to(j), weights);
            for (int row = windows.from(j); row < windows.to(j); row++) {
                matrix[a * fit.order.size + (rows.order() == null ? row : rows.order()[row])] =
                        weights[row - windows.from(j)] / kernelSums[row];
            }
        }
        return matrix;
    }

    /** A line's value gets a quarter of the error, and its slope a quarter at one bandwidth away. */
    private Allowance allowanceOfLines() {
        return (point, exact, j, channel) -> allowed
                / 4
                / (channel == 0
                        ? 1
                        : fit.engine
                                .locate(new double[][] {point}, true, Workers.ONE)
                                .windows()
                                .bandwidth(0));
    }

    /** An anchor that reaches no row takes the nearest ones, which no kernel describes. */
    private double[] sumKernelsInTree(double[] distinct) {
        double[] flat = new double[copies.length], reaching = new double[copies.length];
        Arrays.setAll(reaching, a -> windows.isNearestRows(a) ? 0 : copies[a]);
        AnchorLines kernels =
                new AnchorLines(settings.kernel, distinct, reaching, windows.bandwidths(), flat, flat, null);
        return addKernels(kernels.weightsAt(rows.x()), windows::isNearestRows);
    }

    /** Adds the kernel weights of some anchors to each row's sum. */
    private double[] addKernels(double[] sums, IntPredicate isChosen) {
        int[] chosen = Indexing.where(copies.length, isChosen);
        Backend backend =
                Backends.forJob(AnchorLines.NANOS_FOR_A_PAIR * chosen.length * (windows.to(0) - windows.from(0)));
        double[] weights = new double[rows.size()], part = new double[rows.size()];
        for (int a : chosen) {
            Workers.stopIfInterrupted(a);
            int from = windows.from(a), count = windows.to(a) - from;
            windows.kernelWeights(backend, a, from, from + count, weights);
            System.arraycopy(sums, from, part, 0, count);
            Arithmetic.addScaled(copies[a], weights, part, count);
            System.arraycopy(part, 0, sums, from, count);
        }
        return sums;
    }

    private double[] normalizedPriors() {
        double[] priors = new double[rows.size()];
        for (int i = 0; i < priors.length; i++) {
            priors[i] = kernelSums[i] == 0 ? 0 : Math.min(Double.MAX_VALUE, rows.prior(i) / kernelSums[i]);
        }
        return priors;
    }
}
