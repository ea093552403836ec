package org.lowess4j.internal.proxies;

import static org.lowess4j.internal.proxies.Nodes.CHEBYSHEV;
import static org.lowess4j.internal.proxies.Nodes.LEAF_ROWS;
import static org.lowess4j.internal.proxies.Nodes.POINTS;
import static org.lowess4j.internal.support.Arithmetic.fma;

import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Blend;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;

/**
 * Blends very many lines at very many sorted targets. Over a {@linkplain Nodes node} of targets a line's weight is
 * smooth, so the line is blended at the node's points alone. At the end each node hands its sums down, by
 * interpolation. One thread at a time.
 */
public final class BlendTree {
    /** So many copies of a line, which reaches the targets [from, to). */
    public record Line(int from, int to, double anchor, double bandwidth, double copies, double value, double slope) {}

    private final double[] x;
    private final Kernel kernel;
    private final Backend backend;
    private final Cover cover;
    private final Bundle bundle;
    private final Blend atTargets;
    private final Blend atPoints;
    private final double[] shares = new double[POINTS];
    private final double[] rests = new double[POINTS];
    private double[] weights = Indexing.NONE;

    /** The points of a bundle's nodes, side by side and from its origin, and what its lines add up to there. */
    private double[] sharedPoints = Indexing.NONE;

    private Blend atSharedPoints = new Blend(0);

    public BlendTree(double[] targets, Kernel kernel, Backend backend) {
        this.x = targets;
        this.kernel = kernel;
        this.backend = backend;
        this.cover = new Cover(x, kernel, false);
        this.bundle = new Bundle(x, kernel);
        this.atTargets = new Blend(x.length);
        this.atPoints = new Blend(Nodes.count(x.length) * POINTS);
    }

    /** Lines come from left to right. */
    public void add(Line line) {
        if (!bundle.accepts(line)) {
            blendBundle();
        }
        bundle.add(line);
    }

    /** Call once, after the last line. */
    public Blend finish() {
        blendBundle();
        for (int size = Integer.highestOneBit(x.length); size >= LEAF_ROWS; size /= 2) {
            for (int first = 0; first <= x.length - size; first += size) {
                Workers.stopIfInterruptedAt(first);
                handDown(first, size);
            }
        }
        return atTargets;
    }

    private void blendBundle() {
        int parts = !bundle.lines.isEmpty() && bundle.find(cover) ? cover.count() : 0;
        int points = placeSharedPoints(parts);
        int loose = 0;
        for (Line line : bundle.lines) {
            blend(line, sharedPoints, 0, points, line.anchor() - bundle.origin(), atSharedPoints);
        }
        for (int part = 0, shared = 0; part < parts; part++) {
            if (cover.isNode(part)) {
                blendLoose(loose, cover.first(part));
                loose = cover.first(part) + cover.size(part);
                atPoints.addAll(
                        Nodes.index(cover.first(part), cover.size(part)) * POINTS, atSharedPoints, shared, POINTS);
                shared += POINTS;
            }
        }
        blendLoose(loose, x.length);
        bundle.lines.clear();
    }

    /** Returns how many there are. */
    private int placeSharedPoints(int parts) {
        if (sharedPoints.length < parts * POINTS) {
            sharedPoints = new double[2 * parts * POINTS];
            atSharedPoints = new Blend(sharedPoints.length);
        }
        int points = 0;
        for (int part = 0; part < parts; part++) {
            if (cover.isNode(part)) {
                int first = cover.first(part);
                double width = Nodes.width(x, first, cover.size(part));
                backend.rows.stretch(CHEBYSHEV.points, 0, width, x[first] - bundle.origin(), sharedPoints, points);
                points += POINTS;
            }
        }
        atSharedPoints.clear(points);
        return points;
    }

    /** Blends each line at those of the targets [from, to) that it reaches. */
    private void blendLoose(int from, int to) {
        for (int i = 0; from < to && i < bundle.lines.size(); i++) {
            Line line = bundle.lines.get(i);
            blend(line, x, Math.max(from, line.from()), Math.min(to, line.to()), line.anchor(), atTargets);
        }
    }

    /** At the places [from, to), among which the line's anchor lies at {@code anchor}. */
    private void blend(Line line, double[] places, int from, int to, double anchor, Blend into) {
        int count = Math.max(0, to - from);
        weights = Indexing.atLeast(weights, count, Integer.MAX_VALUE);
        backend.rows.kernelWeights(kernel, places, from, count, anchor, line.bandwidth(), weights, 0);
        for (int i = 0; line.copies() != 1 && i < count; i++) {
            weights[i] *= line.copies();
        }
        backend.rows.blendLine(places, from, count, weights, anchor, line.value(), line.slope(), into);
    }

    private void handDown(int first, int size) {
        int at = Nodes.index(first, size) * POINTS;
        if (atPoints.weight(at) == 0) {
            return;
        }
        double width = Nodes.width(x, first, size);
        double reference = atPoints.mean(at + POINTS / 2);
        for (int p = 0; p < POINTS; p++) {
            rests[p] = atPoints.sumAbout(at + p, reference);
        }
        for (int i = 0; size == LEAF_ROWS && i < LEAF_ROWS; i++) {
            CHEBYSHEV.share(x[first + i] - x[first], width, shares);
            interpolate(at, reference, atTargets, first + i);
        }
        for (int start = first; size > LEAF_ROWS && start < first + size; start += size / 2) {
            for (int p = 0; p < POINTS; p++) {
                double offset = Nodes.width(x, start, size / 2) * CHEBYSHEV.point(p);
                CHEBYSHEV.share((x[start] - x[first]) + offset, width, shares);
                interpolate(at, reference, atPoints, Nodes.index(start, size / 2) * POINTS + p);
            }
        }
    }

    /** From the points that start at {@code at}, under the shares, into one place of a blend. */
    private void interpolate(int at, double reference, Blend into, int place) {
        double weight = 0;
        double rest = 0;
        for (int p = 0; p < POINTS; p++) {
            weight = fma(shares[p], atPoints.weight(at + p), weight);
            rest = fma(shares[p], rests[p], rest);
        }
        into.add(place, weight, reference + rest / weight);
    }
}
