package org.lowess4j.cli.plots;

import java.awt.Color;

/** One thing that a figure shows. */
final class Layer {
    /** In the order of drawing. */
    enum Kind {
        POINTS,
        BAND,
        HIGHLIGHT,
        LINE,
        THIN_LINE,
        DASHED_LINE,
        MARKED_LINE,
        CROSSES,
        /** Points that lie outside the axes. */
        BEYOND;

        /** Whether it means the same in every group. */
        boolean isShared() {
            return this == HIGHLIGHT || this == CROSSES;
        }

        boolean isScatter() {
            return this == POINTS || this == CROSSES;
        }
    }

    final Kind kind;

    /** Empty to stay out of the legend. */
    final String name;

    final Color color;

    // A curve is in order, and a band is its own outline.
    final double[] x;
    final double[] y;

    Layer(Kind kind, String name, Color color, double[] x, double[] y) {
        this.kind = kind;
        this.name = name;
        this.color = color;
        this.x = x;
        this.y = y;
    }
}
