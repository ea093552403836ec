package org.lowess4j.cli.plots;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.cli.support.Words;

/**
 * Panels in a grid, as PNG or SVG. A panel is one figure, or a stack of them on the same x axis. It is rendered once.
 */
public final class Picture {
    private static final int WIDTH = 1000;
    private static final int HEIGHT = 600;
    private static final int HEADING = 40;
    private static final int PANEL_WIDTH = 700;
    private static final int PANEL_HEIGHT = 450;
    private static final int STACKED_HEIGHT = 280;

    // More panels than this are drawn smaller, in a square.
    private static final int FEW_PANELS = 8;
    private static final int SMALL_WIDTH = 460;
    private static final int SMALL_HEIGHT = 320;

    private final String heading;
    private final List<List<Figure>> panels;
    private final int columns;
    private final int depth;
    private boolean sharesLegend;
    private boolean sharesY = true;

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

    /** The file's contents. {@code warn} hears of what it cannot show. */
    public byte[] render(boolean svg, Look look, Consumer<Notice> warn) throws IOException {
        String title = adopt(look, warn);
        String lacking = svg ? "" : Fonts.lacking(Words.printable(title) + names());
        if (!lacking.isEmpty()) {
            warn.accept(Notice.warning(
                    "font",
                    "no installed font has " + Words.quote(lacking)
                            + ", so the picture shows boxes; install one, such as fonts-noto, or draw an .svg"));
        }
        boolean isSmall = panels.size() > FEW_PANELS;
        int rows = (panels.size() + columns - 1) / columns * depth;
        int top = title.isEmpty() ? 0 : HEADING;
        int legend =
                sharesLegend ? charts(WIDTH, HEIGHT).get(columns - 1).legend.width() : 0;
        Dimension size = look.width() > 0
                ? new Dimension(look.width(), look.height())
                : new Dimension(
                        legend + columns * (columns == 1 ? WIDTH : isSmall ? SMALL_WIDTH : PANEL_WIDTH),
                        top
                                + rows
                                        * (depth > 1
                                                ? STACKED_HEIGHT
                                                : isSmall ? SMALL_HEIGHT : rows == 1 ? HEIGHT : PANEL_HEIGHT));
        Rectangle cell = new Rectangle(0, top, (size.width - legend) / columns, (size.height - top) / rows);
        if (cell.width < Look.LEAST_PIXELS || cell.height < Look.LEAST_PIXELS / 2 + HEADING) {
            throw new DataException("--size is too small for these panels; give at least "
                    + (legend + columns * Look.LEAST_PIXELS) + "x" + (top + rows * (Look.LEAST_PIXELS / 2 + HEADING)));
        }
        Consumer<Graphics2D> painting = canvas -> {
            canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            canvas.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
            canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            canvas.setColor(Color.WHITE);
            canvas.fillRect(0, 0, size.width, size.height);
            Lettering.HEADING.draw(
                    canvas,
                    title,
                    Math.max(size.width, Lettering.HEADING.width(title)) / 2.0,
                    0.6 * HEADING,
                    Lettering.CENTER);
            paintCharts(canvas, charts(cell.width, cell.height), cell);
        };
        return svg ? ImageFiles.svg(size, painting) : ImageFiles.png(size, painting);
    }

    /** Changes the figures to suit, and returns the heading. */
    private String adopt(Look look, Consumer<Notice> warn) {
        long lost = figures()
                .mapToLong(figure -> figure.takeLogarithms(look.logX(), look.logY()))
                .sum();
        if (figures().allMatch(figure -> figure.layers.isEmpty())) {
            throw new DataException(
                    "no value is above 0, so a logarithmic axis shows nothing; leave out --log-x or --log-y");
        }
        if (lost > 0) {
            warn.accept(Notice.warning(
                    "log-axis",
                    "the picture leaves out " + Words.count(lost, "row")
                            + " at or below 0; draw it on a plain axis to see all"));
        }
        figures().forEach(figure -> figure.xName = Objects.requireNonNullElse(look.xLabel(), figure.xName));
        panels.forEach(stack -> stack.get(0).yName = Objects.requireNonNullElse(look.yLabel(), stack.get(0).yName));
        Figure first = panels.get(0).get(0);
        if (heading.isEmpty()) {
            first.title = Objects.requireNonNullElse(look.title(), first.title);
        }
        return heading.isEmpty() ? "" : Objects.requireNonNullElse(look.title(), heading);
    }

    /**
     * The cell is the first figure's. All plots have the same margins, so that they line up. A shared legend stands
     * right of the first row.
     */
    private void paintCharts(Graphics2D canvas, List<Chart> charts, Rectangle cell) {
        int left = charts.stream().mapToInt(Chart::leftMargin).max().orElseThrow();
        int right = sharesLegend
                ? 0
                : charts.stream().mapToInt(chart -> chart.legend.width()).max().orElseThrow();
        for (int i = 0; i < charts.size(); i++) {
            int panel = i / depth;
            int line = panel / columns * depth + i % depth;
            Rectangle own =
                    new Rectangle(panel % columns * cell.width, cell.y + line * cell.height, cell.width, cell.height);
            charts.get(i).paint(canvas, own, left, right, i % depth == depth - 1);
        }
    }

    private List<Chart> charts(int width, int height) {
        Range x = shared(figure -> figure.range(layer -> layer.x));
        Range y = shared(figure -> figure.range(layer -> layer.y));
        Range heights = shared(figure -> figure.map == null ? Range.EMPTY : figure.map.range());
        List<Layer> all = figures().flatMap(figure -> figure.layers.stream()).toList();
        List<Chart> charts = new ArrayList<>();
        for (Figure figure : figures().toList()) {
            List<Layer> named = !sharesLegend ? figure.layers : charts.size() == columns - 1 ? all : List.of();
            Range ownY =
                    sharesY && depth == 1 ? y : figure.range(layer -> layer.y).widened();
            charts.add(new Chart(figure, named, new Chart.Ranges(x, ownY, heights), width, height));
        }
        for (Chart chart : charts) {
            if (chart.hasPointsBeyond()) {
                (sharesLegend ? charts.get(columns - 1) : chart)
                        .legend.add("beyond the axis", Layer.Kind.BEYOND, Color.BLACK);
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
                .map(Words::printable)
                .collect(Collectors.joining());
    }
}
