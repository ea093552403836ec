package org.lowess4j.cli.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.internal.support.Workers;

/** Figures as PNG or SVG: one, several side by side on the same axes, or a stack on the same x axis. */
public final class Picture {
    private static final int WIDTH = 1000, HEIGHT = 600;
    private static final int PANEL_COLUMNS = 2, PANEL_WIDTH = 700, PANEL_HEIGHT = 450, STACKED_HEIGHT = 280;

    private final List<Figure> figures;
    private final int columns, width, height;
    private final boolean stacked;

    public Picture(List<Figure> all) {
        this(all, false);
    }

    private Picture(List<Figure> all, boolean stacked) {
        this.stacked = stacked;
        this.figures = all.stream().filter(figure -> !figure.layers.isEmpty()).toList();
        if (figures.isEmpty()) {
            throw new DataException("there is nothing to plot");
        }
        this.columns = stacked ? 1 : Math.min(PANEL_COLUMNS, figures.size());
        this.width = columns == 1 ? WIDTH : PANEL_WIDTH;
        this.height = stacked ? STACKED_HEIGHT : figures.size() <= PANEL_COLUMNS ? HEIGHT : PANEL_HEIGHT;
    }

    public static Picture stacked(List<Figure> figures) {
        return new Picture(figures, true);
    }

    /** The file's contents. {@code lacking} hears of the characters that a PNG cannot show; an SVG leaves them to its viewer. */
    public byte[] render(boolean svg, Consumer<String> lacking) throws IOException {
        int allWidth = columns * width, allHeight = Workers.chunks(figures.size(), columns) * height;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (svg) {
            Lettering lettering = new Lettering(Font.SANS_SERIF);
            SvgCanvas canvas = new SvgCanvas(lettering);
            paint(canvas, lettering, allWidth, allHeight);
            canvas.write(allWidth, allHeight, out);
        } else {
            BufferedImage image = new BufferedImage(allWidth, allHeight, BufferedImage.TYPE_INT_RGB);
            paint(image.createGraphics(), new Lettering(Fonts.familyFor(names(), lacking)), allWidth, allHeight);
            ImageIO.write(image, "png", out);
        }
        return out.toByteArray();
    }

    private void paint(Graphics2D canvas, Lettering lettering, int allWidth, int allHeight) {
        List<Chart> charts = charts(lettering);
        List<Range> plots = stacked ? measure(charts) : List.of();
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, allWidth, allHeight);
        for (int i = 0; i < figures.size(); i++) {
            // Labels and legends differ in width, so a stacked chart is narrowed until its plot lines up with the
            // others.
            int indent = stacked
                    ? (int) Math.round(
                            plots.stream().mapToDouble(Range::low).max().orElseThrow()
                                    - plots.get(i).low())
                    : 0;
            int cut = stacked
                    ? (int) Math.round(plots.get(i).high()
                            - plots.stream().mapToDouble(Range::high).min().orElseThrow())
                    : 0;
            int left = i % columns * width + indent, top = i / columns * height;
            canvas.translate(left, top);
            charts.get(i).paint(canvas, width - indent - cut);
            canvas.translate(-left, -top);
        }
    }

    private List<Chart> charts(Lettering lettering) {
        Range x = shared(figure -> figure.range(layer -> layer.x)),
                y = shared(figure -> figure.range(layer -> layer.y));
        Range heights = shared(figure -> figure.map == null ? Range.EMPTY : figure.map.range());
        List<Chart> charts = figures.stream()
                .map(figure -> new Chart(
                        figure,
                        new Chart.Ranges(
                                x, stacked ? figure.range(layer -> layer.y).widened() : y, heights),
                        lettering,
                        width,
                        height))
                .toList();
        charts.subList(0, stacked ? charts.size() - 1 : 0).forEach(Chart::shareXAxis);
        return charts;
    }

    /** The pixels that each chart's plot would span. */
    private List<Range> measure(List<Chart> charts) {
        Graphics2D scratch = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        return charts.stream().map(chart -> chart.paint(scratch, width)).toList();
    }

    private Range shared(Function<Figure, Range> range) {
        return figures.stream().map(range).reduce(Range.EMPTY, Range::and).widened();
    }

    /** All text that may come from the user. */
    private String names() {
        return figures.stream()
                .flatMap(figure -> Stream.concat(
                        Stream.of(figure.title, figure.xAxis.name, figure.yAxis.name, figure.legendTitle),
                        figure.layers.stream().map(layer -> layer.name)))
                .map(DataException::printable)
                .collect(Collectors.joining());
    }
}
