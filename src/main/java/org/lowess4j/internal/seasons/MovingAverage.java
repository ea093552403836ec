package org.lowess4j.internal.seasons;

/** Means of consecutive values. No value is ever subtracted, since a huge one would leave its rounding behind. */
final class MovingAverage {
    private MovingAverage() {}

    /**
     * Sets out[i] to the mean of values[i, i + length), for {@code count} of them; {@code out} is as long as the
     * values. Each is the end of one block of that length and the start of the next.
     */
    static void of(double[] values, int length, int count, double[] out) {
        double share = 1.0 / length;
        for (int block = 0; block < count; block += length) {
            int next = block + length;
            // Every mean here holds this value, and about it a constant stays exact.
            double reference = values[next - 1];
            double sum = 0;
            for (int i = next - 1; i >= block; i--) {
                sum += (values[i] - reference) * share;
                out[i] = sum;
            }
            out[block] += reference;
            sum = 0;
            for (int i = block + 1, end = Math.min(count, next); i < end; i++) {
                sum += (values[i + length - 1] - reference) * share;
                out[i] = reference + (out[i] + sum);
            }
        }
    }
}
