package org.lowess4j.internal.moments;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.parallel.Workers;
import org.lowess4j.internal.rows.Sample;

/** A sample's tree, and a second one without robustness that is built only if some window is wholly rejected. */
public final class MomentTrees {
    public final MomentTree robust;

    private final Sample sample;
    private @Nullable MomentTree plain;
    private boolean plainIsCurrent;

    public MomentTrees(Sample sample, int order) {
        this.sample = sample;
        this.robust = new MomentTree(sample.weighted, order);
    }

    /** Call when y or the weights have changed. */
    public void refresh(Workers workers) {
        robust.build(workers);
        synchronized (this) {
            plainIsCurrent = false;
        }
    }

    public synchronized MomentTree withoutRobustness() {
        if (plain == null) {
            plain = new MomentTree(sample.withoutRobustness().weighted, robust.order);
        }
        if (!plainIsCurrent) {
            plain.build(Workers.ONE);
            plainIsCurrent = true;
        }
        return plain;
    }
}
