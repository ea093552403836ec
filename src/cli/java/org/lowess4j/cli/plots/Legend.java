package org.lowess4j.cli.plots;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names beside a figure, each with a sample of its mark. */
final class Legend {
    private static final int SAMPLE = 24;
    private static final int GAP = 8;
    private static final int LINE_HEIGHT = 20;

    /** A line without a kind is only text. */
    private record Entry(String name, Layer.@Nullable Kind kind, Color color) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Set<String> names = new HashSet<>();

    void addTitle(String title) {
        if (!title.isEmpty()) {
            entries.add(new Entry(title + ":", null, Color.BLACK));
        }
    }

    /** An empty or repeated name stays out. */
    void add(String name, Layer.Kind kind, Color color) {
        if (!name.isEmpty() && names.add(name)) {
            entries.add(new Entry(name, kind, color));
        }
    }

    /** In the order given, and apart from the marks that all series share. */
    void addAll(List<Layer> layers) {
        layers.stream()
                .filter(layer -> !layer.kind.isShared())
                .forEach(layer -> add(layer.name, layer.kind, layer.color));
        if (!entries.isEmpty() && entries.get(0).kind == null) {
            entries.add(new Entry("", null, Color.BLACK));
        }
        layers.stream()
                .filter(layer -> layer.kind.isShared())
                .forEach(layer -> add(
                        layer.name,
                        layer.kind,
                        layer.kind.isScatter() && !layer.color.equals(Palette.REJECTED) ? Color.BLACK : layer.color));
    }

    /** In pixels; 0 if it is empty. */
    int width() {
        return entries.stream()
                .mapToInt(
                        entry -> 2 * GAP + (entry.kind == null ? 0 : SAMPLE + GAP) + Lettering.LEGEND.width(entry.name))
                .max()
                .orElse(0);
    }

    /** Right of the plot. */
    void paint(Graphics2D canvas, Rectangle plot) {
        double left = plot.getMaxX() + 2 * GAP;
        double pitch = Math.min(LINE_HEIGHT, (plot.getHeight() + 2 * LINE_HEIGHT) / entries.size());
        for (int line = 0; line < entries.size(); line++) {
            Entry entry = entries.get(line);
            double y = plot.y + (line + 0.5) * pitch;
            if (entry.kind != null) {
                paintSample(canvas, entry.kind, entry.color, left, y, 0.35 * pitch);
            }
            Lettering.LEGEND.draw(
                    canvas, entry.name, entry.kind == null ? left : left + SAMPLE + GAP, y, Lettering.LEFT);
        }
    }

    private static void paintSample(
            Graphics2D canvas, Layer.Kind kind, Color color, double left, double y, double half) {
        double right = left + SAMPLE;
        double middle = left + SAMPLE / 2.0;
        switch (kind) {
            case BEYOND -> Marks.paintBeyond(canvas, middle, y, 0, -1);
            case POINTS, CROSSES -> Marks.paint(canvas, kind, color, new double[] {middle}, new double[] {y});
            case BAND ->
                Marks.paint(canvas, kind, color, new double[] {left, right, right, left}, new double[] {
                    y - half, y - half, y + half, y + half
                });
            default -> Marks.paint(canvas, kind, color, new double[] {left, right}, new double[] {y, y});
        }
    }
}
