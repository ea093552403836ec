package org.lowess4j.internal.data;

/** The distinct values of a sorted array, so that tied points are fitted once. */
public final class Distinct {
    private final double[] values;

    private final double[] sorted;

    public Distinct(double[] sorted) {
        int count = Math.min(1, sorted.length);
        for (int i = 1; i < sorted.length; i++) {
            count += sorted[i - 1] < sorted[i] ? 1 : 0;
        }
        this.sorted = sorted;
        this.values = count == sorted.length ? sorted : new double[count];
        for (int i = 0, j = 0; count < sorted.length && j < count; i++) {
            if (i == 0 || sorted[i - 1] < sorted[i]) {
                values[j++] = sorted[i];
            }
        }
    }

    public double[] values() {
        return values;
    }

    public boolean hasTies() {
        return values.length < sorted.length;
    }

    /** Gives every point the result of its distinct value. */
    public void spread(double[] results, double[] out) {
        for (int i = 0, j = 0; i < sorted.length; i++) {
            j += sorted[i] > values[j] ? 1 : 0;
            out[i] = results[j];
        }
    }

    /** As {@link #spread(double[], double[])}, but gives back the argument when there are no ties. */
    public double[] spread(double[] results) {
        if (!hasTies()) {
            return results;
        }
        double[] out = new double[sorted.length];
        spread(results, out);
        return out;
    }
}
