package org.lowess4j.internal.lanes;

import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.LaneRows;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.support.Arithmetic;

/**
 * The rows of a block of series on one x, a series to a lane. No lane has any effect on another. One thread at a time.
 */
public final class Lanes {
    // The caller sets these: y, and the robustness weights before a refit.
    public final LaneRows y;
    public final LaneRows robustness;

    final double[][] weightedY;
    final boolean[] isOpen;
    final Backend backend;

    private final Engine engine;
    private int count;

    public Lanes(Engine engine, int capacity, boolean isRobust, Backend backend) {
        int rows = engine.rows.size();
        int scratch = Stencils.scratchRows(engine);
        this.engine = engine;
        this.backend = backend;
        this.y = new LaneRows(rows, scratch, capacity);
        this.robustness = new LaneRows(isRobust ? rows : 0, isRobust ? scratch : 0, capacity);
        this.weightedY = LaneRows.newRows(robustness.rows().length, capacity);
        this.isOpen = new boolean[capacity];
    }

    /** For so many new series. */
    public void start(int lanes) {
        count = lanes;
        y.expire();
    }

    public int count() {
        return count;
    }

    /** The caller says here whether each lane's values are still wanted. The others may hold anything. */
    public boolean[] isOpen() {
        return isOpen;
    }

    /** Rows that are free for any use until the next refresh. */
    public double[][] scratch() {
        return weightedY;
    }

    /** Call when the robustness weights have changed. */
    public void refresh() {
        for (int row = 0; row < engine.rows.size(); row++) {
            Arithmetic.multiply(robustness.rows()[row], y.rows()[row], weightedY[row], count);
        }
        robustness.expire();
    }

    /** Gives the engine's own rows the y and the weights of one lane. */
    void lend(int lane, boolean isReweighed) {
        Rows rows = engine.rows;
        double[] weights = isReweighed ? robustness.read(lane) : null;
        System.arraycopy(y.read(lane), 0, rows.y(), 0, rows.size());
        for (int row = 0; row < rows.size(); row++) {
            rows.weight()[row] = rows.prior(row) * (weights == null ? 1 : weights[row]);
        }
        rows.setReweighed(isReweighed);
        engine.refresh();
    }
}
