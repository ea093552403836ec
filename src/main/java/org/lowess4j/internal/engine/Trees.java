package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;

/** The moment trees of a fit's rows, which all its threads share. */
public final class Trees {
    final SumsSpec spec;
    final MomentTree robust;

    /** For the sums under K², if variances are wanted. */
    final @Nullable MomentTree squared;

    private @Nullable MomentTree plain;

    /** {@code squaredRows} are the rows under weight × dispersion, if variances are wanted. */
    public Trees(Rows rows, @Nullable Rows squaredRows, SumsSpec spec, int typicalWindow) {
        boolean busy = typicalWindow > MomentTree.FEW_ROWS;
        this.spec = spec;
        this.robust = new MomentTree(rows, new KernelForms(spec.kernel(), false, spec.isQuadratic()), busy);
        this.squared = squaredRows == null
                ? null
                : new MomentTree(squaredRows, new KernelForms(spec.kernel(), true, spec.isQuadratic()), busy);
    }

    /** Call when y or the weights have changed. */
    public synchronized void expire() {
        robust.expire(spec.heaviestPrior());
        if (squared != null) {
            squared.expire(Indexing.largest(squared.rows.weight()));
        }
        if (plain != null) {
            plain.expire(spec.heaviestPrior());
        }
    }

    /** Builds now, on all threads, what most targets will need. */
    public void prepare(Workers workers, Backend backend) {
        if (robust.busy) {
            robust.build(workers, backend);
        }
        if (squared != null && squared.busy) {
            squared.build(workers, backend);
        }
    }

    /** The first row of [from, to) that has weight, or {@code to}. */
    public int firstWeighted(int from, int to, Backend backend) {
        return robust.firstWeighted(from, to, backend);
    }

    /** The row after the last of [from, to) that has weight, or {@code from}. */
    public int endOfWeighted(int from, int to, Backend backend) {
        return robust.endOfWeighted(from, to, backend);
    }

    /** For windows that are wholly rejected. */
    synchronized MomentTree withoutRobustness() {
        if (plain == null) {
            plain = new MomentTree(robust.rows.withoutRobustness(), robust.forms, robust.busy);
            plain.expire(spec.heaviestPrior());
        }
        return plain;
    }
}
