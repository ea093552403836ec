package org.lowess4j.internal.windows;

import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Kernels;

/**
 * Finds the neighboring rows of which one has no kernel weight in the other's window. It takes linear time, and needs
 * no windows.
 */
public final class Gaps {
    private Gaps() {}

    /**
     * Counts the ends of such gaps among the first so many sorted rows, two for each. It writes them in rising order,
     * as far as {@code ends} has room.
     *
     * @param neighbors k, or 0 if every row has this width for its bandwidth
     */
    public static int find(double[] x, int rows, int neighbors, double width, Kernel kernel, double[] ends) {
        double perReach = 1 / Kernels.reach(kernel, 1);
        int count = 0;
        for (int row = 1; row < rows; row++) {
            // The largest bandwidth that does not reach across.
            double tooShort = (x[row] - x[row - 1]) * perReach;
            if (tooShort > 0 && (neighbors == 0 ? width <= tooShort : isCrowded(x, row, neighbors, tooShort))) {
                if (count < ends.length) {
                    ends[count] = x[row - 1];
                    ends[count + 1] = x[row];
                }
                count += 2;
            }
        }
        return count;
    }

    /**
     * Whether this row, or the one before it, has k rows within the distance, which barely exceeds that between them.
     */
    private static boolean isCrowded(double[] x, int row, int k, double distance) {
        double left = x[row - 1];
        double right = x[row];
        int end = row;
        int start = row;
        while (end < x.length && x[end] - left <= distance) {
            end++;
        }
        while (start > 0 && right - x[start - 1] <= distance) {
            start--;
        }
        return (end >= k && left - x[end - k] <= distance)
                || (start <= x.length - k && x[start + k - 1] - right <= distance);
    }
}
