package org.lowess4j.internal.windows;

/** The smallest and largest value of each coordinate. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Box(double[] low, double[] high) {

    public double low(int d) {
        return low[d];
    }

    public double high(int d) {
        return high[d];
    }

    public double width(int d) {
        return high[d] - low[d];
    }

    public int dimensions() {
        return low.length;
    }

    /** This box, with other ends along one axis. */
    public Box with(int d, double newLow, double newHigh) {
        Box box = new Box(low.clone(), high.clone());
        box.low[d] = newLow;
        box.high[d] = newHigh;
        return box;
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
        return new Box(new double[columns.length], new double[columns.length]).moveAround(columns, from, to);
    }

    /** Makes this box that one. */
    public Box moveAround(double[][] columns, int from, int to) {
        for (int d = 0; d < columns.length; d++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                // Math.min and max wait for each other, and these branches are seldom taken.
                double value = columns[d][i];
                if (value < least) {
                    least = value;
                }
                if (value > most) {
                    most = value;
                }
            }
            low[d] = least;
            high[d] = most;
        }
        return this;
    }
}
