package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.PlaneSums;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Limits;
import org.lowess4j.internal.model.LocalProblem;
import org.lowess4j.internal.model.LocalSolver;
import org.lowess4j.internal.model.PlaneFit;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Partition;
import org.lowess4j.internal.windows.KdTree;
import org.lowess4j.internal.windows.Metric;
import org.lowess4j.internal.windows.RowRuns;

/** WINDOW for several predictors: the k-d tree narrows the rows down, and SIMD loops do the rest. */
final class NeighborFitter implements Fitter {
    /** Chosen: keeps rounding from shutting out a row that lies right at a bound. */
    private static final double SLACK = 1 + 1e-12;

    /** Measured: nodes are split until a neighborhood is worth about this many of them. */
    private static final int NODES_PER_NEIGHBORHOOD = 12, LARGEST_NODE = 200;

    /** Derived: the plane's loops go over their rows several times, so they get as many as the first-level cache holds. */
    private static final int BLOCK_ROWS = 512;

    /** Chosen: from this many neighbors on, a sample of the rows costs little beside them. */
    private static final int LEAST_SAMPLED = 4096, SAMPLES = 512;

    private final Backend backend;
    private final Rows rows;
    private final Engine engine;
    private final KdTree tree;
    private final Metric metric;
    private final int neighbors;
    private final LocalSolver solver;
    private final LocalProblem local;
    private final Estimate estimate;
    private final Selector selector;
    private final RowRuns runs = new RowRuns();
    private final @Nullable PlaneSums planeSums;
    private final @Nullable PlaneFit planeFit;
    private final double leastWeight;
    private final double[] sample;
    private double[] squares = new double[0];
    private int[] indices = new int[0];

    NeighborFitter(Engine engine, Backend backend) {
        this.backend = backend;
        this.selector = new Selector(backend);
        this.rows = engine.rows;
        this.engine = engine;
        this.tree = rows.tree();
        this.metric = tree.metric;
        this.neighbors = engine.bandwidth.isWidth() ? 1 : engine.bandwidth.neighbors(rows.size());
        this.sample = new double[neighbors < LEAST_SAMPLED ? 0 : SAMPLES];
        this.solver = LocalSolver.of(engine.model, rows.dimensions, backend);
        this.local = new LocalProblem(rows.scale());
        boolean plane = rows.dimensions <= 3
                && engine.model.isPlainLine()
                && engine.kernel == Kernel.TRICUBE
                && !engine.withInfluence;
        this.planeSums = plane ? new PlaneSums(rows.columns(), rows.y(), rows.weight()) : null;
        this.planeFit = plane ? new PlaneFit(rows.dimensions, backend) : null;
        this.leastWeight = Limits.leastWeight(engine.heaviestPrior());
        this.estimate = new Estimate(rows.dimensions, engine.withInfluence);
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        solver.forget();
        double bandwidth = 0;
        for (int j = from; j < to; j++) {
            double step = j == from
                    ? Double.POSITIVE_INFINITY
                    : metric.distance(targets.columns(), j, local.target()) / metric.unit;
            targets.copy(j, local.target());
            bandwidth = engine.bandwidth.isWidth()
                    ? Math.min(Double.MAX_VALUE / 8, engine.bandwidth.width / metric.unit)
                    : kthDistance(bandwidth, step);
            estimate.setRules(0);
            if (engine.bandwidth.isWidth() || engine.kernel == Kernel.GAUSSIAN) {
                cover(Kernels.reach(engine.kernel, bandwidth));
            }
            if (!fitPlane(bandwidth)) {
                if (!weighWithin(bandwidth)) {
                    weighNearest();
                }
                estimate.addRules(local.gather(rows, indices));
                solver.solve(local, estimate);
            }
            out.set(j, estimate);
        }
    }

    /** The bandwidth, by the cheapest way to it, given the previous target's and the step from there. */
    private double kthDistance(double previous, double step) {
        boolean sampled = neighbors >= LEAST_SAMPLED && neighbors >= rows.size() / 16;
        if (step <= (sampled ? previous / 16 : previous) && Double.isFinite(previous)) {
            return kthDistanceNear(previous, step);
        }
        return sampled ? kthDistanceBySample() : kthDistance(neighbors);
    }

    /** Rows that are evenly spaced in the tree's order are a stratified sample, which brackets it closely. */
    private double kthDistanceBySample() {
        for (int i = 0; i < SAMPLES; i++) {
            sample[i] =
                    metric.distance(rows.columns(), (int) ((2L * i + 1) * rows.size() / (2 * SAMPLES)), local.target())
                            / metric.unit;
        }
        int rank = (int) ((long) neighbors * SAMPLES / rows.size()), margin = 2 + (int) Math.sqrt(rank);
        double low = Partition.interpolate(sample, SAMPLES, rank - margin, 0);
        double high = Partition.interpolate(sample, SAMPLES, Math.min(SAMPLES - 1, rank + margin), 0);
        cover(high);
        return backend.scans.countBelow(squares, 0, runs.rows(), high * high) < neighbors
                ? kthDistance(neighbors)
                : Math.sqrt(selector.selectNear(squares, runs.rows(), neighbors - 1, low * low, high * high));
    }

    /** The k-th smallest distance, with the runs left covering it. The node around the target gives a bound. */
    private double kthDistance(int k) {
        tree.enclose(local.target(), k, runs);
        measureRuns();
        double bound = selector.select(squares, 0, runs.rows(), k - 1);
        cover(Math.sqrt(bound));
        return Math.sqrt(selector.selectNear(squares, runs.rows(), k - 1, 0, bound));
    }

    /** The same from the previous target's, which can differ by no more than the step between them. */
    private double kthDistanceNear(double previous, double step) {
        // Where rows are evenly dense it differs far less, so try a smaller neighborhood first.
        double low = Math.max(0, previous - step), high = previous + step / 3;
        cover(high);
        if (backend.scans.countBelow(squares, 0, runs.rows(), high * high) < neighbors) {
            low = high;
            high = (previous + step) * SLACK;
            cover(high);
        }
        return Math.sqrt(selector.selectNear(squares, runs.rows(), neighbors - 1, low * low, high * high));
    }

    /** The default model's fast path. If it declines, the squared distances are as they were. */
    private boolean fitPlane(double bandwidth) {
        if (planeSums == null || planeFit == null) {
            return false;
        }
        double reference = firstResponseWithin(Kernels.reach(engine.kernel, bandwidth));
        planeSums.start(local.target(), reference, bandwidth);
        for (int run = 0, at = 0; run < runs.count(); run++) {
            for (int from = runs.from(run), count; from < runs.to(run); from += count, at += count) {
                count = Math.min(BLOCK_ROWS, runs.to(run) - from);
                backend.rows.addToPlane(planeSums, from, count, squares, at);
            }
        }
        if (planeSums.product(0, 0) > leastWeight && planeFit.solve(planeSums, reference, estimate)) {
            return true;
        }
        measureRuns();
        return false;
    }

    /** The y of the first row that has weight, and is well within reach; else 0. */
    private double firstResponseWithin(double reach) {
        for (int run = 0, at = 0; run < runs.count(); run++) {
            for (int row = runs.from(run); row < runs.to(run); row++, at++) {
                if (squares[at] * SLACK < reach * reach && rows.weight()[row] > 0) {
                    return rows.y()[row];
                }
            }
        }
        return 0;
    }

    private boolean weighWithin(double bandwidth) {
        double reach = Kernels.reach(engine.kernel, bandwidth);
        collect(reach);
        if (backend.scans.countBelow(local.kernel(), 0, local.size(), reach) == 0) {
            return false;
        }
        backend.rows.kernelWeights(engine.kernel, local.kernel(), 0, local.size(), 0, bandwidth, local.kernel(), 0);
        return true;
    }

    private void weighNearest() {
        double nearest = Distances.greatestEqual(kthDistance(1));
        cover(nearest);
        collect(nearest);
        for (int i = 0; i < local.size(); i++) {
            local.kernel()[i] = local.kernel()[i] <= nearest ? 1 : 0;
        }
        estimate.addRules(Estimate.NEAREST_ROWS);
    }

    private void cover(double distance) {
        tree.cover(
                local.target(),
                distance * distance * SLACK,
                Math.min(LARGEST_NODE, Math.max(neighbors, runs.rows() / 4) / NODES_PER_NEIGHBORHOOD),
                runs);
        measureRuns();
    }

    private void measureRuns() {
        if (squares.length < runs.rows()) {
            squares = new double[(int) Math.min(rows.size(), 2L * runs.rows())];
            indices = new int[squares.length];
        }
        for (int run = 0, at = 0; run < runs.count(); run++) {
            int count = runs.to(run) - runs.from(run);
            metric.squares(backend, rows.columns(), runs.from(run), count, local.target(), squares, at);
            at += count;
        }
    }

    /**
     * Lists the rows within the distance, with their distances as their kernel weights. The list depends on nothing
     * else.
     */
    private void collect(double distance) {
        // Doubles that are not negative order as their bits do, and those can be compared without a branch.
        long limit = Double.doubleToRawLongBits(distance * distance * SLACK) + 1;
        local.resize(runs.rows());
        double[] squares = this.squares, kept = local.kernel();
        int[] indices = this.indices;
        int size = 0;
        for (int run = 0, at = 0; run < runs.count(); run++) {
            int from = runs.from(run), count = runs.to(run) - from;
            for (int i = 0; i < count; i++) {
                double square = squares[at + i];
                indices[size] = from + i;
                kept[size] = square;
                size += (int) ((Double.doubleToRawLongBits(square) - limit) >>> 63);
            }
            at += count;
        }
        local.truncate(size);
        Distances.fromSquares(kept, 0, size, 1);
    }
}
