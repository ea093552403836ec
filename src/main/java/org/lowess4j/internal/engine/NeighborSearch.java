package org.lowess4j.internal.engine;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Partition;
import org.lowess4j.internal.windows.KdTree;
import org.lowess4j.internal.windows.Metric;
import org.lowess4j.internal.windows.RowRuns;

/**
 * Finds the rows near a target of several predictors, as runs of the k-d tree with their squared distances. Distances
 * are in the unit of the tree's metric. One thread at a time.
 */
final class NeighborSearch {
    /** Chosen: keeps rounding from shutting out a row that lies right at a bound. */
    static final double SLACK = 1 + 1e-12;

    // Measured: nodes are split until a neighborhood is worth about this many of them.
    private static final int NODES_PER_NEIGHBORHOOD = 12;
    private static final int LARGEST_NODE = 200;

    // Chosen: from this many neighbors on, a sample of the rows costs little beside them.
    private static final int LEAST_SAMPLED = 4096;
    private static final int SAMPLES = 512;

    final RowRuns runs = new RowRuns();

    private final Backend backend;
    private final Rows rows;
    private final KdTree tree;
    private final Metric metric;
    private final int neighbors;
    private final double[] target;
    private final double[] sample;
    private final Selector selector;
    private double[] squares = Indexing.NONE;

    /** The caller sets each target in that array. */
    NeighborSearch(Rows rows, int neighbors, double[] target, Backend backend) {
        this.backend = backend;
        this.rows = rows;
        this.tree = rows.layout.tree();
        this.metric = tree.metric;
        this.neighbors = neighbors;
        this.target = target;
        this.sample = new double[neighbors < LEAST_SAMPLED ? 0 : SAMPLES];
        this.selector = new Selector(backend);
    }

    /** One for each row of the runs, in their order. */
    double[] squares() {
        return squares;
    }

    /**
     * The bandwidth, by the cheapest way to it, given the previous target's and the step from there. The runs are left
     * covering it.
     */
    double bandwidth(double previous, double step) {
        boolean sampled = neighbors >= LEAST_SAMPLED && neighbors >= rows.size() / 16;
        if (step <= (sampled ? previous / 16 : previous) && Double.isFinite(previous)) {
            return bandwidthNear(previous, step);
        }
        return sampled ? bandwidthBySample() : kthDistance(neighbors);
    }

    /** The k-th smallest distance, with the runs left covering it. The node around the target gives a bound. */
    double kthDistance(int k) {
        tree.enclose(target, k, runs);
        measureRuns();
        double bound = selector.select(squares, 0, runs.rows(), k - 1);
        cover(Math.sqrt(bound));
        return Math.sqrt(selector.selectNear(squares, runs.rows(), k - 1, 0, bound));
    }

    /** Makes the runs hold every row within the distance. */
    void cover(double distance) {
        int grain = Math.min(LARGEST_NODE, Math.max(neighbors, runs.rows() / 4) / NODES_PER_NEIGHBORHOOD);
        tree.cover(target, distance * distance * SLACK, grain, runs);
        measureRuns();
    }

    void measureRuns() {
        if (squares.length < runs.rows()) {
            squares = new double[(int) Math.min(rows.size(), 2L * runs.rows())];
        }
        for (int run = 0, at = 0; run < runs.count(); run++) {
            int count = runs.to(run) - runs.from(run);
            metric.squares(backend, rows.layout.columns(), runs.from(run), count, target, squares, at);
            at += count;
        }
    }

    /** Rows that are evenly spaced in the tree's order are a stratified sample, which brackets it closely. */
    private double bandwidthBySample() {
        for (int i = 0; i < SAMPLES; i++) {
            int row = (int) ((2L * i + 1) * rows.size() / (2 * SAMPLES));
            sample[i] = metric.distance(rows.layout.columns(), row, target) / metric.unit;
        }
        int rank = (int) ((long) neighbors * SAMPLES / rows.size());
        int margin = 2 + (int) Math.sqrt(rank);
        double low = Partition.interpolate(sample, SAMPLES, rank - margin, 0);
        double high = Partition.interpolate(sample, SAMPLES, Math.min(SAMPLES - 1, rank + margin), 0);
        int within = coverAndCount(high);
        return within < neighbors ? kthDistance(neighbors) : bandwidthBetween(low, high, within);
    }

    /** It can differ from the previous target's by no more than the step between them. */
    private double bandwidthNear(double previous, double step) {
        // Where rows are evenly dense it differs far less, so try a smaller neighborhood first.
        double near = previous + step / 3;
        double far = (previous + step) * SLACK;
        int within = coverAndCount(near);
        return within < neighbors
                ? bandwidthBetween(near, far, coverAndCount(far))
                : bandwidthBetween(Math.max(0, previous - step), near, within);
    }

    private int coverAndCount(double distance) {
        cover(distance);
        return backend.scans.countBelow(squares, 0, runs.rows(), distance * distance);
    }

    /**
     * Given how many rows are within the high end. That count mostly grows as a power of the distance, between half the
     * dimensions and all of them, so its excess over k suggests a far narrower bracket.
     */
    private double bandwidthBetween(double low, double high, int within) {
        double excess = within - neighbors;
        double noise = 1 + 3 * Math.sqrt(Math.max(1, excess));
        double perRow = 2 * high * high / rows.dimensions / within;
        double least = Math.max(low * low, high * high - 2 * perRow * (excess + noise));
        double most = high * high - perRow * Math.max(0, excess - noise);
        double found = least <= most
                ? selector.selectDistanceWithin(squares, 0, runs.rows(), neighbors - 1, least, most)
                : Double.NaN;
        return Math.sqrt(
                Double.isNaN(found)
                        ? selector.selectNear(squares, runs.rows(), neighbors - 1, low * low, high * high)
                        : found);
    }
}
