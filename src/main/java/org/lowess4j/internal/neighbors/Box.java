package org.lowess4j.internal.neighbors;

/** The smallest and largest value of each coordinate. */
public final class Box {
    public final double[] low;
    public final double[] high;

    public Box(double[] low, double[] high) {
        this.low = low;
        this.high = high;
    }

    public double width(int d) {
        return high[d] - low[d];
    }

    public Box copy() {
        return new Box(low.clone(), high.clone());
    }

    /** Whether some point of this box is within {@code margin} of the other along each axis. */
    public boolean isNear(Box other, double[] margin) {
        for (int d = 0; d < low.length; d++) {
            if (low[d] > other.high[d] + margin[d] || high[d] < other.low[d] - margin[d]) {
                return false;
            }
        }
        return true;
    }

    /** The box around rows [from, to) of the columns. */
    public static Box around(double[][] columns, int from, int to) {
        Box box = new Box(new double[columns.length], new double[columns.length]);
        for (int d = 0; d < columns.length; d++) {
            double low = Double.POSITIVE_INFINITY, high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                // Math.min and max wait for each other, and these branches are seldom taken.
                double value = columns[d][i];
                if (value < low) {
                    low = value;
                }
                if (value > high) {
                    high = value;
                }
            }
            box.low[d] = low;
            box.high[d] = high;
        }
        return box;
    }
}
