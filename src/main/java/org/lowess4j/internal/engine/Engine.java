package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.data.Unrolled;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.internal.windows.Windows;

/** Rows with the formulation chosen for them. Between refreshes it is read-only, and threads may share it. */
public final class Engine {
    /** MOMENTS overtakes WINDOW at about this many rows to a window; CrossoverBenchmark measures it. */
    private static final int CROSSOVER_ROWS = 128;

    /** Chunks hold about this many row-target pairs: some milliseconds, so that interrupts are heard. */
    private static final int CHUNK_PAIRS = 1 << 20;

    /** A chunk of MOMENTS starts afresh, so it should hold several groups, and those grow with the window. */
    private static final int LEAST_CHUNK = 8192, MOST_CHUNK = 65_536;

    /** Windows of this many rows have large tiles, where little is left for vectors to save. */
    private static final int TILED_ROWS = 200_000;

    private static final int WIDTH_SAMPLES = 16;

    public final Rows rows;
    public final LocalSpec spec;
    public final Formulation formulation;
    public final boolean withInfluence;

    /** How many rows a typical window holds. */
    public final int windowRows;

    /** What the windows refer to and the formulations read: the rows, or those of a circle unrolled. */
    final Rows line;

    final double heaviestPrior;
    private final @Nullable Unrolled unrolled;
    private final @Nullable SumsSpec sumsSpec;
    private final @Nullable Trees trees;

    /** The rows under weight × dispersion, whose sums under K² give variances. */
    private final @Nullable Rows squaredRows;

    private volatile @Nullable SliverEngines sliverEngines;

    public Engine(Rows rows, LocalSpec spec, boolean withInfluence) {
        this.rows = rows;
        this.unrolled = rows.circle == null ? null : new Unrolled(rows, rows.circle, spec.bandwidth(), spec.kernel());
        this.line = unrolled == null ? rows : unrolled.line;
        this.spec = spec;
        this.withInfluence = withInfluence;
        this.windowRows = typicalWindow(rows, spec.bandwidth());
        this.heaviestPrior = rows.heaviestPrior();
        boolean momentsPay = spec.suitsMoments(rows.dimensions) && windowRows >= CROSSOVER_ROWS;
        this.formulation = spec.formulation() != Formulation.AUTO
                ? spec.formulation()
                : momentsPay ? Formulation.MOMENTS : Formulation.WINDOW;

        this.sumsSpec = spec.suitsSums(rows.dimensions)
                        && ((formulation == Formulation.WINDOW && !spec.careful())
                                || formulation == Formulation.MOMENTS)
                ? new SumsSpec(
                        spec.kernel(),
                        spec.model(),
                        rows.scale()[0],
                        heaviestPrior,
                        withInfluence,
                        SumsSpec.PROMISED_ACCURACY)
                : null;
        this.squaredRows = !withInfluence || sumsSpec == null
                ? null
                : line.dispersion() == null ? line : line.with(line.y(), new double[line.size], null);
        this.trees = formulation == Formulation.MOMENTS && sumsSpec != null
                ? new Trees(line, squaredRows, sumsSpec, windowRows)
                : null;
    }

    /** Call before the first fit, and whenever the rows' y or weights have changed. */
    public void refresh() {
        if (unrolled != null) {
            unrolled.refresh();
        }
        SliverEngines slivers = sliverEngines;
        if (slivers != null) {
            slivers.expire();
        }
        if (squaredRows != null && line.dispersion() != null) {
            for (int i = 0; i < line.size; i++) {
                squaredRows.weight()[i] = line.weight()[i] * line.dispersion()[i];
            }
        }
        if (trees != null) {
            trees.expire();
        }
    }

    /** Finds the windows of points, which for one predictor are sorted and distinct. */
    public Targets locate(double[][] points, boolean alone, Workers workers) {
        return new Targets(
                points,
                points.length == 1
                        ? new Windows(
                                line.x(),
                                rows.scale()[0],
                                rows.circle,
                                points[0],
                                spec.bandwidth(),
                                spec.kernel(),
                                workers)
                        : null,
                alone);
    }

    /** The exact results at some points, slopes included unless influence is wanted. */
    public Estimates fitAt(double[][] points, Workers workers) {
        Evaluation evaluation =
                new Evaluation(this, locate(points, false, workers), !withInfluence, workers, new Progress(null));
        evaluation.run();
        return evaluation.estimates;
    }

    /** Whether the bandwidth at a point is more than a distance, in standardized units. It may err by a few percent. */
    public boolean bandwidthExceeds(double[] point, double distance) {
        return spec.bandwidth().isWidth()
                ? spec.bandwidth().width > distance
                : rows.countWithin(point, distance, 1 + windowRows / 256) < windowRows;
    }

    /** The back end for a job of so many local fits. */
    public Backend backendFor(long fits) {
        double savedForEach =
                switch (formulation) {
                    case LOOP -> 0;
                    case MATRIX -> 10.0 * rows.size;
                    case MOMENTS ->
                        sumsSpec != null && (sumsSpec.isQuadratic() || withInfluence)
                                ? 400
                                : windowRows < TILED_ROWS ? 100 : 25;
                    case WINDOW, AUTO ->
                        (sumsSpec == null || spec.kernel() == Kernel.GAUSSIAN ? 16.0 : 2.0) * windowRows;
                };
        return Backends.forJob(savedForEach * fits);
    }

    /** Does on all threads what the first fit would otherwise do on one. */
    void prepare(Workers workers, Backend backend) {
        if (trees != null) {
            trees.prepare(workers, backend);
        }
    }

    int chunkSize() {
        int rowsVisited = formulation == Formulation.LOOP || formulation == Formulation.MATRIX ? rows.size : windowRows;
        int pairs = sumsSpec == null ? CHUNK_PAIRS / 4 : CHUNK_PAIRS;
        return formulation == Formulation.MOMENTS
                ? Math.max(LEAST_CHUNK, Math.min(MOST_CHUNK, Integer.highestOneBit(windowRows / 4)))
                : Math.max(LocalSums.OVERRUN, Integer.highestOneBit(pairs / (rowsVisited + 64)));
    }

    synchronized SliverEngines sliverEngines() {
        if (sliverEngines == null) {
            sliverEngines = new SliverEngines(rows, spec, formulation);
        }
        return sliverEngines;
    }

    Fitter newFitter(FirstTiles firstTiles, Backend backend) {
        boolean fewRows = rows.size <= FewRowsFitter.MOST_ROWS
                && spec.formulation() == Formulation.AUTO
                && sumsSpec != null
                && spec.suitsMoments(rows.dimensions)
                && spec.model().isPlainLine()
                && !withInfluence;
        return fewRows ? new FewRowsFitter(this, backend) : newGeneralFitter(firstTiles, backend);
    }

    Fitter newGeneralFitter(FirstTiles firstTiles, Backend backend) {
        return spec.model().hasSliverRule() && !withInfluence
                ? new SliverFitter(this, newFormulation(firstTiles, backend), backend)
                : newFormulation(firstTiles, backend);
    }

    private Fitter newFormulation(FirstTiles firstTiles, Backend backend) {
        if (formulation == Formulation.LOOP) {
            return new LoopFitter(line, spec, withInfluence);
        }
        if (formulation == Formulation.MATRIX) {
            return new MatrixFitter(line, spec, withInfluence, backend);
        }
        if (rows.dimensions > 1) {
            return new NeighborFitter(rows, spec, withInfluence, heaviestPrior, backend);
        }
        if (sumsSpec == null) {
            return new CarefulFitter(line, spec, withInfluence, backend);
        }
        WindowFitter window = new WindowFitter(line, squaredRows, spec, sumsSpec, backend);
        if (trees != null) {
            return new MomentsFitter(trees, firstTiles, window, backend);
        }
        Model model = sumsSpec.model();
        return model.degree < 2 && model.isPlainPolynomial() && !withInfluence
                ? new EvenFitter(line, model, window, backend)
                : window;
    }

    private static int typicalWindow(Rows rows, Bandwidth bandwidth) {
        if (!bandwidth.isWidth()) {
            return bandwidth.neighbors(rows.size);
        }
        if (rows.dimensions > 1) {
            return rows.size / 4;
        }
        long total = 0;
        double width = rows.width(bandwidth);
        for (long i = 0; i < WIDTH_SAMPLES; i++) {
            double t = rows.x()[(int) ((2 * i + 1) * rows.size / (2 * WIDTH_SAMPLES))];
            total += Search.firstAtLeast(rows.x(), 0, rows.size, t, width)
                    - Search.firstAbove(rows.x(), 0, rows.size, t, -width);
        }
        return (int) Math.max(1, total / WIDTH_SAMPLES);
    }
}
