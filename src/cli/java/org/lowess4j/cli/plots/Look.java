package org.lowess4j.cli.plots;

import org.jspecify.annotations.Nullable;

/** What the user has settled about a picture. A null text, or a size of 0, is left to the picture. */
public record Look(
        @Nullable String title,
        @Nullable String xLabel,
        @Nullable String yLabel,
        int width,
        int height,
        boolean logX,
        boolean logY) {
    public static final Look PLAIN = new Look(null, null, null, 0, 0, false, false);

    /** A figure needs so many each way, for its axes and their labels. */
    public static final int LEAST_PIXELS = 200;
}
