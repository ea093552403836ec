package org.lowess4j.internal.backend;

import org.jspecify.annotations.Nullable;

/**
 * Numbers of many series, a series to a lane. It has an array for each row, so that a loop uses one index in every
 * array, and C2 vectorizes it without the vector module. Series go in and out four at a time, which shares the work of
 * finding each row.
 */
public final class LaneRows {
    /**
     * Derived: a vector loop takes four of the widest vectors at a time, and may run on to the next multiple of this.
     */
    public static final int BLOCK = 4 * Backend.STRIPES;

    /**
     * Derived: with its header, an array of this many more doubles fills whole cache lines. Rows that are made in turn
     * are then aligned alike, which doubles the speed of the plain loops.
     */
    private static final int PADDING = 6;

    private final double[][] rows;

    /** The first rows of four lanes, from {@code firstRead} on. */
    private final double[][] columns;

    private int firstRead = -1;

    /** Series fill the first {@code length} rows, and the others are scratch. */
    public LaneRows(int length, int scratch, int lanes) {
        this.rows = newRows(length + scratch, lanes);
        this.columns = new double[4][length];
    }

    public static double[][] newRows(int rows, int lanes) {
        return new double[rows][(lanes + BLOCK - 1) / BLOCK * BLOCK + PADDING];
    }

    public double[][] rows() {
        return rows;
    }

    /** Puts the series [from, to) into the lanes. Row i gets their value order[i], or value i if there is no order. */
    public void write(double[][] series, int from, int to, int @Nullable [] order) {
        for (int s = from, last = to - 1; s < to; s += 4) {
            double[] a = series[s];
            double[] b = series[Math.min(last, s + 1)];
            double[] c = series[Math.min(last, s + 2)];
            double[] d = series[Math.min(last, s + 3)];
            for (int i = 0, lane = s - from, length = columns[0].length; i < length; i++) {
                double[] row = rows[i];
                int source = order == null ? i : order[i];
                row[lane + 3] = d[source];
                row[lane + 2] = c[source];
                row[lane + 1] = b[source];
                row[lane] = a[source];
            }
        }
    }

    /** Call before reading, if the rows have changed. */
    public void expire() {
        firstRead = -1;
    }

    /** One lane's numbers, in scratch that lasts until the next call. */
    public double[] read(int lane) {
        if ((lane & -4) != firstRead) {
            firstRead = lane & -4;
            double[] a = columns[0];
            double[] b = columns[1];
            double[] c = columns[2];
            double[] d = columns[3];
            for (int i = 0, first = firstRead; i < a.length; i++) {
                double[] row = rows[i];
                d[i] = row[first + 3];
                c[i] = row[first + 2];
                b[i] = row[first + 1];
                a[i] = row[first];
            }
        }
        return columns[lane & 3];
    }
}
