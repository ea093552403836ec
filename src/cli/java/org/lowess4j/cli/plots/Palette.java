package org.lowess4j.cli.plots;

import java.awt.Color;

/** Colors that color-blind readers can tell apart: Okabe and Ito's set, and stops along viridis for ordered series. */
public final class Palette {
    public static final Color POINTS = new Color(0x707070);
    public static final Color REJECTED = new Color(0xD55E00);

    // Light enough for a curve of any color to show on them.
    public static final Color RISING = new Color(0xFDB863);
    public static final Color FALLING = new Color(0xB2ABD2);

    /** A constant, which a Java without graphics can read too. */
    public static final int DISTINCT_COLORS = 8;

    private static final int[] DISTINCT = {
        0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0x000000, 0xF0E442
    };
    private static final int[] ORDERED = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xDDE318};

    private Palette() {}

    public static Color distinct(int index) {
        return new Color(DISTINCT[index % DISTINCT_COLORS]);
    }

    /** From dark at 0 to light at 1. */
    public static Color ordered(double position) {
        double scaled = position * (ORDERED.length - 1);
        int stop = Math.min(ORDERED.length - 2, (int) scaled);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (ORDERED[stop] >> shift) & 0xFF;
            int to = (ORDERED[stop + 1] >> shift) & 0xFF;
            rgb |= (int) Math.round(from + (scaled - stop) * (to - from)) << shift;
        }
        return new Color(rgb);
    }

    public static Color faded(Color color, double opacity) {
        return new Color(color.getRed(), color.getGreen(), color.getBlue(), (int) (255 * opacity));
    }
}
