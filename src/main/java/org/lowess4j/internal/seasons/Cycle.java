package org.lowess4j.internal.seasons;

/**
 * One period with its three windows, which are odd, and the degree of its season. A seasonal window of 0 is periodic.
 */
public record Cycle(int period, int seasonalWindow, int trendWindow, int lowPassWindow, int seasonalDegree) {
    public static final int PERIODIC = 0;

    /** The method's: through fewer cycles, a robust line can blame an outlier on the wrong one. */
    private static final int FEWEST_FOR_A_ROBUST_LINE = 5;

    public static boolean areFew(int steps, int period) {
        return steps / period < FEWEST_FOR_A_ROBUST_LINE;
    }

    /** The smallest odd number of at least 1.5·period / (1 − 1.5 / seasonal window). */
    public static int usualTrendWindow(int period, int seasonalWindow) {
        long above = seasonalWindow == PERIODIC ? 3L * period : 3L * period * seasonalWindow;
        long below = seasonalWindow == PERIODIC ? 2 : 2L * seasonalWindow - 3;
        return (int) ((above + below - 1) / below) | 1;
    }

    public static int usualLowPassWindow(int period) {
        return (period + 1) | 1;
    }
}
