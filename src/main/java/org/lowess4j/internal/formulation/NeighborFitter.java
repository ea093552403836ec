package org.lowess4j.internal.formulation;

import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.local.Estimate;
import org.lowess4j.internal.local.LocalRows;
import org.lowess4j.internal.local.LocalSolver;
import org.lowess4j.internal.order.Selector;
import org.lowess4j.internal.rows.Estimates;
import org.lowess4j.internal.rows.KdTree;
import org.lowess4j.internal.rows.Metric;
import org.lowess4j.internal.rows.RowRuns;
import org.lowess4j.internal.rows.Rows;
import org.lowess4j.internal.rows.Sample;
import org.lowess4j.internal.rows.Targets;

/** WINDOW for several predictors: the k-d tree narrows the rows down, and SIMD loops do the rest. */
final class NeighborFitter implements Fitter {
    /** Keeps rounding from shutting out a row that lies right at a bound. */
    private static final double SLACK = 1 + 1e-12;

    /** The previous target gives a bound worth having only when it is within this share of its bandwidth. */
    private static final double NEARBY = 0.25;

    /** Nodes are split until a neighborhood is worth about this many of them. */
    private static final int NODES_PER_NEIGHBORHOOD = 24;

    private final Sample sample;
    private final LocalSpec spec;
    private final KdTree tree;
    private final Metric metric;
    private final int neighbors;
    private final LocalSolver solver;
    private final LocalRows local;
    private final Estimate estimate;
    private final Selector selector = new Selector();
    private final RowRuns runs = new RowRuns();
    private double[] squares = new double[0];
    private int[] indices = new int[0];

    NeighborFitter(Sample sample, LocalSpec spec, boolean withInfluence) {
        Rows rows = sample.rows;
        this.sample = sample;
        this.spec = spec;
        this.tree = rows.tree();
        this.metric = tree.metric;
        this.neighbors = spec.bandwidth().isWidth() ? 1 : spec.bandwidth().neighbors(rows.size);
        this.solver = spec.model().newSolver(rows.dimensions);
        this.local = new LocalRows(rows.scale);
        this.estimate = new Estimate(rows.dimensions, withInfluence);
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        solver.forget();
        double bandwidth = 0;
        for (int j = from; j < to; j++) {
            double step = j == from
                    ? Double.POSITIVE_INFINITY
                    : metric.distance(targets.columns, j, local.target) / metric.unit;
            targets.copy(j, local.target);
            // A bandwidth changes by no more than its target moves.
            bandwidth = spec.bandwidth().isWidth()
                    ? Math.min(Double.MAX_VALUE / 8, spec.bandwidth().amount() / metric.unit)
                    : kthDistance(neighbors, step <= NEARBY * bandwidth ? bandwidth + step : -1);
            estimate.rules = 0;
            if (!weighWithin(bandwidth)) {
                weighNearest();
            }
            estimate.rules |= sample.fill(indices, local);
            solver.solve(local, estimate);
            out.set(j, estimate);
        }
    }

    /** The k-th smallest distance, given an upper bound on it or −1. Afterwards the runs cover that distance. */
    private double kthDistance(int k, double bound) {
        if (bound < 0) {
            tree.enclose(local.target, k, runs);
            measureRuns();
            bound = Math.sqrt(selector.select(squares, 0, runs.rows(), k - 1));
        }
        cover(bound);
        return Math.sqrt(selector.select(squares, 0, runs.rows(), k - 1));
    }

    private boolean weighWithin(double bandwidth) {
        double reach = spec.kernel().reach(bandwidth);
        if (spec.bandwidth().isWidth() || reach > bandwidth) {
            cover(reach);
        }
        collect(reach);
        if (Backends.arrays().countBelow(local.kernel, 0, local.size, reach) == 0) {
            return false;
        }
        Backends.arrays().kernelWeights(spec.kernel(), local.kernel, 0, local.size, 0, bandwidth, local.kernel, 0);
        return true;
    }

    private void weighNearest() {
        double nearest = kthDistance(1, -1);
        collect(nearest);
        for (int i = 0; i < local.size; i++) {
            local.kernel[i] = local.kernel[i] == nearest ? 1 : 0;
        }
        estimate.rules = Estimate.NEAREST_ROWS;
    }

    private void cover(double distance) {
        tree.cover(
                local.target,
                distance * distance * SLACK,
                Math.max(neighbors, local.size) / NODES_PER_NEIGHBORHOOD,
                runs);
        measureRuns();
    }

    private void measureRuns() {
        if (squares.length < runs.rows()) {
            squares = new double[(int) Math.min(sample.rows.size, 2L * runs.rows())];
            indices = new int[squares.length];
        }
        for (int run = 0, at = 0; run < runs.count(); run++) {
            int count = runs.to(run) - runs.from(run);
            metric.squares(sample.rows.columns, runs.from(run), count, local.target, squares, at);
            at += count;
        }
    }

    /** Lists the rows within the distance, with their distances in local.kernel. The list depends on nothing else. */
    private void collect(double distance) {
        double limit = distance * distance * SLACK;
        local.resize(runs.rows());
        double[] squares = this.squares, kept = local.kernel;
        int[] indices = this.indices;
        int size = 0;
        for (int run = 0, at = 0; run < runs.count(); run++) {
            for (int row = runs.from(run), end = runs.to(run); row < end; row++, at++) {
                indices[size] = row;
                kept[size] = squares[at];
                size += squares[at] <= limit ? 1 : 0;
            }
        }
        local.size = size;
        Backends.arrays().squareRoots(kept, 0, size, 1);
    }
}
