package org.lowess4j.internal.engine;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Layout;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.data.Unrolled;
import org.lowess4j.internal.guard.Guard;
import org.lowess4j.internal.guard.GuardedLine;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.proxies.ProxyTree;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.tiles.KernelForms;
import org.lowess4j.internal.tiles.MomentTree;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.internal.windows.Gaps;
import org.lowess4j.internal.windows.Windows;

/**
 * A local fit, defined on some rows, with what its formulation prepares from them. A {@link Pass} runs it. Between
 * refreshes it is read-only, and threads may share it.
 */
public final class Engine {
    public final Rows rows;
    public final Bandwidth bandwidth;
    public final Kernel kernel;
    public final Model model;

    /** Whether leverages and variances are wanted, which need the same sums under K² too. */
    public final boolean withInfluence;

    /** What the windows refer to and the formulations read: the rows, or those of a circle unrolled. */
    public final Rows line;

    /** Whether a few local sums determine the fit, and may stand in for the kernel's own weights. */
    public final boolean fromSums;

    /** The rows under weight × dispersion, whose sums under K² give variances. */
    final @Nullable Rows squaredRows;

    /** Null unless a short window needs only that. */
    final @Nullable GuardedLine direct;

    final boolean careful;

    private final @Nullable Unrolled unrolled;
    private final Formulation asked;

    // These follow from the rows' x and prior weights.
    private Route route = Route.WINDOW;
    private int windowRows;
    private double heaviestPrior;
    private boolean mayFilter;

    // Null until a route has needed them.
    private @Nullable MomentTree tree;
    private @Nullable MomentTree squaredTree;

    private @Nullable ProxyTree proxies;

    private @Nullable SliverEngines forSlivers;

    /**
     * {@code careful} keeps WINDOW from its fused loops, for weights that cancel the kernel and so need its very bits.
     */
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
        this.asked = asked;

        this.careful = careful;
        this.withInfluence = withInfluence;
        this.unrolled = rows.circle == null ? null : new Unrolled(rows, rows.circle, bandwidth, kernel);
        this.line = unrolled == null ? rows : unrolled.line;
        this.fromSums = rows.dimensions == 1 && model.isLeastSquares() && kernel != Kernel.GAUSSIAN && !careful;
        this.squaredRows = fromSums && withInfluence ? line.squared() : null;
        this.direct =
                fromSums && model.isLineOrMean() && !withInfluence ? new GuardedLine(kernel, model.degree == 0) : null;
        reload();
    }

    /** The same windows and formulation, on rows at the same places. */
    public Engine over(Rows other, Model otherModel, boolean influence) {
        Engine engine = new Engine(other, bandwidth, kernel, otherModel, route.formulation, careful, influence);
        engine.refresh();

        return engine;
    }

    /** Call when other rows have been loaded, before the next refresh. */
    public void reload() {
        reload(asked);
    }

    /** Call before the first fit, and whenever the rows' y or weights have changed. */
    public void refresh() {
        if (forSlivers != null) {
            forSlivers.expire();
        }
        if (unrolled != null) {
            unrolled.refresh();
        }
        double[] dispersion = line.dispersion();
        if (squaredRows != null && dispersion != null) {
            Arithmetic.multiply(line.weight(), dispersion, squaredRows.weight(), line.size());
        }
        if (proxies != null) {
            proxies.expire();
        }
        if (route == Route.TILES) {
            tree().expire();
            if (squaredTree != null) {
                squaredTree.expire();
            }
        }
    }

    /** Makes, on all threads, what most targets of a pass will need. */
    void prepare(Workers workers, Backend backend) {
        if (route == Route.TILES && tree().hasLongWindows()) {
            tree().build(workers, backend);
            if (squaredTree != null) {
                squaredTree.build(workers, backend);
            }
        }
    }

    public Route route() {
        return route;
    }

    /** How many rows a typical window holds. */
    public int windowRows() {
        return windowRows;
    }

    /** Finds the windows of points, which for one predictor are sorted. */
    public Targets locate(double[][] points, boolean alone, Workers workers) {
        if (points.length > 1) {
            return new Targets(points, null, new double[points[0].length], alone);
        }
        Targets targets = roomFor(points, alone);
        relocate(targets, points[0], points[0].length, workers);
        return targets;
    }

    /** Targets of one predictor that have no windows yet. */
    public Targets roomFor(double[][] points, boolean alone) {
        Windows windows = new Windows(line.x(), rows.circle, new double[points[0].length], kernel);
        return new Targets(
                points, windows, asked == Formulation.MATRIX ? new double[points[0].length] : Indexing.NONE, alone);
    }

    /** Gives such targets the windows of the first so many sorted points. */
    public void relocate(Targets targets, double[] points, int count, Workers workers) {
        if (bandwidth.isWidth()) {
            Arrays.fill(targets.windows().bandwidths(), 0, count, rows.layout.width(bandwidth));
        }
        targets.windows().find(points, count, neighbors(), workers);
    }

    /**
     * For one predictor, counts the ends of the gaps that a row's window does not reach across, and writes those that
     * fit in.
     */
    public int findGaps(double[] ends) {
        return Gaps.find(line.x(), line.size(), neighbors(), rows.layout.width(bandwidth), kernel, ends);
    }

    public double heaviestPrior() {
        return heaviestPrior;
    }

    synchronized ProxyTree proxies() {
        proxies = proxies == null ? new ProxyTree(line, model.logistic) : proxies;
        return proxies;
    }

    /** For tiles. */
    MomentTree tree() {
        return Objects.requireNonNull(tree);
    }

    /** Null unless influence is wanted. */
    @Nullable
    MomentTree squaredTree() {
        return squaredTree;
    }

    /** Whether some targets may be for an {@link EvenFilter}. */
    boolean mayFilter() {
        return mayFilter;
    }

    /** No window of a polynomial kernel has more rows within reach. */
    int longestWindow() {
        return bandwidth.isWidth() ? line.size() : windowRows;
    }

    Fitter newFitter(Backend backend) {
        if (route == Route.LOOP) {
            return new LoopFitter(this);
        }
        if (route == Route.MATRIX) {
            return new MatrixFitter(this, backend);
        }
        return rows.dimensions > 1 ? new NeighborFitter(this, backend) : new SortedFitter(this, backend);
    }

    Guard newGuard(double accuracy, int lanes, Backend backend) {
        return new Guard(model, rows.layout.scale(), withInfluence, accuracy, lanes, backend);
    }

    synchronized SliverEngines forSlivers() {
        forSlivers = forSlivers == null ? new SliverEngines(this) : forSlivers;
        return forSlivers;
    }

    void reload(Formulation wanted) {
        if (unrolled != null) {
            unrolled.reload();
        }
        windowRows = typicalWindow();
        heaviestPrior = rows.heaviestPrior();
        route = Route.choose(wanted, this);
        if (route == Route.TILES) {
            tree = reloaded(tree, line, false);
            squaredTree = squaredRows == null ? null : reloaded(squaredTree, squaredRows, true);
        }
        if (direct != null) {
            direct.limit(
                    Math.min(GuardedLine.MOST_ROWS, longestWindow()),
                    heaviestPrior,
                    model.penaltyRoot(rows.layout.scale()[0]));
        }
        mayFilter = rows.dimensions == 1
                && model.isPlainPolynomial()
                && model.degree < 2
                && !careful
                && !withInfluence
                && route != Route.PROXIES
                && rows.layout.hasEvenSteps();
    }

    private MomentTree reloaded(@Nullable MomentTree known, Rows source, boolean squared) {
        MomentTree result =
                known == null ? new MomentTree(source, new KernelForms(kernel, squared, model.degree == 2)) : known;
        result.reload(windowRows > MomentTree.FEW_ROWS);
        return result;
    }

    /** k, or 0 for a width. */
    private int neighbors() {
        return bandwidth.isWidth() ? 0 : windowRows;
    }

    private int typicalWindow() {
        if (!bandwidth.isWidth()) {
            return bandwidth.neighbors(rows.size());
        }
        if (rows.dimensions > 1) {
            return rows.size() / 4;
        }
        long total = 0;
        for (long i = 0; i < Layout.SAMPLES; i++) {
            double point = rows.x()[(int) ((2 * i + 1) * rows.size() / (2 * Layout.SAMPLES))];
            total += rows.layout.countWithin(point, Distances.leastEqual(bandwidth.width));
        }
        return (int) Math.max(1, total / Layout.SAMPLES);
    }
}
