package org.lowess4j.internal.engine;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Limits;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Partition;

/**
 * LOOP: the local fit as docs/method.md states it, one target at a time, over all rows, in scalar code. It is the
 * reference that the other formulations are tested against. Step 5 is {@link Slivers}, for all formulations.
 */
final class LoopFitter implements Fitter {
    private final Rows rows;
    private final Engine engine;
    private final double[] target;
    private final double[] distance;
    private final double[] kernel;
    private final double[] weight;
    private final Estimate estimate;
    private final CarefulSolver otherModels;

    LoopFitter(Engine engine) {
        this.engine = engine;
        this.rows = engine.line;
        this.otherModels = new CarefulSolver(engine, Backend.SCALAR);
        this.target = otherModels.target;
        this.estimate = otherModels.estimate;
        this.distance = new double[rows.size()];
        this.kernel = new double[rows.size()];
        this.weight = new double[rows.size()];
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        otherModels.solver.forget();
        for (int j = from; j < to; j++) {
            targets.copy(j, target);
            estimate.setRules(0);
            findKernelWeights(findBandwidth());
            if (rows.dimensions == 1 && engine.model.isPlainLine() && !estimate.withInfluence) {
                combineWeights();
                fitLine(target[0]);
            } else {
                otherModels.solve(kernel, 0, rows.size());
            }
            out.set(j, estimate);
        }
    }

    /** Step 1: the given width, or the k-th smallest distance. */
    private double findBandwidth() {
        for (int i = 0; i < rows.size(); i++) {
            distance[i] = rows.layout.distance(i, target);
        }
        if (rows.circle != null) {
            rows.circle.hideOtherTurns(rows.x(), target[0], distance, 0);
        }
        if (engine.bandwidth.isWidth()) {
            return rows.layout.width(engine.bandwidth);
        }
        int k = engine.bandwidth.neighbors(rows.layout.takingPart());
        double[] partlySorted = weight;
        System.arraycopy(distance, 0, partlySorted, 0, rows.size());
        Partition.select(partlySorted, 0, rows.size(), k - 1);
        return partlySorted[k - 1];
    }

    /** Step 2: K(distance / h), or 1 for the nearest rows if that leaves nothing. */
    private void findKernelWeights(double h) {
        double total = 0;
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < rows.size(); i++) {
            kernel[i] = Kernels.weight(engine.kernel, distance[i], h);
            total += kernel[i];
            nearest = Math.min(nearest, distance[i]);
        }
        if (total == 0) {
            estimate.addRules(Estimate.NEAREST_ROWS);
            for (int i = 0; i < rows.size(); i++) {
                kernel[i] = distance[i] <= Distances.greatestEqual(nearest) ? 1 : 0;
            }
        }
    }

    /** Step 3: kernel × prior × robustness, or without robustness if that leaves nothing. */
    private void combineWeights() {
        double total = 0;
        for (int i = 0; i < rows.size(); i++) {
            weight[i] = kernel[i] * rows.weight()[i];
            total += weight[i];
        }
        if (total == 0) {
            estimate.addRules(Estimate.WITHOUT_ROBUSTNESS);
            for (int i = 0; i < rows.size(); i++) {
                weight[i] = rows.priorTimes(i, kernel[i]);
            }
        }
    }

    /** Step 4: the weighted least-squares line, from sums about the means. Units near 1 rule out overflow. */
    private void fitLine(double t) {
        double[] x = rows.x();
        double[] y = rows.y();
        double xUnit = unit(distance);
        double yUnit = unit(y);
        double weightUnit = unit(weight);
        double total = 0;
        double meanX = 0;
        double roughMeanY = 0;
        for (int i = 0; i < rows.size(); i++) {
            if (weight[i] > 0) {
                weight[i] /= weightUnit;
                total += weight[i];
                meanX += weight[i] * ((x[i] - t) / xUnit);
                roughMeanY += weight[i] * (y[i] / yUnit);
            }
        }
        meanX /= total;
        roughMeanY /= total;
        double variance = 0;
        double covariance = 0;
        double restOfMeanY = 0;
        for (int i = 0; i < rows.size(); i++) {
            if (weight[i] > 0) {
                double dx = (x[i] - t) / xUnit - meanX;
                double dy = y[i] / yUnit - roughMeanY;
                variance += weight[i] * dx * dx;
                covariance += weight[i] * dx * dy;
                restOfMeanY += weight[i] * dy;
            }
        }
        // This is S0·S2 − S1² > 1e-12·S0·S2, divided by S0.
        boolean hasSlope = variance > Limits.DROP_BELOW * (variance + total * meanX * meanX);
        double slope = hasSlope ? covariance / variance : 0;
        estimate.setValue((roughMeanY + (restOfMeanY / total - slope * meanX)) * yUnit);
        estimate.slope()[0] = slope * yUnit / xUnit;
        estimate.addRules(
                hasSlope ? Estimate.rulesForGain(1 + total * meanX * meanX / variance) : Estimate.COLUMN_DROPPED);
    }

    /** A power of two near the largest size among the rows of positive weight. */
    private double unit(double[] values) {
        double largest = 0;
        for (int i = 0; i < rows.size(); i++) {
            if (weight[i] > 0) {
                largest = Math.max(largest, Math.abs(values[i]));
            }
        }
        return Arithmetic.unitOf(largest);
    }
}
