package org.lowess4j.internal.lanes;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Stencil;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.proxies.Chebyshev;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Windows;

/**
 * All that the local lines at some targets take from x and the prior weights, worked out once for any number of series.
 * It is a list of steps for a {@link LanePass}, each of which combines rows of a matrix. Where windows are long,
 * neighboring targets first condense the rows that they share into {@link SideProxies proxies}: a bundle, then each
 * half of it, and so on. Threads may share it.
 */
public final class Stencils {
    // Measured: fewer shared rows are summed directly, and so few targets do not repay being halved.
    private static final int MANY_ROWS = 40;
    private static final int FEW_TARGETS = 10;

    /**
     * Derived: a bundle covers at most so many bandwidths. Its proxies then lie where the kernel's polynomial is below
     * 7.
     */
    private static final double BUNDLE_WIDTH = 0.43;

    /** Chosen: a bundle holds at most 2 to this power of targets, which bounds how often it is halved. */
    private static final int LEVELS = 8;

    /** Chosen: the lines' factors take up to 36 MB. Only the Gaussian and long series come near that. */
    private static final int MOST_TERMS = 1 << 20;

    /** Derived: the vector loop sums so many values at a time. */
    private static final int LINES_TO_A_STEP = 3;

    /** Derived by counting: the roundings in a row's share of a proxy. */
    private static final int SHARE_ROUNDINGS = 64;

    /** Derived: near its zero, the kernel at a proxy is rounded as a value of this size would be. */
    private static final double KERNEL_FLOOR = 0.1;

    /**
     * With lines, it gives the values of the targets from {@code out} on, where no row is reweighed. With none, it sets
     * proxies from that row of the matrix on.
     */
    record Step(Stencil stencil, List<LineStencil> lines, int out) {}

    final List<Step> steps = new ArrayList<>();

    /** How many lines the guard refuses even without robustness. Their values come out as NaN. */
    int refused;

    private final Engine engine;
    private final Rows rows;
    private final Windows w;
    private final Chebyshev points;
    private final double perPrior;
    private final double[] kernelWeights;
    private final int[] columns;
    private long terms;

    private Stencils(Engine engine, Windows windows) {
        this.engine = engine;
        this.rows = engine.rows;
        this.w = windows;
        this.points = new Chebyshev(SideProxies.count(engine.kernel));
        this.perPrior = Arithmetic.inverseUnitOf(engine.heaviestPrior());
        this.kernelWeights = new double[rows.size()];
        this.columns = new int[rows.size() + scratchRows(engine)];
        for (int first = 0, end; first < w.count(); first = end) {
            end = w.runEnd(first, w.count());
            addTargets(first, end);
        }
    }

    /** Null if they would be too large, or if too many lines need more care than sums give. */
    public static @Nullable Stencils of(Pass pass) {
        Stencils stencils = new Stencils(pass.engine, pass.targets.windows());
        return stencils.terms <= MOST_TERMS && stencils.refused <= pass.engine.rows.size() / 4 ? stencils : null;
    }

    /**
     * After the rows of the data, a matrix has rows of zeros to start from, and then a left and a right set of proxies
     * for each level.
     */
    static int scratchRows(Engine engine) {
        return slot(engine, mayCondense(engine) ? 2 * LEVELS + 1 : 1) - engine.rows.size();
    }

    private static int slot(Engine engine, int index) {
        return engine.rows.size() + index * SideProxies.count(engine.kernel);
    }

    private static boolean mayCondense(Engine engine) {
        return engine.fromSums && engine.windowRows() > MANY_ROWS;
    }

    /** For targets whose windows rise. It halves them until they make a bundle. */
    private void addTargets(int first, int end) {
        int last = end - 1;
        int shared = (w.split(first) - w.from(last)) + (w.to(first) - w.split(last));
        if (!mayCondense(engine) || end - first < FEW_TARGETS / 2) {
            addLines(first, end);
        } else if (end - first > 1 << LEVELS
                || shared < MANY_ROWS
                || w.target(last) - w.target(first) > BUNDLE_WIDTH * Math.min(w.bandwidth(first), w.bandwidth(last))) {
            addTargets(first, (first + end) >>> 1);
            addTargets((first + end) >>> 1, end);
        } else {
            addBundle(first, end, ready(w.from(first), w.split(last)), ready(w.split(first), w.to(last)), 0);
        }
    }

    /** Proxies that can take any of the rows [from, to), if there are some. */
    private SideProxies ready(int from, int to) {
        return new SideProxies(
                points, rows.x()[Math.min(from, rows.size() - 1)], rows.x()[Math.max(0, to - 1)], rows.size());
    }

    private void addBundle(int first, int end, SideProxies leftSoFar, SideProxies rightSoFar, int level) {
        Workers.stopIfInterruptedAt(rows.size());
        SideProxies left = widen(leftSoFar, w.from(end - 1), w.split(first), slot(engine, 2 * level + 1));
        SideProxies right = widen(rightSoFar, w.split(end - 1), w.to(first), slot(engine, 2 * level + 2));
        if (end - first <= FEW_TARGETS) {
            addLines(first, end, left, right);
        } else if (terms <= MOST_TERMS) {
            addBundle(first, (first + end) >>> 1, left, right, level + 1);
            addBundle((first + end) >>> 1, end, left, right, level + 1);
        }
    }

    /** Adds the step that makes proxies for the rows [from, to), out of those for fewer. */
    private SideProxies widen(SideProxies fewer, int from, int to, int slot) {
        int added = (to - from) - (fewer.to - fewer.from);
        if (added <= 0) {
            return fewer;
        }
        SideProxies wider = new SideProxies(fewer, from, to, slot);
        Stencil stencil = Stencil.blank(added, wider.offsets.length, fewer.slot);
        for (int row = from, i = 0; row < to; row++) {
            if (row < fewer.from || row >= fewer.to) {
                stencil.rows()[i] = row;
                wider.share(rows.x()[row], rows.prior(row) * perPrior, stencil.factors(), i++);
            }
        }
        steps.add(new Step(stencil, List.of(), slot));
        return wider;
    }

    private void addLines(int first, int end, SideProxies... sides) {
        for (int j = first; j < end && terms <= MOST_TERMS; j += LINES_TO_A_STEP) {
            List<LineStencil> lines = new ArrayList<>();
            while (lines.size() < Math.min(LINES_TO_A_STEP, end - j)) {
                lines.add(line(j + lines.size(), sides));
            }
            steps.add(new Step(LineStencil.ofValues(lines, columns), lines, j));
        }
    }

    private LineStencil line(int j, SideProxies... sides) {
        int row = w.from(j);
        int to = w.to(j);
        int condensed = 0;
        int proxies = 0;
        for (SideProxies side : sides) {
            condensed += side.to - side.from;
            proxies += side.from < side.to ? side.offsets.length : 0;
        }
        int count = to - row - condensed + proxies;
        LineStencil line = new LineStencil(count, rows.size(), rows.x()[row] == rows.x()[to - 1]);
        for (int side = 0; side < sides.length; side++) {
            if (sides[side].from < sides[side].to) {
                addRows(line, j, row, sides[side].from);
                addProxies(line, j, sides[side], side == 0 ? -1 : 1);
                row = sides[side].to;
            }
        }
        addRows(line, j, row, to);
        boolean passes = line.finish(condensed == 0 ? 0 : condensed + SHARE_ROUNDINGS);
        if (!passes && condensed > 0) {
            // Proxies spread their roundings over their whole range, which is too coarse for tight clusters.
            return line(j);
        }
        terms += count;
        refused += passes ? 0 : 1;
        return line;
    }

    private void addRows(LineStencil line, int j, int from, int to) {
        w.kernelWeights(Backend.SCALAR, j, from, to, kernelWeights);
        for (int row = from; row < to; row++) {
            double weight = kernelWeights[row - from] * (rows.prior(row) * perPrior);
            line.add(row, weight, (rows.x()[row] - w.target(j)) / w.bandwidth(j), 1, weight);
        }
    }

    /** The kernel's polynomial for this side of the target holds past the target, and past the edge. */
    private void addProxies(LineStencil line, int j, SideProxies proxies, int side) {
        for (int p = 0; p < proxies.offsets.length; p++) {
            double u = (proxies.offsets[p] - (w.target(j) - proxies.origin)) / w.bandwidth(j);
            double kernel = Kernels.withinReach(engine.kernel, side * u);
            line.add(
                    proxies.slot + p,
                    kernel,
                    u,
                    proxies.weight[p],
                    (Math.abs(kernel) + KERNEL_FLOOR) * proxies.bulk[p]);
        }
    }
}
