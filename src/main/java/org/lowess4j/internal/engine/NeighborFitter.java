package org.lowess4j.internal.engine;

import static org.lowess4j.internal.engine.NeighborSearch.SLACK;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.PlaneSums;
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
import org.lowess4j.internal.windows.Metric;
import org.lowess4j.internal.windows.RowRuns;

/** WINDOW for several predictors: the k-d tree narrows the rows down, and SIMD loops do the rest. */
final class NeighborFitter implements Fitter {
    /**
     * Derived: the plane's loops go over their rows several times, so they get as many as the first-level cache holds.
     */
    private static final int BLOCK_ROWS = 512;

    private final Backend backend;
    private final Rows rows;
    private final Engine engine;
    private final Metric metric;
    private final LocalSolver solver;
    private final LocalProblem local;
    private final Estimate estimate;
    private final NeighborSearch search;
    private final RowRuns runs;
    private final @Nullable PlaneSums planeSums;
    private final @Nullable PlaneFit planeFit;
    private final double leastWeight;
    private int[] indices = new int[0];

    NeighborFitter(Engine engine, Backend backend) {
        this.backend = backend;
        this.rows = engine.rows;
        this.engine = engine;
        this.metric = rows.layout.tree().metric;
        this.solver = LocalSolver.of(engine.model, rows.dimensions, backend);
        this.local = new LocalProblem(rows.layout.scale());
        this.search =
                new NeighborSearch(rows, engine.bandwidth.isWidth() ? 1 : engine.windowRows(), local.target(), backend);
        this.runs = search.runs;
        boolean plane = rows.dimensions <= 3
                && engine.model.isPlainLine()
                && engine.kernel == Kernel.TRICUBE
                && !engine.withInfluence;
        this.planeSums = plane ? new PlaneSums(rows.layout.columns(), rows.y(), rows.weight()) : null;
        this.planeFit = plane ? new PlaneFit(rows.dimensions, backend) : null;
        this.leastWeight = Limits.leastWeight(engine.heaviestPrior());
        this.estimate = new Estimate(rows.dimensions, engine.withInfluence);
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        solver.forget();
        double bandwidth = 0;
        for (int j = from; j < to; j++) {
            bandwidth = locate(targets, j, j == from ? Double.POSITIVE_INFINITY : bandwidth);
            estimate.setRules(0);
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

    /**
     * Moves on to target j, covers the rows within its reach, and returns its bandwidth. Only a first pass has to
     * search for that.
     */
    private double locate(Targets targets, int j, double previous) {
        double[] kept = targets.keptBandwidths();
        boolean searches = !engine.bandwidth.isWidth() && kept[j] == 0;
        double step = searches ? metric.distance(targets.columns(), j, local.target()) / metric.unit : 0;
        targets.copy(j, local.target());
        if (searches) {
            kept[j] = search.bandwidth(previous, step);
        }
        double bandwidth = engine.bandwidth.isWidth()
                ? Math.min(Double.MAX_VALUE / 8, engine.bandwidth.width / metric.unit)
                : kept[j];
        if (!searches || engine.kernel == Kernel.GAUSSIAN) {
            search.cover(Kernels.reach(engine.kernel, bandwidth));
        }
        return bandwidth;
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
                backend.rows.addToPlane(planeSums, from, count, search.squares(), at);
            }
        }
        if (planeSums.product(0, 0) > leastWeight && planeFit.solve(planeSums, reference, estimate)) {
            return true;
        }
        search.measureRuns();
        return false;
    }

    /** The y of the first row that has weight, and is well within reach; else 0. */
    private double firstResponseWithin(double reach) {
        for (int run = 0, at = 0; run < runs.count(); run++) {
            for (int row = runs.from(run); row < runs.to(run); row++, at++) {
                if (search.squares()[at] * SLACK < reach * reach && rows.weight()[row] > 0) {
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
        double nearest = Distances.greatestEqual(search.kthDistance(1));
        search.cover(nearest);
        collect(nearest);
        for (int i = 0; i < local.size(); i++) {
            local.kernel()[i] = local.kernel()[i] <= nearest ? 1 : 0;
        }
        estimate.addRules(Estimate.NEAREST_ROWS);
    }

    /**
     * Lists the rows within the distance, with their distances as their kernel weights. The list depends on nothing
     * else.
     */
    private void collect(double distance) {
        // Doubles that are not negative order as their bits do, and those can be compared without a branch.
        long limit = Double.doubleToRawLongBits(distance * distance * SLACK) + 1;
        local.resize(runs.rows());
        double[] squares = search.squares();
        double[] kept = local.kernel();
        indices = indices.length < runs.rows() ? new int[squares.length] : indices;
        int[] indices = this.indices;
        int size = 0;
        for (int run = 0, at = 0; run < runs.count(); run++) {
            int from = runs.from(run);
            int count = runs.to(run) - from;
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
