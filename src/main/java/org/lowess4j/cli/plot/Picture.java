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
import org.lowess4j.internal.parallel.Workers;

/** One figure, or several side by side on the same axes, as PNG or SVG. */
public final class Picture {
    private static final int WIDTH = 1000, HEIGHT = 600;
    private static final int PANEL_COLUMNS = 2, PANEL_WIDTH = 700, PANEL_HEIGHT = 450;

    private final List<Figure> figures;
    private final int columns, width, height;

    public Picture(List<Figure> all) {
        this.figures = all.stream().filter(figure -> !figure.layers.isEmpty()).toList();
        if (figures.isEmpty()) {
            throw new DataException("there is nothing to plot");
        }
        this.columns = Math.min(PANEL_COLUMNS, figures.size());
        this.width = columns == 1 ? WIDTH : PANEL_WIDTH;
        this.height = figures.size() <= PANEL_COLUMNS ? HEIGHT : PANEL_HEIGHT;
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
        Chart.Ranges ranges = new Chart.Ranges(
                shared(figure -> figure.range(layer -> layer.x)),
                shared(figure -> figure.range(layer -> layer.y)),
                shared(figure -> figure.map == null ? Range.EMPTY : figure.map.range()));
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, allWidth, allHeight);
        for (int i = 0; i < figures.size(); i++) {
            int left = i % columns * width, top = i / columns * height;
            canvas.translate(left, top);
            new Chart(figures.get(i), ranges, lettering, width, height).paint(canvas);
            canvas.translate(-left, -top);
        }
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
