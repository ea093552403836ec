package org.lowess4j.internal.neighbors;

/** The smallest and largest value of each coordinate. */
public final class Box {
    public final double[] low;
    public final double[] high;

    public Box(double[] low, double[] high) {
        this.low = low;
        this.high = high;
    }

    /** The box around rows [from, to) of the columns. */
    public static Box around(double[][] columns, int from, int to) {
        Box box = new Box(new double[columns.length], new double[columns.length]);
        for (int d = 0; d < columns.length; d++) {
            double low = Double.POSITIVE_INFINITY, high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                low = Math.min(low, columns[d][i]);
                high = Math.max(high, columns[d][i]);
            }
            box.low[d] = low;
            box.high[d] = high;
        }
        return box;
    }
}
