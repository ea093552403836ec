package org.lowess4j.cli.plots;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;

/** How each kind of layer is painted. Places are pixels. */
final class Marks {
    private static final double RADIUS = 3;

    private Marks() {}

    static void paint(Graphics2D canvas, Layer.Kind kind, Color color, double[] x, double[] y) {
        canvas.setColor(color);
        canvas.setStroke(strokeOf(kind));
        if (kind == Layer.Kind.BAND) {
            canvas.fill(path(x, y));
        } else if (!kind.isScatter()) {
            canvas.draw(path(x, y));
        }
        for (int i = 0; (kind.isScatter() || kind == Layer.Kind.MARKED_LINE) && i < x.length; i++) {
            mark(canvas, kind, x[i], y[i]);
        }
    }

    /** At the edge, and pointing to where the value lies: 1 is right or down, −1 left or up. */
    static void paintBeyond(Graphics2D canvas, double x, double y, double right, double down) {
        double length = (RADIUS + 1) / Math.hypot(right, down);
        double across = length * right;
        double along = length * down;
        canvas.setColor(Color.BLACK);
        canvas.fill(path(
                new double[] {x + across, x - across - along, x - across + along},
                new double[] {y + along, y - along + across, y - along - across}));
    }

    private static void mark(Graphics2D canvas, Layer.Kind kind, double x, double y) {
        if (kind == Layer.Kind.CROSSES) {
            canvas.draw(new Line2D.Double(x - RADIUS, y - RADIUS, x + RADIUS, y + RADIUS));
            canvas.draw(new Line2D.Double(x - RADIUS, y + RADIUS, x + RADIUS, y - RADIUS));
        } else {
            canvas.fill(new Ellipse2D.Double(x - RADIUS, y - RADIUS, 2 * RADIUS, 2 * RADIUS));
        }
    }

    private static Stroke strokeOf(Layer.Kind kind) {
        float width =
                switch (kind) {
                    case HIGHLIGHT -> 11;
                    case LINE, MARKED_LINE -> 2.5f;
                    case POINTS, BAND, THIN_LINE, DASHED_LINE, CROSSES, BEYOND -> 1.2f;
                };
        return new BasicStroke(
                width,
                BasicStroke.CAP_ROUND,
                BasicStroke.JOIN_ROUND,
                1,
                kind == Layer.Kind.DASHED_LINE ? new float[] {4, 4} : null,
                0);
    }

    /** It breaks where y is missing. */
    private static Path2D path(double[] x, double[] y) {
        Path2D path = new Path2D.Double();
        for (int i = 0; i < x.length; i++) {
            if (!Double.isNaN(y[i]) && (i == 0 || Double.isNaN(y[i - 1]))) {
                path.moveTo(x[i], y[i]);
            }
            if (!Double.isNaN(y[i])) {
                path.lineTo(x[i], y[i]);
            }
        }
        return path;
    }
}
