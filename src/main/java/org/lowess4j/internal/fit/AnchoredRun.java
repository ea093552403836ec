package org.lowess4j.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.model.Estimates;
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

    /** Whether there is a tolerance, and a row has so many anchors that sums over them are interpolated too. */
    private final boolean crowded;

    /** The lines of the last pass, with their mesh if they have one. */
    private AnchorLines curve;

    /** The values at the rows that robustness saw last. */
    private double[] lastJudged = Indexing.NONE;

    private double allowed, blendError;

    /** {@code placement} gives the anchors for the sorted x of the rows that take part. */
    public AnchoredRun(Settings settings, Input data, UnaryOperator<double[]> placement) {
        this.settings = settings;
        this.rows = data.sort(settings.standardize, 0);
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
        double pairs = (double) targets.count() * (windows.to(0) - windows.from(0));
        this.crowded = settings.tolerance > 0 && pairs >= (double) Interpolator.SHORTEST_WINDOW * rows.size();
        this.kernelSums = crowded && IntStream.range(0, targets.count()).noneMatch(windows::isNearestRows)
                ? interpolateKernelSums(plain, places[0])
                : sumKernels(Backends.forJob(AnchorLines.NANOS_FOR_A_PAIR * pairs));
        Engine loaded = plain.over(rows.with(rows.y(), rows.weight(), normalizedPriors()), settings.model, false);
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
        this.curve = lines;
    }

    public double[] anchors() {
        return anchors;
    }

    public Tally run() {
        Progress progress = fit.startJob(
                atAnchors, fit.iterations() + 1L, settings.execution().progress());
        do {
            fitLines();
            lastJudged = reweighing.hasRefitsLeft() ? curve.at(rows.x()) : lastJudged;
        } while (reweighing.reweigh(lastJudged));
        progress.finish();
        return Tally.of(fit.order.size, reweighing.robustness, reweighing.refits());
    }

    public Degeneracy degeneracy() {
        return Degeneracy.of(atAnchors.estimates, a -> (int) copies[a]);
    }

    private void fitLines() {
        fit.refresh();
        if (crowded || fit.interpolator != null) {
            double[] weights = new double[rows.size()];
            Arrays.setAll(weights, i -> rows.prior(i) * reweighing.robustness[i]);
            allowed = Tolerances.ofValues(settings, fit.engine, weights);
        }
        fit.interpolate(atAnchors);
        atAnchors.run();
        if (crowded) {
            Mesh mesh = meshOf(fit.engine, lines::exactlyAt, Allowance.absolute(allowed / 2));
            blendError = mesh.largestError;
            curve = lines.through(mesh);
        }
    }

    public AnchoredWarnings warnings() {
        return AnchoredWarnings.of(fit.engine, windows, reweighing, lastJudged, curve);
    }

    public AnchorLines lines() {
        return curve;
    }

    public double largestError() {
        return fit.largestError() + blendError;
    }

    /**
     * Fitted values, residuals and robustness weights, in the input's order. The observer sees the points and their
     * values.
     */
    public List<double[]> rowResults(BiConsumer<double[][], double[]> observer) {
        Queries skipped = fit.skippedRows();
        double[] atRows = curve.at(rows.x()), atSkipped = curve.at(skipped.points()[0]);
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

    /**
     * Half of the error is the blend's. A line's value gets a quarter, and its slope a quarter at one bandwidth away.
     */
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

    /** The sums only shift weight among a window's rows, so a small share of the tolerance hardly moves its line. */
    private double[] interpolateKernelSums(Engine plain, double[] distinct) {
        double[] flat = new double[copies.length];
        AnchorLines kernels =
                new AnchorLines(settings.kernel, distinct, copies, windows.bandwidths(), flat, flat, null);
        return meshOf(plain, kernels::weightsAt, Allowance.relative(settings.tolerance / 8))
                .values(rows.x(), kernels::weightsAt);
    }

    private Mesh meshOf(Engine bandwidths, UnaryOperator<double[]> exact, Allowance allowance) {
        return new Mesh(bandwidths, rows.columns(), points -> Estimates.of(exact.apply(points[0])), allowance);
    }

    private double[] sumKernels(Backend backend) {
        double[] sums = new double[rows.size()], weights = new double[rows.size()], part = new double[rows.size()];
        for (int a = 0; a < copies.length; a++) {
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
