package org.lowess4j.cli.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.internal.support.Workers;

/** Panels in a grid, as PNG or SVG. A panel is one figure, or a stack of them on the same x axis. It is rendered once. */
public final class Picture {
    private static final int WIDTH = 1000, HEIGHT = 600, HEADING = 40;
    private static final int PANEL_WIDTH = 700, PANEL_HEIGHT = 450, STACKED_HEIGHT = 280;

    /** More panels than this are drawn smaller, in a square. */
    private static final int FEW_PANELS = 8, SMALL_WIDTH = 460, SMALL_HEIGHT = 320;

    private final String heading;
    private final List<List<Figure>> panels;
    private final int columns, depth;
    private boolean sharesLegend, sharesY = true;

    /** The heading stands above all panels, and is empty if there is just one. */
    public Picture(String heading, List<List<Figure>> all) {
        this.heading = heading;
        this.panels =
                all.stream().filter(stack -> !stack.get(0).layers.isEmpty()).toList();
        if (panels.isEmpty()) {
            throw new DataException("there is nothing to plot");
        }
        this.columns =
                panels.size() > FEW_PANELS ? (int) Math.ceil(Math.sqrt(panels.size())) : Math.min(2, panels.size());
        this.depth = panels.get(0).size();
    }

    /** Says whether one legend serves all panels, and one y axis. */
    public Picture sharing(boolean legend, boolean yAxis) {
        sharesLegend = legend && depth == 1;
        sharesY = yAxis;
        return this;
    }

    /** The file's contents. {@code warn} hears of what it cannot show, with a label in brackets. */
    public byte[] render(boolean svg, Look look, Consumer<String> warn) throws IOException {
        String title = adopt(look, warn);
        Lettering lettering = new Lettering(
                svg
                        ? Font.SANS_SERIF
                        : Fonts.familyFor(
                                DataException.printable(title) + names(),
                                lacking -> warn.accept(
                                        "[font]: no installed font has " + DataException.quote(lacking)
                                                + ", so the picture shows boxes; install one, such as fonts-noto, or draw an .svg")));
        boolean isSmall = panels.size() > FEW_PANELS;
        int rows = Workers.chunks(panels.size(), columns) * depth, top = title.isEmpty() ? 0 : HEADING;
        int legend =
                sharesLegend ? charts(lettering, WIDTH, HEIGHT).get(columns - 1).legendWidth() : 0;
        int allWidth = look.width() > 0
                ? look.width()
                : legend + columns * (columns == 1 ? WIDTH : isSmall ? SMALL_WIDTH : PANEL_WIDTH);
        int allHeight = look.height() > 0
                ? look.height()
                : top
                        + rows
                                * (depth > 1
                                        ? STACKED_HEIGHT
                                        : isSmall ? SMALL_HEIGHT : rows == 1 ? HEIGHT : PANEL_HEIGHT);
        Rectangle cell = new Rectangle(0, top, (allWidth - legend) / columns, (allHeight - top) / rows);
        if (cell.width < Look.LEAST_PIXELS || cell.height < Look.LEAST_PIXELS / 2 + HEADING) {
            throw new DataException("--size is too small for these panels; give at least "
                    + (legend + columns * Look.LEAST_PIXELS) + "x" + (top + rows * (Look.LEAST_PIXELS / 2 + HEADING)));
        }
        Consumer<Graphics2D> painting = canvas -> {
            canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            canvas.setColor(Color.WHITE);
            canvas.fillRect(0, 0, allWidth, allHeight);
            paintHeading(canvas, lettering, title, allWidth);
            paintCharts(canvas, charts(lettering, cell.width, cell.height), cell, legend);
        };
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (svg) {
            SvgCanvas canvas = new SvgCanvas(lettering);
            painting.accept(canvas);
            canvas.write(allWidth, allHeight, out);
        } else {
            BufferedImage image = new BufferedImage(allWidth, allHeight, BufferedImage.TYPE_INT_RGB);
            painting.accept(image.createGraphics());
            ImageIO.write(image, "png", out);
        }
        return out.toByteArray();
    }

    /** Changes the figures to suit, and returns the heading. */
    private String adopt(Look look, Consumer<String> warn) {
        long lost = figures()
                .mapToLong(figure -> figure.takeLogarithms(look.logX(), look.logY()))
                .sum();
        if (figures().allMatch(figure -> figure.layers.isEmpty())) {
            throw new DataException(
                    "no value is above 0, so a logarithmic axis shows nothing; leave out --log-x or --log-y");
        }
        if (lost > 0) {
            warn.accept("[log-axis]: the picture leaves out " + lost + (lost == 1 ? " row" : " rows")
                    + " at or below 0; draw it on a plain axis to see all");
        }
        figures().forEach(figure -> figure.xName = Objects.requireNonNullElse(look.xLabel(), figure.xName));
        panels.forEach(stack -> stack.get(0).yName = Objects.requireNonNullElse(look.yLabel(), stack.get(0).yName));
        Figure first = panels.get(0).get(0);
        if (heading.isEmpty()) {
            first.title = Objects.requireNonNullElse(look.title(), first.title);
        }
        return heading.isEmpty() ? "" : Objects.requireNonNullElse(look.title(), heading);
    }

    private static void paintHeading(Graphics2D canvas, Lettering lettering, String title, int allWidth) {
        if (!title.isEmpty()) {
            String text = lettering.set(title, Lettering.Use.HEADING);
            canvas.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            canvas.setColor(Color.BLACK);
            canvas.setFont(lettering.font(Lettering.Use.HEADING));
            canvas.drawString(
                    text, Math.max(0, allWidth - canvas.getFontMetrics().stringWidth(text)) / 2, HEADING - 8);
        }
    }

    /** The cell is the first figure's. A shared legend stands right of the first row. */
    private void paintCharts(Graphics2D canvas, List<Chart> charts, Rectangle cell, int legend) {
        // Labels and legends differ in width, so a stacked chart is narrowed until its plot lines up with the others.
        Graphics2D scratch = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        List<Range> plots = charts.stream()
                .map(chart -> depth > 1 ? chart.paint(scratch, cell.width) : new Range(0, 0))
                .toList();
        double from = plots.stream().mapToDouble(Range::low).max().orElseThrow(),
                to = plots.stream().mapToDouble(Range::high).min().orElseThrow();
        for (int i = 0; i < charts.size(); i++) {
            int panel = i / depth,
                    indent = (int) Math.round(from - plots.get(i).low()),
                    cut = (int) Math.round(plots.get(i).high() - to);
            int left = panel % columns * cell.width + indent,
                    top = cell.y + (panel / columns * depth + i % depth) * cell.height;
            canvas.translate(left, top);
            charts.get(i).paint(canvas, cell.width - indent - cut + (i == columns - 1 ? legend : 0));
            canvas.translate(-left, -top);
        }
    }

    private List<Chart> charts(Lettering lettering, int width, int height) {
        Range x = shared(figure -> figure.range(layer -> layer.x)),
                y = shared(figure -> figure.range(layer -> layer.y));
        Range heights = shared(figure -> figure.map == null ? Range.EMPTY : figure.map.range());
        List<Layer> all = figures().flatMap(figure -> figure.layers.stream()).toList();
        List<Chart> charts = new ArrayList<>();
        for (Figure figure : figures().toList()) {
            List<Layer> named = !sharesLegend ? figure.layers : charts.size() == columns - 1 ? all : List.of();
            Range ownY =
                    sharesY && depth == 1 ? y : figure.range(layer -> layer.y).widened();
            Chart chart = new Chart(figure, named, new Chart.Ranges(x, ownY, heights), lettering, width, height);
            charts.add(chart);
            if (charts.size() % depth != 0) {
                chart.shareXAxis();
            }
        }
        return charts;
    }

    private Stream<Figure> figures() {
        return panels.stream().flatMap(List::stream);
    }

    private Range shared(Function<Figure, Range> range) {
        return figures().map(range).reduce(Range.EMPTY, Range::and).widened();
    }

    /** All text of the figures that may come from the user. */
    private String names() {
        return figures()
                .flatMap(figure -> Stream.concat(
                        Stream.of(figure.title, figure.xName, figure.yName, figure.legendTitle),
                        figure.layers.stream().map(layer -> layer.name)))
                .map(DataException::printable)
                .collect(Collectors.joining());
    }
}
