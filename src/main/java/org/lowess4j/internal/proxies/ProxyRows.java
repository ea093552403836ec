package org.lowess4j.internal.proxies;

import static org.lowess4j.internal.proxies.Nodes.CHEBYSHEV;
import static org.lowess4j.internal.proxies.Nodes.POINTS;

import org.lowess4j.internal.backend.RowLoops;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;

/** The proxies and loose rows of a {@link Cover}, written out. One thread at a time. */
final class ProxyRows {
    // Each row's (x − target)·scale, its weight times perUnit, its y and {@linkplain ProxyTree#extra the extra}.
    double[] z = Indexing.NONE;
    double[] weight = z;
    double[] y = z;
    double[] extra = z;

    int size;

    /** The power of two that brings the heaviest row's weight near 1. */
    double perUnit;

    private final RowLoops loops;

    ProxyRows(RowLoops loops) {
        this.loops = loops;
    }

    /** Returns false if no row has weight. */
    boolean gather(ProxyTree tree, Cover cover, double target, double scale) {
        double heaviest = 0;
        int most = 0;
        for (int part = 0; part < cover.count(); part++) {
            double own = tree.heaviestOf(cover, part);
            heaviest = own > heaviest ? own : heaviest;
            most += cover.isNode(part) ? POINTS : cover.size(part);
        }
        reserve(most);
        perUnit = Arithmetic.inverseUnitOf(heaviest);
        size = 0;
        for (int part = 0; part < cover.count(); part++) {
            if (cover.isNode(part)) {
                addNode(tree, cover.first(part), cover.size(part), target, scale);
            } else {
                addRows(tree, cover.first(part), cover.size(part), target, scale);
            }
        }
        return heaviest > 0;
    }

    private void addNode(ProxyTree tree, int first, int rows, double target, double scale) {
        int node = Nodes.index(first, rows);
        int from = node * POINTS;
        int at = size;
        double factor = tree.unit[node] * perUnit;
        if (tree.mass[node] * factor == 0) {
            return;
        }
        double[] x = tree.rows.x();
        loops.stretch(CHEBYSHEV.points, 0, Nodes.width(x, first, rows) * scale, (x[first] - target) * scale, z, at);
        loops.stretch(tree.weight, from, factor, 0, weight, at);
        System.arraycopy(tree.y, from, y, at, POINTS);
        if (tree.hasExtra()) {
            System.arraycopy(tree.extra, from, extra, at, POINTS);
        }
        size += POINTS;
    }

    private void addRows(ProxyTree tree, int first, int rows, double target, double scale) {
        Rows source = tree.rows;
        double[] x = source.x();
        double[] given = source.weight();
        for (int i = 0; i < rows; i++) {
            z[size + i] = (x[first + i] - target) * scale;
            weight[size + i] = given[first + i] * perUnit;
        }
        System.arraycopy(source.y(), first, y, size, rows);
        for (int i = 0; tree.hasExtra() && i < rows; i++) {
            extra[size + i] = tree.extraOf(first + i);
        }
        size += rows;
    }

    private void reserve(int rows) {
        if (z.length < rows) {
            z = new double[Math.max(rows, 2 * z.length)];
            weight = new double[z.length];
            y = new double[z.length];
            extra = new double[z.length];
        }
    }
}
