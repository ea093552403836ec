package org.lowess4j.internal.proxies;

import static org.lowess4j.internal.proxies.Nodes.CHEBYSHEV;
import static org.lowess4j.internal.proxies.Nodes.LEAF_ROWS;
import static org.lowess4j.internal.proxies.Nodes.POINTS;
import static org.lowess4j.internal.support.Arithmetic.fma;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;

/**
 * The proxies of every {@linkplain Nodes node}. Each is a row like any other, except that its weight may be negative:
 * it has the node's sums of w, of w·y and of w·extra against any polynomial. They are made at the first call that needs
 * them. Between two expiries, threads may share the tree.
 */
public final class ProxyTree {
    final Rows rows;
    final boolean ofOutcomes;

    // For each node, the weight of its heaviest row, and the power of two near that in which its other weights are.
    double[] heaviest = Indexing.NONE;
    double[] unit = heaviest;

    // For each node, the sum of its weights, and their mean of y.
    double[] mass = heaviest;
    double[] mean = heaviest;

    // For each proxy.
    double[] weight = heaviest;
    double[] y = heaviest;

    /**
     * Likewise its dispersion, if the rows have one. For outcomes it is 1 − y, whose digits a y near 1 does not hold.
     */
    double[] extra = heaviest;

    // The rows from which the next node is made: a leaf's own, or the proxies of two halves.
    private final double[] givenOffset = new double[LEAF_ROWS];
    private final double[] givenWeight = new double[LEAF_ROWS];

    private final double[] givenY = new double[LEAF_ROWS];
    private final double[] givenExtra = new double[LEAF_ROWS];
    private final double[] shares = new double[POINTS];

    private volatile boolean built;
    private @Nullable ProxyTree plain;

    public ProxyTree(Rows rows, boolean ofOutcomes) {
        this.rows = rows;
        this.ofOutcomes = ofOutcomes;
    }

    /** Call when the rows, their y or their weights have changed. */
    public void expire() {
        built = false;
        if (plain != null) {
            plain.expire();
        }
    }

    /** For windows that are wholly rejected. */
    public synchronized ProxyTree withoutRobustness() {
        plain = plain == null ? new ProxyTree(rows.withoutRobustness(), ofOutcomes) : plain;
        return plain;
    }

    /** Does nothing if the nodes are up to date. */
    void build() {
        if (!built) {
            buildOnce();
        }
    }

    private synchronized void buildOnce() {
        if (built) {
            return;
        }
        if (heaviest.length == 0) {
            heaviest = new double[Nodes.count(rows.capacity())];
            unit = new double[heaviest.length];
            mass = new double[heaviest.length];
            mean = new double[heaviest.length];
            weight = new double[heaviest.length * POINTS];
            y = new double[weight.length];
            extra = hasExtra() ? new double[weight.length] : Indexing.NONE;
        }
        // A node is made as soon as its last leaf is, while its halves are still in the cache.
        for (int first = 0; first <= rows.size() - LEAF_ROWS; first += LEAF_ROWS) {
            Workers.stopIfInterruptedAt(first);
            buildLeaf(first);
            for (int end = first + LEAF_ROWS, half = LEAF_ROWS; (end & half) == 0; half *= 2) {
                buildParent(end - 2 * half, half);
            }
        }
        built = true;
    }

    private void buildLeaf(int first) {
        double[] x = rows.x();
        int node = Nodes.index(first, LEAF_ROWS);
        int top = 0;
        heaviest[node] = Indexing.largest(rows.weight(), first, first + LEAF_ROWS);
        unit[node] = Arithmetic.unitOf(heaviest[node]);
        double perUnit = 1 / unit[node];
        for (int i = 0; i < LEAF_ROWS; i++) {
            givenOffset[i] = x[first + i] - x[first];
            givenWeight[i] = rows.weight()[first + i] * perUnit;
            givenY[i] = rows.y()[first + i];
            givenExtra[i] = extraOf(first + i);
            top = givenWeight[i] > givenWeight[top] ? i : top;
        }
        condense(node, Nodes.width(x, first, LEAF_ROWS), givenY[top]);
    }

    /** The weight of the heaviest row in a part. */
    double heaviestOf(Cover cover, int part) {
        int first = cover.first(part);
        int size = cover.size(part);
        return cover.isNode(part)
                ? heaviest[Nodes.index(first, size)]
                : Indexing.largest(rows.weight(), first, first + size);
    }

    boolean hasExtra() {
        return ofOutcomes || rows.dispersion() != null;
    }

    double extraOf(int row) {
        double[] dispersion = rows.dispersion();
        return dispersion == null ? 1 - rows.y()[row] : dispersion[row];
    }

    private void buildParent(int first, int half) {
        double[] x = rows.x();
        int node = Nodes.index(first, 2 * half);
        int left = Nodes.index(first, half);
        int right = Nodes.index(first + half, half);
        int heavier = heaviest[left] >= heaviest[right] ? left : right;
        heaviest[node] = heaviest[heavier];
        unit[node] = unit[heavier];
        for (int side = 0; side < 2; side++) {
            int child = side == 0 ? left : right;
            int start = first + side * half;
            double factor = unit[child] / unit[node];
            double width = Nodes.width(x, start, half);
            for (int p = 0, i = side * POINTS, at = child * POINTS; p < POINTS; p++, i++, at++) {
                givenOffset[i] = fma(width, CHEBYSHEV.point(p), x[start] - x[first]);
                givenWeight[i] = weight[at] * factor;
                givenY[i] = y[at];
                givenExtra[i] = hasExtra() ? extra[at] : 0;
            }
        }
        condense(node, Nodes.width(x, first, 2 * half), mean[heavier]);
    }

    /**
     * y is taken about its mean, which is found about a heavy row's y. So a constant comes back exactly, and a light
     * outlier swamps nothing.
     */
    private void condense(int node, double width, double heavyY) {
        double total = 0;
        double rest = 0;
        for (int i = 0; i < LEAF_ROWS; i++) {
            total += givenWeight[i];
            rest += givenWeight[i] == 0 ? 0 : givenWeight[i] * (givenY[i] - heavyY);
        }
        mass[node] = total;
        mean[node] = total == 0 ? 0 : heavyY + rest / total;
        int at = node * POINTS;
        spread(at, width, mean[node]);
        for (int p = at; total != 0 && p < at + POINTS; p++) {
            // A proxy needs some weight to carry its y, and one rounding of the mass is as good as none.
            weight[p] = Math.abs(weight[p]) < Arithmetic.ROUNDOFF * total ? Arithmetic.ROUNDOFF * total : weight[p];
            y[p] = mean[node] + y[p] / weight[p];
            if (hasExtra()) {
                extra[p] /= weight[p];
            }
        }
    }

    /** Leaves each proxy its shares of w, of w·(y − center) and of w·extra. */
    private void spread(int at, double width, double center) {
        Arrays.fill(weight, at, at + POINTS, 0);
        Arrays.fill(y, at, at + POINTS, 0);
        if (hasExtra()) {
            Arrays.fill(extra, at, at + POINTS, 0);
        }
        for (int i = 0; i < LEAF_ROWS; i++) {
            if (givenWeight[i] != 0) {
                CHEBYSHEV.share(givenOffset[i], width, shares);
                addShares(givenWeight[i], weight, at);
                addShares(givenWeight[i] * (givenY[i] - center), y, at);
                if (hasExtra()) {
                    addShares(givenWeight[i] * givenExtra[i], extra, at);
                }
            }
        }
    }

    private void addShares(double amount, double[] sums, int at) {
        for (int p = 0; p < POINTS; p++) {
            sums[at + p] = fma(shares[p], amount, sums[at + p]);
        }
    }
}
