package org.lowess4j.internal.engine;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.data.Unrolled;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.proxies.ProxyTree;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Search;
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
    public static final int CROSSOVER_ROWS = 128;

    /** Measured: from this many rows to a bandwidth on, proxies are quicker than the rows. */
    private static final int PROXY_ROWS = 192;

    /** Chosen: windows of this many rows have large tiles, where little is left for vectors to save. */
    private static final int TILED_ROWS = 200_000;

    /** Measured: with the flag and without, 16 rows with windows of 8 take the same time. */
    private static final int FEW_PAIRS = 128;

    /** Measured, roughly: the nanoseconds that vectors save on each row of a window's sums. */
    private static final double SAVED_FOR_A_PAIR = 1;

    public final Rows rows;
    public final Bandwidth bandwidth;
    public final Kernel kernel;
    public final Model model;

    /** Whether leverages and variances are wanted, which need the same sums under K² too. */
    public final boolean withInfluence;

    /** What the windows refer to and the formulations read: the rows, or those of a circle unrolled. */
    public final Rows line;

    /** Whether a few local sums determine the fit, and may stand in for the kernel's own weights. */
    final boolean fromSums;

    /** The rows under weight × dispersion, whose sums under K² give variances. */
    final @Nullable Rows squaredRows;

    /** Null unless a short window needs only that. */
    final @Nullable GuardedLine direct;

    final boolean careful;

    private final @Nullable Unrolled unrolled;
    private final Formulation asked;

    // These follow from the rows' x and prior weights.
    private Formulation formulation;
    private int windowRows;
    private double heaviestPrior;
    private boolean mayFilter;

    /** Null until the formulation has been MOMENTS, and needed them. */
    private @Nullable MomentTree tree, squaredTree;

    private @Nullable ProxyTree proxies;

    /** What the rule on slivers needs. Most fits have none, so each is made, and brought up to date, only when it is used. */
    private @Nullable Engine gain, gainWithoutRobustness, lowerDegree;

    /** How often it has been refreshed, and how often its maker had been when it last followed. */
    private long refreshes, followed;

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
        this.asked = asked;
        this.formulation = asked;
        this.careful = careful;
        this.withInfluence = withInfluence;
        this.unrolled = rows.circle == null ? null : new Unrolled(rows, rows.circle, bandwidth, kernel);
        this.line = unrolled == null ? rows : unrolled.line;
        this.fromSums = rows.dimensions == 1 && model.isLeastSquares() && kernel != Kernel.GAUSSIAN && !careful;
        this.squaredRows = fromSums && withInfluence ? line.squared() : null;
        this.direct = fromSums && fitsLines() ? new GuardedLine(kernel, model.degree == 0) : null;
        reload();
    }

    /** The same windows and formulation, on rows at the same places. */
    public Engine over(Rows other, Model otherModel, boolean influence) {
        Engine engine = new Engine(other, bandwidth, kernel, otherModel, formulation, careful, influence);
        engine.refresh();
        engine.followed = refreshes;
        return engine;
    }

    /** Call when other rows have been loaded, before the next refresh. */
    public void reload() {
        reload(asked);
    }

    /** Call before the first fit, and whenever the rows' y or weights have changed. */
    public void refresh() {
        refreshes++;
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
        if (hasTiles()) {
            tree().expire();
            if (squaredTree != null) {
                squaredTree.expire();
            }
        }
    }

    /** Never AUTO. */
    public Formulation formulation() {
        return formulation;
    }

    /** Whether MOMENTS runs on tiles of polynomial moments. The Gaussian and the logistic model have only proxies. */
    public boolean hasTiles() {
        return formulation == Formulation.MOMENTS && model.isLeastSquares() && kernel != Kernel.GAUSSIAN;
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
            Arrays.fill(targets.windows().bandwidths(), 0, count, rows.width(bandwidth));
        }
        targets.windows().find(points, count, neighbors(), workers);
    }

    /** For one predictor, counts the ends of the gaps that a row's window does not reach across, and writes those that fit in. */
    public int findGaps(double[] ends) {
        return Gaps.find(line.x(), line.size(), neighbors(), rows.width(bandwidth), kernel, ends);
    }

    /**
     * The value at one target without any scratch, to the bit as a pass over it alone gives it. It is NaN where it takes that pass,
     * as all but the lines and means of short windows do.
     */
    public double valueAt(double target) {
        if (direct == null
                || rows.circle != null
                || formulation == Formulation.LOOP
                || formulation == Formulation.MATRIX) {
            return Double.NaN;
        }
        double[] x = rows.x();
        double h = rows.width(bandwidth);
        int from, to;
        if (bandwidth.isWidth()) {
            from = Search.firstAbove(x, 0, rows.size(), target, -Distances.leastEqual(h));
            to = Search.firstAtLeast(x, from, rows.size(), target, Distances.leastEqual(h));
        } else {
            from = Windows.firstOfNearest(x, 0, rows.size() - windowRows, target, windowRows);
            to = from + windowRows;
            h = Math.max(target - x[from], x[to - 1] - target);
            from = Search.firstAbove(x, from, to, target, -Distances.leastEqual(h));
            to = Search.firstAtLeast(x, from, to, target, Distances.leastEqual(h));
        }
        return to - from > GuardedLine.MOST_ROWS
                ? Double.NaN
                : direct.valueAt(
                        x, rows.y(), rows.weight(), from, Search.firstAtLeast(x, from, to, target, 0), to, target, h);
    }

    double heaviestPrior() {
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

    /** Whether a 2 × 2 solve gives all that is wanted from the sums. */
    boolean fitsLines() {
        return model.degree < 2 && model.intercept && !withInfluence;
    }

    /** The root of the ridge, in the units of x as given. */
    double penaltyRoot() {
        return model.ridge == 0 ? 0 : Math.sqrt(model.ridge) / rows.scale()[0];
    }

    /** Whether so many targets with windows of so many rows are too few for vectors to gain. */
    public static boolean areFewPairs(int targets, int windowRows) {
        return (long) targets * windowRows <= FEW_PAIRS;
    }

    /** The back end for a job that sums so many row-target pairs of polynomial windows. */
    public static Backend backendForPairs(double pairs) {
        return Backends.forJob(SAVED_FOR_A_PAIR * pairs);
    }

    /** The back end for a job of so many local fits. The nanoseconds that vectors save on each were measured, roughly. */
    Backend backendFor(long fits) {
        double saved;
        if (hasTiles()) {
            saved = model.degree == 2 || withInfluence ? 400 : windowRows < TILED_ROWS ? 100 : 25;
        } else if (formulation == Formulation.MOMENTS) {
            saved = model.logistic ? 1500 : 3000;
        } else if (formulation == Formulation.WINDOW) {
            saved = (careful ? 5.0 : fromSums ? SAVED_FOR_A_PAIR : 16) * windowRows;
        } else {
            saved = formulation == Formulation.MATRIX ? 2.0 * rows.size() : 0;
        }
        return Backends.forJob(saved * fits);
    }

    Fitter newFitter(Backend backend) {
        return newFitter(backend, new Tiles[0]);
    }

    /** {@code kept} has room for the tiles that later passes take over. */
    Fitter newFitter(Backend backend, @Nullable Tiles[] kept) {
        if (formulation == Formulation.LOOP) {
            return new LoopFitter(this);
        }
        if (formulation == Formulation.MATRIX) {
            return new MatrixFitter(this, backend);
        }
        return rows.dimensions > 1 ? new NeighborFitter(this, backend) : new SortedFitter(this, backend, kept);
    }

    /** The squared gain is the variance of the value if each y has variance 1, so dispersion and weight are the same. */
    synchronized Engine gain() {
        gain = gain == null ? over(rows.withDispersion(rows.weight()), model, true) : gain;
        return upToDate(gain);
    }

    synchronized Engine gainWithoutRobustness() {
        if (gainWithoutRobustness == null) {
            gainWithoutRobustness = over(rows.withoutRobustness().withDispersion(rows.prior()), model, true);
        }
        return upToDate(gainWithoutRobustness);
    }

    synchronized Engine lowerDegree() {
        if (lowerDegree == null) {
            lowerDegree = over(rows, Model.leastSquares(model.degree - 1, 0, true), false);
        }
        return upToDate(lowerDegree);
    }

    private Engine upToDate(Engine helper) {
        if (helper.followed != refreshes) {
            helper.reload(formulation);
            helper.refresh();
            helper.followed = refreshes;
        }
        return helper;
    }

    private void reload(Formulation wanted) {
        if (unrolled != null) {
            unrolled.reload();
        }
        windowRows = typicalWindow();
        heaviestPrior = rows.heaviestPrior();
        boolean momentsPay = fromSums
                ? windowRows >= CROSSOVER_ROWS
                : rows.dimensions == 1 && model.isSmooth() && !careful && windowRows >= PROXY_ROWS;
        formulation = wanted != Formulation.AUTO ? wanted : momentsPay ? Formulation.MOMENTS : Formulation.WINDOW;
        if (hasTiles()) {
            tree = reloaded(tree, line, false);
            squaredTree = squaredRows == null ? null : reloaded(squaredTree, squaredRows, true);
        }
        if (direct != null) {
            direct.limit(Math.min(GuardedLine.MOST_ROWS, longestWindow()), heaviestPrior, penaltyRoot());
        }
        mayFilter = rows.dimensions == 1
                && model.isPlainPolynomial()
                && model.degree < 2
                && !careful
                && !withInfluence
                && (formulation != Formulation.MOMENTS || hasTiles())
                && rows.hasEvenSteps();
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
        for (long i = 0; i < Rows.SAMPLES; i++) {
            double point = rows.x()[(int) ((2 * i + 1) * rows.size() / (2 * Rows.SAMPLES))];
            total += rows.countWithin(point, Distances.leastEqual(bandwidth.width));
        }
        return (int) Math.max(1, total / Rows.SAMPLES);
    }
}
