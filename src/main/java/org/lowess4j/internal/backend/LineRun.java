package org.lowess4j.internal.backend;

import org.lowess4j.internal.support.Indexing;

/** Some consecutive targets, each of which is to get a {@link DirectLine}. Their windows rise. */
public final class LineRun {
    /** An entry for each target of the run. */
    final double[] scale, reference;

    /** An entry for each target of the pass. */
    double[] target = Indexing.NONE, bandwidth = target;

    int[] from = Indexing.NO_ROWS, to = from;
    int first, count;

    /** Whether windows may end at rows that the kernel still reaches. */
    boolean cutShort;

    /** Room for the back end to lay out five vectors. */
    final double[] sums;

    public LineRun(int capacity, Backend backend) {
        this.sums = backend.lanes == 1 ? Indexing.NONE : new double[5 * backend.lanes];
        this.scale = new double[capacity];
        this.reference = new double[capacity];
    }

    /** Starts on some targets, whose windows are the rows [from, to). The caller then gives each a reference. */
    public void load(double[] targets, double[] h, int[] starts, int[] ends, boolean cut, int firstTarget, int lanes) {
        target = targets;
        bandwidth = h;
        from = starts;
        to = ends;
        cutShort = cut;
        first = firstTarget;
        count = lanes;
    }

    public void center(int j, double referenceY) {
        scale[j - first] = DirectLine.scaleOf(bandwidth[j]);
        reference[j - first] = referenceY;
    }
}
