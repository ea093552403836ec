package org.lowess4j.internal.proxies;

import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.LineFit;
import org.lowess4j.internal.model.LocalProblem;
import org.lowess4j.internal.model.Products;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Kernels;

/**
 * One window as a few hundred rows that give the same fit. Roundings in a node's proxies are relative to its whole
 * mass, wherever in the node that sits. So a node is split if that mass, at its worst place, would outweigh the window.
 * docs/algorithm.md has the bound. One thread at a time.
 */
public final class ProxyWindow implements Cover.Test {
    /**
     * Derived: evenly filled nodes stay below this leverage. A cover is accepted up to twice that, so that one made to
     * measure passes.
     */
    private static final double MOST_LEVERAGE = 32;

    /** Chosen: each attempt gains 13 digits, and two nearly always do. */
    private static final int MOST_ATTEMPTS = 5;

    private final double[] x;
    private final Kernel kernel;
    private final int degree;
    private final Backend backend;
    private final Cover cover;
    private final ProxyRows rows;
    private final Leverages leverages = new Leverages();
    private final Logit logit = new Logit();
    private final Products products;
    private final double[][] powers = new double[2][0];
    private final double[] sums = new double[2];

    private ProxyTree tree;
    private LineFit line;
    private double[] kernelWeights = Indexing.NONE;
    private double[] weights = kernelWeights;
    private int from;
    private int to;
    private double target;
    private double bandwidth;
    private double scale;

    /** Infinite while nodes are taken whatever their leverage. */
    private double mostLeverage;

    /** What weights were multiplied by for the leverages. It is 0 until a window has had nodes that are bunched. */
    private double perUnitOfLeverages;

    public ProxyWindow(ProxyTree tree, Kernel kernel, int degree, boolean withInfluence, Backend backend) {
        this.tree = tree;
        this.x = tree.rows.x();
        this.kernel = kernel;
        this.degree = degree;
        this.backend = backend;
        // A dispersion can be bunched where the weights are not.
        this.cover = new Cover(x, kernel, withInfluence);
        this.rows = new ProxyRows(backend.rows);
        this.products = new Products(backend);
        this.line = new LineFit(rows.z, rows.y, rows.weight, backend);
    }

    /** Moves to the window [from, to) of a target. Returns false if none of its rows has weight in this tree. */
    public boolean moveTo(ProxyTree source, int firstRow, int endRow, double newTarget, double newBandwidth) {
        double newScale = Arithmetic.inverseUnitOf(Math.max(newTarget - x[firstRow], x[endRow - 1] - newTarget));
        logit.move((newTarget - target) * scale, scale / newScale);
        if (perUnitOfLeverages > 0) {
            leverages.move((newTarget - target) * scale, scale / newScale);
        }
        tree = source;
        from = firstRow;
        to = endRow;
        target = newTarget;
        bandwidth = newBandwidth;
        scale = newScale;
        tree.build();
        return gather();
    }

    /** Makes the next window owe nothing to this one, whose leverages and logit would be its first guess. */
    public void forget() {
        perUnitOfLeverages = 0;
        logit.forget();
    }

    /** Splits nodes until the rows can be trusted. Returns false if they cannot. */
    public boolean refine() {
        for (int attempt = 0; attempt < MOST_ATTEMPTS && weigh(); attempt++) {
            boolean wasBunched = perUnitOfLeverages > 0;
            perUnitOfLeverages = rows.perUnit;
            mostLeverage = 2 * MOST_LEVERAGE;
            if (cover.passes(this)) {
                perUnitOfLeverages = wasBunched ? rows.perUnit : 0;
                return true;
            }
            gather();
        }
        perUnitOfLeverages = 0;
        return false;
    }

    /** The coefficients of the logit in z that the cover must resolve, which the caller keeps up to date. */
    public double[] logit() {
        return logit.coefficients;
    }

    /** What x − target is multiplied by to give z. */
    public double scale() {
        return scale;
    }

    /** The least-squares line, from the sums that refining has taken anyway. */
    public void solveLine(Estimate estimate) {
        line.solve(0, estimate);
        estimate.slope()[0] *= scale;
    }

    /**
     * Adds its leverage and variance, or the variance of its rise over a run of x. Returns false if that takes a
     * general solver.
     */
    public boolean addInfluenceOfLine(double run, Estimate estimate) {
        if (!line.isOrdinary()) {
            return false;
        }
        reserveWeights();
        Arithmetic.multiply(kernelWeights, kernelWeights, weights, rows.size);
        if (tree.hasExtra()) {
            Arithmetic.multiply(rows.extra, weights, weights, rows.size);
        }
        return line.addInfluence(weights, 0, run * scale, rows.perUnit, estimate);
    }

    /**
     * The heaviest row's weight, kernel included, times the leverage at the target; and twice that, since a small pivot
     * has few digits.
     */
    public double boundOnSquaredGain() {
        double heaviest = 0;
        for (int part = 0; part < cover.count(); part++) {
            int first = cover.first(part);
            int last = first + cover.size(part) - 1;
            double weight = tree.heaviestOf(cover, part) * rows.perUnit;
            if (weight > heaviest) {
                heaviest = Math.max(
                        heaviest, weight * largestKernel((x[first] - target) * scale, (x[last] - target) * scale));
            }
        }
        return 2 * heaviest * leverages.largestBetween(0, 0);
    }

    /** Hands the rows to a solver, with z times the unit for their offsets. */
    public void copyTo(LocalProblem problem, double unit) {
        problem.resize(rows.size);
        problem.setScales(1 / rows.perUnit, tree.rows.trials());
        double[] z = rows.z;
        double[] offsets = problem.offsets()[0];
        for (int i = 0; i < rows.size; i++) {
            offsets[i] = z[i] * unit;
        }
        System.arraycopy(rows.y, 0, problem.y(), 0, rows.size);
        if (tree.ofOutcomes) {
            problem.setComplements(rows.extra);
        }
        Arithmetic.multiply(kernelWeights, rows.weight, problem.weight(), rows.size);
        if (tree.rows.dispersion() == null) {
            System.arraycopy(kernelWeights, 0, problem.kernel(), 0, rows.size);
        } else {
            Arithmetic.multiply(kernelWeights, rows.extra, problem.kernel(), rows.size);
        }
    }

    @Override
    public boolean passes(int first, int size) {
        double low = (x[first] - target) * scale;
        double high = (x[first + size - 1] - target) * scale;
        if (!logit.isResolved(low, high)) {
            return false;
        }
        int node = Nodes.index(first, size);
        if (mostLeverage == Double.POSITIVE_INFINITY || tree.mass[node] == 0) {
            return true;
        }
        double leverage =
                tree.mass[node] * (tree.unit[node] * perUnitOfLeverages) * leverages.largestBetween(low, high);
        return leverage <= mostLeverage || leverage * largestKernel(low, high) <= mostLeverage;
    }

    /**
     * Covers the window anew, as it must be when the logit has changed. Returns false if none of its rows has weight.
     */
    public boolean gather() {
        mostLeverage = perUnitOfLeverages > 0 ? MOST_LEVERAGE : Double.POSITIVE_INFINITY;
        cover.find(from, to, target, bandwidth, this);
        boolean hasWeight = rows.gather(tree, cover, target, scale);
        if (kernelWeights.length < rows.z.length) {
            kernelWeights = new double[rows.z.length];
            line = new LineFit(rows.z, rows.y, rows.weight, backend);
        }
        return hasWeight;
    }

    /** Finds the kernel's weights, and the leverages under them. Returns false if they have all underflowed. */
    private boolean weigh() {
        backend.rows.kernelWeights(kernel, rows.z, 0, rows.size, 0, bandwidth * scale, kernelWeights, 0);
        if (!line.sum(kernelWeights, 0, 0, rows.size, 0)) {
            return false;
        }
        leverages.set(degree, line.total(), line.center(), line.variance());
        if (degree == 2) {
            addCurvature();
        }
        return true;
    }

    private void addCurvature() {
        reserveWeights();
        double[] z = rows.z;
        double[] d = powers[0];
        double center = line.center();
        for (int i = 0; i < rows.size; i++) {
            d[i] = z[i] - center;
        }
        Arithmetic.multiply(d, d, powers[1], rows.size);
        Arithmetic.multiply(kernelWeights, rows.weight, weights, rows.size);
        sums[0] = 0;
        sums[1] = 0;
        products.add(weights, powers[1], powers, 0, 1, rows.size, sums);
        leverages.addCurvature(sums[0] / line.total(), sums[1] / line.total());
    }

    private void reserveWeights() {
        if (weights.length < rows.z.length) {
            weights = new double[rows.z.length];
            powers[0] = new double[weights.length];
            powers[1] = new double[weights.length];
        }
    }

    private double largestKernel(double low, double high) {
        double u = Math.max(0, Math.max(low, -high)) / (bandwidth * scale);
        return kernel == Kernel.GAUSSIAN ? Arithmetic.gaussian(u * u) : Kernels.withinReach(kernel, u);
    }
}
