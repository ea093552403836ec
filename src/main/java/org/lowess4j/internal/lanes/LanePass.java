package org.lowess4j.internal.lanes;

import java.util.Arrays;
import org.lowess4j.internal.backend.LaneRows;
import org.lowess4j.internal.backend.SeriesLoops;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.support.Workers;

/**
 * A {@link Pass} for all {@link Lanes} at once, by the steps of some {@link Stencils}. What the guard refuses, a pass
 * for that series alone fits instead. One thread at a time.
 */
public final class LanePass {
    /** A row for each target. */
    public final LaneRows values;

    private final Lanes lanes;
    private final boolean refusesSome;
    private final Stencils.Step[] steps;
    private final SeriesLoops loops;
    private final Pass alone;
    private final double[][] sums;

    /** NaN for a lane in which the guard has refused some target, and else 0. */
    private final double[] refusals;

    /** The stencils are for the targets of {@code usual}. */
    public LanePass(Lanes lanes, Stencils stencils, Pass usual) {
        this.lanes = lanes;
        this.refusesSome = stencils.refused > 0;
        this.steps = stencils.steps.toArray(new Stencils.Step[0]);
        this.loops = lanes.backend.series;
        this.alone = new Pass(usual.engine, usual.targets, false, Workers.ONE);
        this.values = new LaneRows(usual.targets.count(), 0, lanes.isOpen.length);
        this.sums = LaneRows.newRows(6, lanes.isOpen.length);
        this.refusals = sums[5];
    }

    /** Without robustness, each value is one fixed sum of the y, which the guard has already judged. */
    public void fit() {
        for (Stencils.Step step : steps) {
            combine(step, lanes.y.rows(), step.lines().isEmpty() ? lanes.y.rows() : values.rows());
        }
        Arrays.fill(refusals, refusesSome ? Double.NaN : 0);
        fitRefused(false);
    }

    /** Under the robustness weights. */
    public void refit() {
        Arrays.fill(refusals, 0);
        for (Stencils.Step step : steps) {
            if (step.lines().isEmpty()) {
                combine(step, lanes.robustness.rows(), lanes.robustness.rows());
                combine(step, lanes.weightedY, lanes.weightedY);
            }
            for (int i = 0; i < step.lines().size(); i++) {
                LineStencil line = step.lines().get(i);
                loops.combine(line.stencil, 3, lanes.robustness.rows(), sums, 0, lanes.count());
                loops.combine(line.stencil, 2, lanes.weightedY, sums, 3, lanes.count());
                line.solve(sums, values.rows()[step.out() + i], refusals, lanes.count());
            }
        }
        fitRefused(true);
    }

    private void fitRefused(boolean isReweighed) {
        values.expire();
        for (int lane = 0; lane < lanes.count(); lane++) {
            if (lanes.isOpen[lane] && Double.isNaN(refusals[lane])) {
                lanes.lend(lane, isReweighed);
                fitAlone(lane);
            }
        }
        values.expire();
    }

    private void combine(Stencils.Step step, double[][] matrix, double[][] out) {
        loops.combine(step.stencil(), step.stencil().factors().length, matrix, out, step.out(), lanes.count());
    }

    private void fitAlone(int lane) {
        double[] found = values.read(lane);
        for (int j = 0; j < found.length; j++) {
            alone.estimates.setRules(j, Double.isNaN(found[j]) ? Estimate.REFUSED : 0);
        }
        Workers.stopIfInterrupted();
        alone.keepToRefused();
        alone.run();
        for (int j = 0; j < found.length; j++) {
            if (Double.isNaN(found[j])) {
                values.rows()[j][lane] = alone.estimates.values()[j];
            }
        }
    }
}
