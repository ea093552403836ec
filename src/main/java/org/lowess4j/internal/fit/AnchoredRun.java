package org.lowess4j.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lowess4j.Formulation;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Evaluation;
import org.lowess4j.internal.engine.LocalSpec;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;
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
    private final Input data;
    private final Rows rows;
    private final Windows windows;
    private final double[] copies;
    private final double[] kernelSums;
    private final Engine engine;
    private final Evaluation atAnchors;
    private final LocalFits fits;
    /** These follow each pass. */
    private final AnchorLines lines;

    private final Reweighing loop;
    private final Progress progress;
    private final Backend backend;
    /** Whether there is a tolerance, and a row has so many anchors that sums over them are interpolated too. */
    private final boolean crowded;

    /** The lines of the last pass, with their mesh if they have one. */
    private AnchorLines curve;

    private double allowed, blendError;

    /** {@code placement} gives the anchors for the sorted x of the rows that take part. */
    public AnchoredRun(Settings settings, Input data, UnaryOperator<double[]> placement) {
        this.settings = settings;
        this.data = data;
        this.rows = data.toRows(settings.standardize);
        this.anchors = placement.apply(rows.x());
        this.domain = Domain.of(settings, rows);
        Queries places = new Queries(anchors, Domain.everywhere(rows.box), null);
        double[] distinct = places.points()[0];
        LocalSpec given = settings.local();
        boolean overAllRows = given.formulation() == Formulation.LOOP || given.formulation() == Formulation.MATRIX;
        LocalSpec local = new LocalSpec(
                given.bandwidth().roundedUp(rows.size),
                given.kernel(),
                given.model(),
                overAllRows ? given.formulation() : Formulation.WINDOW,
                true);
        this.windows =
                new Windows(rows.x(), rows.scale()[0], distinct, local.bandwidth(), local.kernel(), settings.workers());
        double pairs = (double) distinct.length * (windows.to(0) - windows.from(0));
        this.crowded = settings.tolerance > 0 && pairs >= (double) LocalFits.SHORTEST_WINDOW * rows.size;
        this.backend =
                Backends.forJob(crowded ? 0 : AnchorLines.NANOS_FOR_A_PAIR * (settings.iterations() + 1.0) * pairs);
        this.copies = new double[distinct.length];
        for (double anchor : anchors) {
            copies[Search.firstAtLeast(distinct, 0, distinct.length, anchor, 0)]++;
        }
        this.kernelSums = crowded && IntStream.range(0, distinct.length).noneMatch(windows::isNearestRows)
                ? interpolateKernelSums(local)
                : sumKernels();
        Rows loaded = rows.with(rows.y(), rows.weight(), normalizedPriors());
        rows.gather(data.y(), rows.y());
        this.engine = new Engine(loaded, local, false);
        this.progress = settings.execution().progress();
        this.atAnchors =
                new Evaluation(engine, new Targets(places.points(), windows, true), true, settings.workers(), progress);
        this.lines = new AnchorLines(
                local.kernel(),
                distinct,
                copies,
                windows.copyOfBandwidths(),
                atAnchors.estimates.values(),
                atAnchors.estimates.slopes());
        this.curve = lines;
        this.fits = new LocalFits(
                engine, places.points(), settings.tolerance == 0 ? null : this::allowanceOfLines, settings.workers());
        this.loop = new Reweighing(settings, loaded, null, false);
    }

    public double[] anchors() {
        return anchors;
    }

    public Tally run() {
        progress.startFits((settings.iterations() + 1L) * copies.length, fits.wouldGain(copies.length));
        loop.start();
        do {
            fit();
        } while (loop.hasRefitsLeft() && loop.reweigh(fitted()));
        progress.finish();
        return Tally.of(data.size, loop, loop.refits());
    }

    public Degeneracy degeneracy() {
        return Degeneracy.of(atAnchors.estimates, a -> (int) copies[a]);
    }

    private void fit() {
        fits.refresh();
        if (crowded || !fits.isExact()) {
            double[] weights = new double[rows.size];
            Arrays.setAll(weights, i -> rows.prior(i) * loop.robustness[i]);
            allowed = Tolerances.ofValues(
                    settings,
                    rows,
                    weights,
                    points -> engine.fitAt(points, settings.workers()).values());
        }
        fits.run(atAnchors, backend);
        if (crowded) {
            Mesh mesh = meshOf(engine, lines::exactlyAt, Allowance.absolute(allowed / 2));
            blendError = mesh.largestError;
            curve = lines.through(mesh);
        }
    }

    private double[] fitted() {
        return curve.at(rows.x());
    }

    public AnchoredWarnings warnings(Tally tally) {
        return new AnchoredWarnings(settings, tally, engine.rows, windows, loop, curve);
    }

    public AnchorLines lines() {
        return curve;
    }

    public double largestError() {
        return fits.largestError() + blendError;
    }

    /**
     * Fitted values, residuals and robustness weights, in the input's order. The observer sees the points and their
     * values.
     */
    public List<double[]> rowResults(BiConsumer<double[][], double[]> observer) {
        InputOrder order = new InputOrder(data, rows, domain);
        double[] atRows = fitted(), atIdleRows = curve.at(order.idleTargets.points()[0]);
        observer.accept(order.idleTargets.points(), atIdleRows);
        observer.accept(rows.columns(), atRows);
        double[] fitted = order.merge(atRows, atIdleRows);
        return List.of(fitted, order.residuals(engine.rows.y(), fitted), order.mergeConstant(loop.robustness, 1));
    }

    /** The anchors × input rows matrix of kernel weights, each column divided by its sum. */
    public double[] loadingWeights() {
        double[] matrix = new double[Checks.cells("the loading-weight matrix", anchors.length, data.size)];
        double[] weights = new double[rows.size];
        for (int a = 0; a < anchors.length; a++) {
            int j = Search.firstAtLeast(lines.anchor(), 0, copies.length, anchors[a], 0);
            windows.kernelWeights(backend, j, weights);
            for (int row = windows.from(j); row < windows.to(j); row++) {
                matrix[a * data.size + (rows.order() == null ? row : rows.order()[row])] =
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
                        : engine.locate(new double[][] {point}, true, Workers.ONE)
                                .windows()
                                .bandwidth(0));
    }

    /** The sums only shift weight among a window's rows, so a small share of the tolerance hardly moves its line. */
    private double[] interpolateKernelSums(LocalSpec local) {
        double[] flat = new double[copies.length];
        AnchorLines kernels = new AnchorLines(
                local.kernel(), windows.copyOfTargets(), copies, windows.copyOfBandwidths(), flat, flat);
        return meshOf(new Engine(rows, local, false), kernels::weightsAt, Allowance.relative(settings.tolerance / 8))
                .values(rows.x(), kernels::weightsAt);
    }

    private Mesh meshOf(Engine bandwidths, UnaryOperator<double[]> exact, Allowance allowance) {
        return new Mesh(bandwidths, rows.columns(), points -> Estimates.of(exact.apply(points[0])), allowance);
    }

    private double[] sumKernels() {
        double[] sums = new double[rows.size], weights = new double[rows.size], part = new double[rows.size];
        for (int a = 0; a < copies.length; a++) {
            Workers.stopIfInterrupted(a);
            int from = windows.from(a), count = windows.to(a) - from;
            windows.kernelWeights(backend, a, weights);
            System.arraycopy(sums, from, part, 0, count);
            Arithmetic.addScaled(copies[a], weights, part, count);
            System.arraycopy(part, 0, sums, from, count);
        }
        return sums;
    }

    private double[] normalizedPriors() {
        double[] priors = new double[rows.size];
        for (int i = 0; i < priors.length; i++) {
            priors[i] = kernelSums[i] == 0
                    ? 0
                    : Math.min(Double.MAX_VALUE, (rows.prior() == null ? 1 : rows.prior()[i]) / kernelSums[i]);
        }
        return priors;
    }
}
