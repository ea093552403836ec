package org.lowess4j.internal.anchored;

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
import org.lowess4j.internal.fit.Degeneracy;
import org.lowess4j.internal.fit.Domain;
import org.lowess4j.internal.fit.InputOrder;
import org.lowess4j.internal.fit.LocalFits;
import org.lowess4j.internal.fit.Queries;
import org.lowess4j.internal.fit.Reweighing;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.fit.Tally;
import org.lowess4j.internal.fit.Tolerances;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.tolerance.Allowance;
import org.lowess4j.internal.windows.Windows;

/**
 * Anchored LOWESS. Dividing a row's kernel weights by their sum over the anchors is the same as dividing its prior
 * weight by that sum, so the anchors' lines are ordinary local fits, and no anchors × rows matrix is needed.
 */
public final class AnchoredRun {
    /**
     * Derived: a row whose kernel weights add up to this magnifies their errors no more than ten times. At an anchor
     * the sum is at least 1.
     */
    private static final double WELL_REACHED = 0.1;

    private final Domain domain;
    /** The anchors in the order given, repeats included. */
    private final double[] anchors;

    private final Settings settings;
    private final Rows rows;
    private final Windows windows;
    private final double[] copies;
    private final double[] kernelSums;

    /** Its rows have the loading weights for their priors. */
    private final LocalFits fits;

    private final InputOrder order;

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
        this.rows = data.sort(settings.standardize(), 0);
        settings.rescaleWeights(rows);
        this.anchors = placement.apply(rows.x());
        double[][] places = new Queries(anchors, Domain.everywhere(rows.layout.box()), null).points();
        Engine plain = new Engine(
                rows,
                settings.bandwidth().roundedUp(rows.size()),
                settings.kernel(),
                settings.model(),
                settings.formulation(),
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
                settings.kernel(),
                settings.model(),
                settings.formulation(),
                careful);
        this.order = new InputOrder(data, rows);
        this.fits = new LocalFits(settings, loaded, places, this::allowanceOfLines);
        this.atAnchors = new Pass(loaded, targets, true, settings.workers());
        this.reweighing = new Reweighing(settings, fits.rows, null, false);
        this.lines = new AnchorLines(
                settings.kernel(),
                places[0],
                copies,
                windows.bandwidths(),
                atAnchors.estimates.values(),
                atAnchors.estimates.slopes(),
                null);
    }

    /** What it returns keeps neither this nor the rows. */
    public AnchoredParts run() {
        Progress progress = fits.startJob(
                atAnchors, fits.iterations() + 1L, settings.execution().progress());
        do {
            fitLines();
            lastJudged = reweighing.hasRefitsLeft() ? lines.at(rows.x()) : lastJudged;
        } while (reweighing.reweigh(lastJudged));
        progress.finish();
        AnchoredParts.Findings findings = new AnchoredParts.Findings(
                Tally.of(order.size, reweighing.robustness(), reweighing.refits()),
                Degeneracy.of(atAnchors.estimates, a -> (int) copies[a]),
                fits.largestError(),
                AnchoredWarnings.of(fits.engine, windows, reweighing, lastJudged, lines));
        return new AnchoredParts(anchors, lines, domain, settings.missingValues(), findings);
    }

    private void fitLines() {
        fits.refresh();
        if (!fits.isExact()) {
            double[] weights = new double[rows.size()];
            Arrays.setAll(weights, i -> rows.prior(i) * reweighing.robustness()[i]);
            allowed = Tolerances.ofValues(settings, fits.engine, weights);
        }
        fits.run(atAnchors);
    }

    /**
     * Fitted values, residuals and robustness weights, in the input's order. The observer sees the points and their
     * values.
     */
    public List<double[]> rowResults(BiConsumer<double[][], double[]> observer) {
        Queries skipped = order.skippedRows(fits.domain());
        double[] atRows = lines.at(rows.x());
        double[] atSkipped = lines.at(skipped.points()[0]);
        observer.accept(skipped.points(), atSkipped);
        observer.accept(rows.layout.columns(), atRows);
        double[] fitted = order.restore(atRows, skipped.restore(atSkipped), 1);
        return List.of(fitted, order.residuals(fitted), order.restoreWith(reweighing.robustness(), 1));
    }

    /** The anchors × input rows matrix of kernel weights, each column divided by its sum. */
    public double[] loadingWeights() {
        double[] matrix = new double[Checks.cells("the loading-weight matrix", anchors.length, order.size)];
        double[] weights = new double[rows.size()];
        for (int a = 0; a < anchors.length; a++) {
            int j = Search.firstAtLeast(lines.anchor(), 0, copies.length, anchors[a], 0);
            windows.kernelWeights(Backend.SCALAR, j, windows.from(j), windows.to(j), weights);
            for (int row = windows.from(j); row < windows.to(j); row++) {
                matrix[
                        a * order.size
                                + (rows.layout.order() == null
                                        ? row
                                        : rows.layout.order()[row])] = weights[row - windows.from(j)] / kernelSums[row];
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
                        : fits.engine
                                .locate(new double[][] {point}, true, Workers.ONE)
                                .windows()
                                .bandwidth(0));
    }

    /** An anchor that reaches no row takes the nearest ones, which no kernel describes. */
    private double[] sumKernelsInTree(double[] distinct) {
        double[] flat = new double[copies.length];
        double[] reaching = new double[copies.length];
        Arrays.setAll(reaching, a -> windows.isNearestRows(a) ? 0 : copies[a]);
        AnchorLines kernels =
                new AnchorLines(settings.kernel(), distinct, reaching, windows.bandwidths(), flat, flat, null);
        return addKernels(kernels.weightsAt(rows.x()), windows::isNearestRows);
    }

    /** Adds the kernel weights of some anchors to each row's sum. */
    private double[] addKernels(double[] sums, IntPredicate isChosen) {
        int[] chosen = Indexing.where(copies.length, isChosen);
        Backend backend =
                Backends.forJob(AnchorLines.NANOS_FOR_A_PAIR * chosen.length * (windows.to(0) - windows.from(0)));
        double[] weights = new double[rows.size()];
        double[] part = new double[rows.size()];
        for (int a : chosen) {
            Workers.stopIfInterrupted(a);
            int from = windows.from(a);
            int count = windows.to(a) - from;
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
