package org.lowess4j.internal.proxies;

import java.util.Arrays;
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
 * One window as a few hundred rows that give the same fit. Roundings in a node's proxies are relative to its whole mass, wherever in the node
 * that sits. So a node is split if that mass, at its worst place, would outweigh the window. docs/algorithm.md has the bound. One thread at a time.
 */
public final class ProxyWindow implements Cover.Test {
    /** Derived: evenly filled nodes stay below this leverage. A cover is accepted up to twice that, so that one made to measure passes. */
    private static final double MOST_LEVERAGE = 32;

    /** Chosen: each attempt gains 13 digits, and two nearly always do. */
    private static final int MOST_ATTEMPTS = 5;

    /** Derived in docs/algorithm.md: the logit may change over a node by this much, or by this share of its distance from 0. */
    private static final double LOGIT_RANGE = 0.8, LOGIT_SHARE = 0.2;

    /** Derived: beyond this logit a probability is within 1e-22 of 0 or 1, and so is constant to rounding however many trials there are. */
    private static final double FLAT_LOGIT = 52;

    /** For the logistic model, the polynomial in z near which the optimum is sought. Else it stays 0. */
    public final double[] logit = new double[3];

    private final double[] x;
    private final Kernel kernel;
    private final int degree;
    private final Backend backend;
    private final Cover cover;
    private final ProxyRows rows;
    private final Leverages leverages = new Leverages();
    private final Products products;
    private final double[][] powers = new double[2][0];
    private final double[] sums = new double[2];

    private ProxyTree tree;
    private LineFit line;
    private double[] kernelWeights = Indexing.NONE, weights = kernelWeights;
    private int from, to;
    private double target, bandwidth, scale;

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
        moveLogit((newTarget - target) * scale, scale / newScale);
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
        Arrays.fill(logit, 0);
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

    /** What x − target is multiplied by to give z. */
    public double scale() {
        return scale;
    }

    /** The least-squares line, from the sums that refining has taken anyway. */
    public void solveLine(Estimate estimate) {
        line.solve(0, estimate);
        estimate.slope()[0] *= scale;
    }

    /** Adds its leverage and variance, or the variance of its rise over a run of x. Returns false if that takes a general solver. */
    public boolean addInfluenceOfLine(double run, Estimate estimate) {
        if (!line.isOrdinary()) {
            return false;
        }
        reserveWeights();
        Arithmetic.multiply(kernelWeights, kernelWeights, weights, rows.size);
        if (tree.dispersion.length > 0) {
            Arithmetic.multiply(rows.dispersion, weights, weights, rows.size);
        }
        return line.addInfluence(weights, 0, run * scale, rows.perUnit, estimate);
    }

    /** Hands the rows to a solver, with z times the unit for their offsets. */
    public void copyTo(LocalProblem problem, double unit) {
        problem.resize(rows.size);
        problem.setScales(1 / rows.perUnit, tree.rows.trials());
        double[] z = rows.z, offsets = problem.offsets()[0];
        for (int i = 0; i < rows.size; i++) {
            offsets[i] = z[i] * unit;
        }
        System.arraycopy(rows.y, 0, problem.y(), 0, rows.size);
        Arithmetic.multiply(kernelWeights, rows.weight, problem.weight(), rows.size);
        if (tree.dispersion.length == 0) {
            System.arraycopy(kernelWeights, 0, problem.kernel(), 0, rows.size);
        } else {
            Arithmetic.multiply(kernelWeights, rows.dispersion, problem.kernel(), rows.size);
        }
    }

    @Override
    public boolean passes(int first, int size) {
        double low = (x[first] - target) * scale, high = (x[first + size - 1] - target) * scale;
        if ((logit[1] != 0 || logit[2] != 0) && !followsLogit(low, high)) {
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

    /** Covers the window anew, as it must be when the logit has changed. Returns false if none of its rows has weight. */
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
        double[] z = rows.z, d = powers[0];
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

    /** Whether the probability is nearly a polynomial from one z to another. */
    private boolean followsLogit(double low, double high) {
        double middle = (low + high) / 2, radius = (high - low) / 2;
        // A bend counts more, since it brings the poles of the probability nearer than a slope of the same range does.
        double range = 2 * radius * (Math.abs(logit[1] + 2 * logit[2] * middle) + 8 * Math.abs(logit[2]) * radius);
        double distance = Math.abs(logit[0] + (logit[1] + logit[2] * middle) * middle) - range / 2;
        return range <= LOGIT_RANGE || range <= LOGIT_SHARE * distance || distance >= FLAT_LOGIT;
    }

    /** Rewrites it for a z that starts this much further on, and whose unit is this many of the old. */
    private void moveLogit(double shift, double stretch) {
        if (logit[1] != 0 || logit[2] != 0) {
            logit[0] += (logit[1] + logit[2] * shift) * shift;
            logit[1] = (logit[1] + 2 * logit[2] * shift) * stretch;
            logit[2] *= stretch * stretch;
        }
    }
}
