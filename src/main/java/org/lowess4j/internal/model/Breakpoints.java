package org.lowess4j.internal.model;

/** The rows that a sliding fit will cross, each with when it is crossed and what it then adds to the derivative. */
final class Breakpoints {
    private int[] rows = new int[0];
    private double[] times = new double[0];
    private double[] tieBreaks = new double[0];
    private double[] gains = new double[0];
    private int count;

    void clear(int capacity) {
        count = 0;
        if (rows.length < capacity) {
            rows = new int[capacity];
            times = new double[capacity];
            tieBreaks = new double[capacity];
            gains = new double[capacity];
        }
    }

    void add(int row, double time, double tieBreak, double gain) {
        rows[count] = row;
        times[count] = time;
        tieBreaks[count] = tieBreak;
        gains[count++] = gain;
    }

    /** The row at which the gains first add up to {@code needed}, by weighted quickselect; −1 if there is no row. */
    int firstToReach(double needed) {
        int from = 0;
        int to = count;
        for (long random = 1; to - from > 1; ) {
            random = random * 6364136223846793005L + 1442695040888963407L;
            swap(from + (int) ((random >>> 33) % (to - from)), to - 1);
            double time = times[to - 1];
            double tieBreak = tieBreaks[to - 1];
            double earlierGain = 0;
            int earlier = from;
            for (int i = from; i < to - 1; i++) {
                if (times[i] < time || (times[i] == time && tieBreaks[i] < tieBreak)) {
                    earlierGain += gains[i];
                    swap(i, earlier++);
                }
            }
            swap(earlier, to - 1);
            if (earlier > from && earlierGain >= needed) {
                to = earlier;
            } else if (earlier == to - 1 || earlierGain + gains[earlier] >= needed) {
                return rows[earlier];
            } else {
                needed -= earlierGain + gains[earlier];
                from = earlier + 1;
            }
        }
        return count == 0 ? -1 : rows[from];
    }

    private void swap(int a, int b) {
        int row = rows[a];
        rows[a] = rows[b];
        rows[b] = row;
        swap(times, a, b);
        swap(tieBreaks, a, b);
        swap(gains, a, b);
    }

    private static void swap(double[] values, int a, int b) {
        double value = values[a];
        values[a] = values[b];
        values[b] = value;
    }
}
