package org.lowess4j.internal.seasons;

/** One period with its three windows, which are odd. A seasonal window of 0 is periodic. */
public record Cycle(int period, int seasonalWindow, int trendWindow, int lowPassWindow) {
    public static final int PERIODIC = 0;

    /** The smallest odd number of at least 1.5·period / (1 − 1.5 / seasonal window). */
    public static int usualTrendWindow(int period, int seasonalWindow) {
        long above = seasonalWindow == PERIODIC ? 3L * period : 3L * period * seasonalWindow,
                below = seasonalWindow == PERIODIC ? 2 : 2L * seasonalWindow - 3;
        return (int) ((above + below - 1) / below) | 1;
    }

    public static int usualLowPassWindow(int period) {
        return (period + 1) | 1;
    }
}
