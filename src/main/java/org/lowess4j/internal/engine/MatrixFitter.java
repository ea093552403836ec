package org.lowess4j.internal.engine;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.stages.DistanceStage;
import org.lowess4j.internal.stages.ThresholdStage;
import org.lowess4j.internal.stages.WeightStage;

/**
 * MATRIX: the stages behind the public building blocks. A row of the matrix goes through all of them while it is in the
 * cache, so memory is linear in the data rows. Thresholds are found in the first pass, and kept.
 */
final class MatrixFitter implements Fitter {
    private final Engine engine;
    private final Rows rows;
    private final DistanceStage distanceStage;
    private final ThresholdStage thresholdStage;
    private final WeightStage weightStage;
    private final CarefulSolver careful;
    private final double[] distances;
    private final double[] weights;

    MatrixFitter(Engine engine, Backend backend) {
        this.engine = engine;
        this.rows = engine.line;
        // One predictor's distances are in the units of x as given.
        double[] scales = rows.dimensions == 1 ? new double[] {1} : rows.layout.scale();
        this.distanceStage = new DistanceStage(rows.layout.columns(), rows.size(), scales, backend);
        this.thresholdStage = new ThresholdStage(rows.size(), engine.windowRows(), backend);
        this.weightStage = new WeightStage(engine.kernel, rows.size(), backend);
        this.careful = new CarefulSolver(engine, backend);
        this.distances = new double[rows.size()];
        this.weights = new double[rows.size()];
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        careful.solver.forget();
        for (int j = from; j < to; j++) {
            targets.copy(j, careful.target);
            boolean areFinite = distanceStage.measure(careful.target, distances, 0);
            for (int i = 0; !areFinite && i < distances.length; i++) {
                distances[i] = Math.min(distances[i], Double.MAX_VALUE);
            }
            if (rows.circle != null) {
                rows.circle.hideOtherTurns(rows.x(), careful.target[0], distances, 0);
            }
            boolean reached = weightStage.find(distances, 0, bandwidth(targets, j));
            weightStage.weigh(distances, 0, weights, 0);
            careful.estimate.setRules(reached ? 0 : Estimate.NEAREST_ROWS);
            careful.solve(weights, weightStage.trimmed.first(), weightStage.trimmed.count());
            out.set(j, careful.estimate);
        }
    }

    private double bandwidth(Targets targets, int j) {
        if (engine.bandwidth.isWidth()) {
            return rows.layout.width(engine.bandwidth);
        }
        double[] kept = targets.keptBandwidths();
        kept[j] = kept[j] > 0 ? kept[j] : thresholdStage.find(distances, 0);
        return kept[j];
    }
}
