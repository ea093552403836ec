package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.data.Unrolled;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.internal.windows.Gaps;
import org.lowess4j.internal.windows.Windows;

/**
 * A local fit, defined on some rows, with what its formulation prepares from them. A {@link Pass} runs it. Between refreshes
 * it is read-only, and threads may share it.
 */
public final class Engine {
    /** Measured by CrossoverBenchmark: MOMENTS overtakes WINDOW at about this many rows to a window. */
    private static final int CROSSOVER_ROWS = 128;

    /** Chosen: windows of this many rows have large tiles, where little is left for vectors to save. */
    private static final int TILED_ROWS = 200_000;

    /** Chosen: samples of the rows only steer the choice of a fitter, so a few will do. */
    private static final int SAMPLES = 16;

    public final Rows rows;
    public final Bandwidth bandwidth;
    public final Kernel kernel;
    public final Model model;
    public final Formulation formulation;

    /** Whether leverages and variances are wanted, which need the same sums under K² too. */
    public final boolean withInfluence;

    /** How many rows a typical window holds. */
    public final int windowRows;

    /** What the windows refer to and the formulations read: the rows, or those of a circle unrolled. */
    public final Rows line;

    final double heaviestPrior;

    /** Whether a few local sums determine the fit, and may stand in for the kernel's own weights. */
    final boolean fromSums;

    /** The rows under weight × dispersion, whose sums under K² give variances. */
    final @Nullable Rows squaredRows;

    final @Nullable MomentTree tree, squaredTree;
    final boolean careful;

    private final @Nullable Unrolled unrolled;

    /** What the rule on slivers needs. Most fits have none, so each is made at its first use. */
    private volatile @Nullable Engine gain, gainWithoutRobustness, lowerDegree;

    /** {@code careful} keeps WINDOW from its fused loops, for weights that cancel the kernel and so need its very bits. */
    public Engine(Rows rows, Bandwidth bandwidth, Kernel kernel, Model model, Formulation asked, boolean careful) {
        this(rows, bandwidth, kernel, model, asked, careful, false);
    }

    private Engine(
            Rows rows,
            Bandwidth bandwidth,
            Kernel kernel,
            Model model,
            Formulation asked,
            boolean careful,
            boolean withInfluence) {
        this.rows = rows;
        this.bandwidth = bandwidth;
        this.kernel = kernel;
        this.model = model;
        this.careful = careful;
        this.withInfluence = withInfluence;
        this.unrolled = rows.circle == null ? null : new Unrolled(rows, rows.circle, bandwidth, kernel);
        this.line = unrolled == null ? rows : unrolled.line;
        this.windowRows = typicalWindow(rows, bandwidth);
        this.heaviestPrior = rows.heaviestPrior();
        this.fromSums = rows.dimensions == 1 && model.isLeastSquares() && kernel != Kernel.GAUSSIAN && !careful;
        boolean momentsPay = fromSums && windowRows >= CROSSOVER_ROWS;
        this.formulation = asked != Formulation.AUTO ? asked : momentsPay ? Formulation.MOMENTS : Formulation.WINDOW;
        this.squaredRows = fromSums && withInfluence ? line.squared() : null;
        this.tree = newTree(line, false);
        this.squaredTree = newTree(squaredRows, true);
    }

    /** The same windows and formulation, on rows at the same places. */
    public Engine over(Rows other, Model otherModel, boolean influence) {
        Engine engine = new Engine(other, bandwidth, kernel, otherModel, formulation, careful, influence);
        engine.refresh();
        return engine;
    }

    /** Call before the first fit, and whenever the rows' y or weights have changed. */
    public void refresh() {
        if (unrolled != null) {
            unrolled.refresh();
        }
        double[] dispersion = line.dispersion();
        if (squaredRows != null && dispersion != null) {
            Arithmetic.multiply(line.weight(), dispersion, squaredRows.weight(), line.size);
        }
        if (tree != null) {
            tree.expire();
        }
        if (squaredTree != null) {
            squaredTree.expire();
        }
        refresh(gain);
        refresh(gainWithoutRobustness);
        refresh(lowerDegree);
    }

    /** Finds the windows of points, which for one predictor are sorted. */
    public Targets locate(double[][] points, boolean alone, Workers workers) {
        if (points.length > 1) {
            return new Targets(points, null, alone);
        }
        int neighbors = bandwidth.isWidth() ? 0 : windowRows, count = points[0].length;
        double[] bandwidths = neighbors == 0 ? Indexing.filled(count, rows.width(bandwidth)) : new double[count];
        return new Targets(
                points, new Windows(line.x(), rows.circle, points[0], neighbors, bandwidths, kernel, workers), alone);
    }

    /** For one predictor, the ends of the gaps that a row's window does not reach across. */
    public double[] gaps() {
        return Gaps.among(line.x(), bandwidth.isWidth() ? 0 : windowRows, rows.width(bandwidth), kernel);
    }

    /** The back end for a job of so many local fits. The nanoseconds that vectors save on each were measured, roughly. */
    Backend backendFor(long fits) {
        double saved;
        if (tree != null) {
            saved = model.degree == 2 || withInfluence ? 400 : windowRows < TILED_ROWS ? 100 : 25;
        } else if (formulation == Formulation.WINDOW) {
            saved = (careful ? 5.0 : fromSums ? 2 : 16) * windowRows;
        } else {
            saved = formulation == Formulation.MATRIX ? 10.0 * rows.size : 0;
        }
        return Backends.forJob(saved * fits);
    }

    Fitter newFitter(Backend backend) {
        return newFitter(backend, false, new Tiles[0]);
    }

    /** {@code repeats} if it is to fit the same targets several times; {@code kept} has room for the tiles that later passes take over. */
    Fitter newFitter(Backend backend, boolean repeats, @Nullable Tiles[] kept) {
        if (formulation == Formulation.LOOP) {
            return new LoopFitter(this);
        }
        if (formulation == Formulation.MATRIX) {
            return new MatrixFitter(this, backend);
        }
        if (rows.dimensions > 1) {
            return new NeighborFitter(this, backend);
        }
        Fitter fitter = tree == null
                ? new WindowFitter(this, backend, repeats)
                : new MomentsFitter(this, tree, kept, Guard.PROMISED_ACCURACY, backend);
        boolean mayFilter =
                model.isPlainPolynomial() && model.degree < 2 && !careful && !withInfluence && hasEvenSteps();
        return mayFilter ? new EvenFilter(this, fitter, backend) : fitter;
    }

    /** The squared gain is the variance of the value if each y has variance 1, so dispersion and weight are the same. */
    synchronized Engine gain() {
        if (gain == null) {
            gain = over(rows.withDispersion(rows.weight()), model, true);
        }
        return gain;
    }

    synchronized Engine gainWithoutRobustness() {
        if (gainWithoutRobustness == null) {
            gainWithoutRobustness = over(rows.withoutRobustness().withDispersion(rows.prior()), model, true);
        }
        return gainWithoutRobustness;
    }

    synchronized Engine lowerDegree() {
        if (lowerDegree == null) {
            lowerDegree = over(rows, Model.leastSquares(model.degree - 1, 0, true), false);
        }
        return lowerDegree;
    }

    /** Whether some sampled row lies midway between its neighbors. */
    private boolean hasEvenSteps() {
        double[] x = rows.x();
        for (int i = 1; x.length > EvenFilter.LEAST_RUN && i < x.length - 1; i += 1 + x.length / SAMPLES) {
            if (x[i + 1] - x[i] == x[i] - x[i - 1]) {
                return true;
            }
        }
        return false;
    }

    private static void refresh(@Nullable Engine helper) {
        if (helper != null) {
            helper.refresh();
        }
    }

    private @Nullable MomentTree newTree(@Nullable Rows source, boolean squared) {
        return source == null || formulation != Formulation.MOMENTS
                ? null
                : new MomentTree(
                        source, new KernelForms(kernel, squared, model.degree == 2), windowRows > MomentTree.FEW_ROWS);
    }

    private static int typicalWindow(Rows rows, Bandwidth bandwidth) {
        if (!bandwidth.isWidth()) {
            return bandwidth.neighbors(rows.size);
        }
        if (rows.dimensions > 1) {
            return rows.size / 4;
        }
        long total = 0;
        for (long i = 0; i < SAMPLES; i++) {
            double[] point = {rows.x()[(int) ((2 * i + 1) * rows.size / (2 * SAMPLES))]};
            total += rows.countWithin(point, Distances.leastEqual(bandwidth.width), 1);
        }
        return (int) Math.max(1, total / SAMPLES);
    }
}
