package org.lowess4j.cli.plots;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.lowess4j.cli.support.Indices;

/**
 * Paints a figure with its axes and its legend. It draws only the points that show at its size, so a million rows are
 * quick.
 */
final class Chart {
    private static final int MOST_LEVELS = 15;

    // In pixels: around everything, and for a line of text.
    private static final int PADDING = 14;
    private static final int LINE = 26;

    private static final Color GRID = new Color(0xE8E8E8);

    /** The ranges that the figures of a picture share. */
    record Ranges(Range x, Range y, Range heights) {}

    final Legend legend = new Legend();

    private final Figure figure;
    private final Scale across;
    private final Scale up;

    /** The heights of a map, in bands of color. */
    private final NumberTicks levels;

    private final int levelCount;

    /** The legend names these layers. The size is roughly that at which it will be painted. */
    Chart(Figure figure, List<Layer> named, Ranges ranges, int width, int height) {
        this.figure = figure;
        this.across = Scale.of(
                figure.xAxis, figure.logX, ranges.x, Math.max(2, width / (figure.xAxis.kind.isTimed() ? 140 : 100)));
        this.up = Scale.of(figure.yAxis, figure.logY, ranges.y, Math.max(4, height / 60));
        this.levels = NumberTicks.over(ranges.heights, MOST_LEVELS);
        this.levelCount = figure.map == null ? 0 : (int) Math.ceil(levels.position(ranges.heights.high()));
        if (!named.isEmpty()) {
            legend.addTitle(figure.legendTitle);
            for (int level = levelCount - 1; level >= 0; level--) {
                legend.add(levels.label(level) + " to " + levels.label(level + 1), Layer.Kind.BAND, colorOf(level));
            }
            legend.addAll(named);
        }
    }

    boolean hasPointsBeyond() {
        return figure.layers.stream()
                .anyMatch(layer -> layer.kind.isScatter()
                        && IntStream.range(0, layer.x.length).anyMatch(i -> isBeyond(layer, i)));
    }

    /** The pixels that it needs left of its plot. */
    int leftMargin() {
        return PADDING
                + LINE
                + up.labels().values().stream()
                        .mapToInt(Lettering.TICK::width)
                        .max()
                        .orElse(0)
                + PADDING / 2;
    }

    /** The margins are left and right of the plot. Only the lowest figure of a stack names the x axis. */
    void paint(Graphics2D canvas, Rectangle cell, int left, int right, boolean namesX) {
        int top = PADDING + (figure.title.isEmpty() ? 0 : LINE);
        int bottom = LINE + (namesX ? LINE + PADDING / 2 : 0);
        Rectangle plot = new Rectangle(
                cell.x + left,
                cell.y + top,
                Math.max(LINE, cell.width - left - right - PADDING),
                cell.height - top - bottom);
        double overhang = Math.max(0, cell.x + Lettering.TITLE.width(figure.title) / 2.0 - plot.getCenterX());
        Lettering.TITLE.draw(canvas, figure.title, plot.getCenterX() + overhang, plot.y - 0.7 * LINE, Lettering.CENTER);
        paintAxes(canvas, plot);
        Lettering.AXIS.draw(
                canvas,
                namesX ? figure.xName + across.ticks().context() : "",
                plot.getCenterX(),
                plot.getMaxY() + 1.5 * LINE,
                Lettering.CENTER);
        AffineTransform upright = canvas.getTransform();
        canvas.rotate(-Math.PI / 2, cell.x + PADDING + LINE / 4.0, plot.getCenterY());
        Lettering.AXIS.draw(
                canvas,
                figure.yName + up.ticks().context(),
                cell.x + PADDING + LINE / 4.0,
                plot.getCenterY(),
                Lettering.CENTER);
        canvas.setTransform(upright);
        if (figure.map != null) {
            paintMap(canvas, plot, figure.map);
        }
        figure.layers.stream()
                .sorted(Comparator.comparing(layer -> layer.kind))
                .forEach(layer -> paintLayer(canvas, plot, layer));
        legend.paint(canvas, plot);
    }

    private void paintAxes(Graphics2D canvas, Rectangle plot) {
        canvas.setStroke(new BasicStroke(1));
        across.labels().forEach((share, label) -> {
            double x = plot.x + share * plot.width;
            canvas.setColor(GRID);
            canvas.draw(new Line2D.Double(x, plot.y, x, plot.getMaxY()));
            Lettering.TICK.draw(canvas, label, x, plot.getMaxY() + 0.55 * LINE, Lettering.CENTER);
        });
        up.labels().forEach((share, label) -> {
            double y = plot.getMaxY() - share * plot.height;
            canvas.setColor(GRID);
            canvas.draw(new Line2D.Double(plot.x, y, plot.getMaxX(), y));
            Lettering.TICK.draw(canvas, label, plot.x - PADDING / 2.0, y, Lettering.RIGHT);
        });
        canvas.setColor(Color.GRAY);
        canvas.draw(plot);
    }

    /** Each level lies on the lower ones, so no seam shows between them. */
    private void paintMap(Graphics2D canvas, Rectangle plot, HeatMap map) {
        for (int level = 0; level < levelCount; level++) {
            int least = level;
            canvas.setColor(colorOf(level));
            canvas.fill(map.region(
                    height -> levels.position(height) >= least,
                    x -> pixelX(plot, figure.logX ? Math.log10(x) : x),
                    y -> pixelY(plot, figure.logY ? Math.log10(y) : y)));
        }
    }

    private void paintLayer(Graphics2D canvas, Rectangle plot, Layer layer) {
        double[] x = Arrays.stream(layer.x)
                .map(value -> pixelX(plot, across.range().orMargin(value)))
                .toArray();
        double[] y = Arrays.stream(layer.y)
                .map(value ->
                        Double.isNaN(value) ? value : pixelY(plot, up.range().orMargin(value)))
                .toArray();
        if (!layer.kind.isScatter()) {
            Marks.paint(canvas, layer.kind, layer.color, x, y);
            return;
        }
        int[] within = thinned(x, y, plot, i -> !isBeyond(layer, i));
        Marks.paint(canvas, layer.kind, layer.color, Indices.gather(x, within), Indices.gather(y, within));
        for (int i : thinned(x, y, plot, i -> isBeyond(layer, i))) {
            Marks.paintBeyond(
                    canvas,
                    x[i],
                    y[i],
                    across.range().sideOf(layer.x[i]),
                    -up.range().sideOf(layer.y[i]));
        }
    }

    private static int[] thinned(double[] x, double[] y, Rectangle plot, IntPredicate isChosen) {
        int[] chosen = Indices.where(x.length, isChosen);
        return Arrays.stream(Thinning.onePerCell(
                        Indices.gather(x, chosen), Indices.gather(y, chosen), plot.width / 3, plot.height / 3))
                .map(i -> chosen[i])
                .toArray();
    }

    private boolean isBeyond(Layer layer, int i) {
        return across.range().sideOf(layer.x[i]) != 0 || up.range().sideOf(layer.y[i]) != 0;
    }

    private double pixelX(Rectangle plot, double x) {
        return plot.x + across.share(x) * plot.width;
    }

    private double pixelY(Rectangle plot, double y) {
        return plot.getMaxY() - up.share(y) * plot.height;
    }

    private Color colorOf(int level) {
        return Palette.ordered(0.15 + 0.85 * (level + 0.5) / levelCount);
    }
}
