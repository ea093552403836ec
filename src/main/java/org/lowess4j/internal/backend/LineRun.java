package org.lowess4j.internal.backend;

/**
 * Some targets whose windows rise, and each of which is to get a {@link DirectLine}. The caller {@linkplain #center
 * centers} each.
 */
public final class LineRun extends WindowRun {
    // An entry for each lane.
    final double[] scale;
    final double[] reference;

    /** Room for the back end to solve one vector. */
    final LineSums lines;

    public LineRun(int capacity, Backend backend) {
        this.lines = backend.lanes == 1 ? LineSums.NONE : LineSums.withOwnSums(backend.lanes);
        this.scale = new double[capacity];
        this.reference = new double[capacity];
    }

    public void center(int j, double referenceY) {
        scale[j - first] = DirectLine.scaleOf(bandwidths[j]);
        reference[j - first] = referenceY;
    }
}
