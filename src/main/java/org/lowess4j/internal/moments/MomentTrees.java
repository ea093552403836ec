package org.lowess4j.internal.moments;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.WeightedRows;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.parallel.Workers;
import org.lowess4j.internal.sums.SumsSpec;

/** A rows' tree, and a second one without robustness that is built only if some window is wholly rejected. */
public final class MomentTrees {
    public final MomentTree robust;
    /** For the sums under K², unless the first tree serves them or none are wanted. */
    final @Nullable MomentTree squared;

    private final Rows rows;
    private @Nullable MomentTree plain;
    private boolean plainIsCurrent;

    public MomentTrees(Rows rows, SumsSpec spec) {
        this.rows = rows;
        WeightedRows squaredRows = spec.squared();
        boolean dispersed = rows.dispersion != null;
        this.robust = new MomentTree(rows.weighted, spec.momentOrder(squaredRows != null && !dispersed));
        this.squared = squaredRows != null && dispersed ? new MomentTree(squaredRows, spec.momentOrder(true)) : null;
    }

    /** Call when y or the weights have changed. */
    public void refresh(Workers workers) {
        robust.build(workers);
        if (squared != null) {
            squared.build(workers);
        }
        synchronized (this) {
            plainIsCurrent = false;
        }
    }

    public synchronized MomentTree withoutRobustness() {
        if (plain == null) {
            plain = new MomentTree(rows.withoutRobustness().weighted, robust.order);
        }
        if (!plainIsCurrent) {
            plain.build(Workers.ONE);
            plainIsCurrent = true;
        }
        return plain;
    }
}
