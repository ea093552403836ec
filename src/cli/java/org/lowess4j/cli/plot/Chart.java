package org.lowess4j.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.lowess4j.internal.support.Indexing;

/** Draws a figure with XChart. It draws only the points that show at its size, so a million rows are quick. */
final class Chart {
    private static final int MOST_LEVELS = 15;

    /** XChart fills this share of the plot, and these are about the pixels around it. */
    private static final double CONTENT = 0.92;

    private static final int BESIDE = 100, ABOVE_AND_BELOW = 65, TITLE = 27, LEGEND_MARGIN = 60, LETTER = 7;

    /** The ranges that the figures of a picture share. */
    record Ranges(Range x, Range y, Range heights) {}

    private final Figure figure;
    private final Ranges ranges;
    private final Lettering lettering;
    private final XYChart chart;
    private final Ticks xTicks, yTicks;
    private final Set<String> inLegend = new HashSet<>();
    private boolean anyCutOff;

    /** The legend names these layers. */
    Chart(Figure figure, List<Layer> named, Ranges ranges, Lettering lettering, int width, int height) {
        this.figure = figure;
        this.ranges = ranges;
        this.lettering = lettering;
        this.chart = new XYChart(width, height);
        int across = Math.max(2, width / (figure.xAxis.kind.isTimed() ? 140 : 100)), up = Math.max(4, height / 60);
        this.xTicks = figure.logX ? LogTicks.over(ranges.x, across) : Ticks.along(figure.xAxis, ranges.x, across);
        this.yTicks = figure.logY ? LogTicks.over(ranges.y, up) : Ticks.along(figure.yAxis, ranges.y, up);
        setUpText();
        setUpAxes();
        if (figure.map != null) {
            addMap(figure.map);
        }
        figure.layers.stream().sorted(Comparator.comparing(layer -> layer.kind)).forEach(this::add);
        if (!named.isEmpty()) {
            addLegend(named);
        }
    }

    /** Roughly, in pixels. */
    int legendWidth() {
        return inLegend.stream()
                .mapToInt(name -> LEGEND_MARGIN
                        + LETTER * lettering.set(name, Lettering.Use.LEGEND).length())
                .max()
                .orElse(0);
    }

    /** Leaves the title of the x axis to a chart below. */
    void shareXAxis() {
        chart.getStyler().setXAxisTitleVisible(false);
    }

    /** Paints at this width, and returns the pixels that the plot spans. */
    Range paint(Graphics2D canvas, int width) {
        XYStyler style = chart.getStyler();
        style.setLegendVisible(!inLegend.isEmpty());
        int above = figure.title.isEmpty() ? 0 : TITLE, below = style.isXAxisTitleVisible() ? TITLE : 0;
        style.setXAxisTickMarkSpacingHint(spacing(width - BESIDE - legendWidth(), ranges.x, xTicks));
        style.setYAxisTickMarkSpacingHint(
                spacing(chart.getHeight() - ABOVE_AND_BELOW - above - below, ranges.y, yTicks));
        chart.paint(canvas, width, chart.getHeight());
        double left = chart.getScreenXFromChart(xTicks.position(ranges.x.low())),
                right = chart.getScreenXFromChart(xTicks.position(ranges.x.high()));
        double margin = (right - left) * (1 / CONTENT - 1) / 2;
        return new Range(left - margin, right + margin);
    }

    /** XChart takes a step of 1 for any hint from 0.75 to 1.5 of them. */
    private static int spacing(int pixels, Range range, Ticks ticks) {
        return (int) Math.max(
                1, 1.1 * CONTENT * pixels / Math.max(2, ticks.position(range.high()) - ticks.position(range.low())));
    }

    private void setUpText() {
        chart.setTitle(lettering.set(figure.title, Lettering.Use.TITLE));
        chart.setXAxisTitle(lettering.set(figure.xName + xTicks.context(), Lettering.Use.AXIS));
        chart.setYAxisTitle(lettering.set(figure.yName + yTicks.context(), Lettering.Use.AXIS));
        XYStyler style = chart.getStyler();
        style.setChartBackgroundColor(Color.WHITE)
                .setLegendBorderColor(Color.WHITE)
                .setChartPadding(16);
        style.setChartTitleVisible(!figure.title.isEmpty());
        style.setChartTitleFont(lettering.font(Lettering.Use.TITLE))
                .setLegendFont(lettering.font(Lettering.Use.LEGEND));
        style.setAxisTitleFont(lettering.font(Lettering.Use.AXIS))
                .setAxisTickLabelsFont(lettering.font(Lettering.Use.TICK));
    }

    private void setUpAxes() {
        XYStyler style = chart.getStyler();
        style.setPlotGridLinesColor(new Color(0xE8E8E8)).setPlotGridLinesStroke(new BasicStroke(1));
        style.setLocale(Locale.US).setYAxisLabelAlignment(XYStyler.TextAlignment.Right);
        style.setMarkerSize(6);
        style.setxAxisTickLabelsFormattingFunction(
                position -> lettering.set(xTicks.label(position), Lettering.Use.TICK));
        style.setyAxisTickLabelsFormattingFunction(
                position -> lettering.set(yTicks.label(position), Lettering.Use.TICK));
        style.setXAxisMin(xTicks.position(ranges.x.low())).setXAxisMax(xTicks.position(ranges.x.high()));
        style.setYAxisMin(yTicks.position(ranges.y.low())).setYAxisMax(yTicks.position(ranges.y.high()));
        // XChart puts the ticks on the data if all points are evenly spaced, and these are not.
        series(unevenlyAcross(ranges.x), unevenlyAcross(ranges.y)).setLineStyle(SeriesLines.NONE);
    }

    private static double[] unevenlyAcross(Range range) {
        return new double[] {range.low(), 0.7 * range.low() + 0.3 * range.high(), range.high()};
    }

    private void add(Layer layer) {
        if (!layer.kind.isScatter()) {
            style(series(layer.x, layer.y), layer.kind, layer.color);
            return;
        }
        double[] x = Arrays.stream(layer.x).map(ranges.x::orMargin).toArray(),
                y = Arrays.stream(layer.y).map(ranges.y::orMargin).toArray();
        scatter(x, y, i -> x[i] == layer.x[i] && y[i] == layer.y[i])
                .ifPresent(series -> style(series, layer.kind, layer.color));
        markCutOff(scatter(x, y, i -> y[i] > ranges.y.high()), SeriesMarkers.TRIANGLE_UP);
        markCutOff(scatter(x, y, i -> y[i] < ranges.y.low()), SeriesMarkers.TRIANGLE_DOWN);
        markCutOff(scatter(x, y, i -> y[i] == layer.y[i] && x[i] != layer.x[i]), SeriesMarkers.DIAMOND);
    }

    private void markCutOff(Optional<XYSeries> points, Marker marker) {
        points.ifPresent(series -> style(series, Layer.Kind.POINTS, Color.BLACK).setMarker(marker));
        anyCutOff |= points.isPresent();
    }

    private Optional<XYSeries> scatter(double[] x, double[] y, IntPredicate which) {
        int[] chosen = Indexing.where(x.length, which);
        double[] chosenX = Indexing.gather(x, chosen), chosenY = Indexing.gather(y, chosen);
        int[] shown = Thinning.onePerCell(chosenX, chosenY, chart.getWidth() / 4, chart.getHeight() / 4);
        return shown.length == 0
                ? Optional.empty()
                : Optional.of(series(Indexing.gather(chosenX, shown), Indexing.gather(chosenY, shown)));
    }

    /** XChart has no heat map on axes of numbers, so the marker of a single point paints it. */
    private void addMap(HeatMap map) {
        NumberTicks levels = NumberTicks.over(ranges.heights, MOST_LEVELS);
        int count = (int) Math.ceil(levels.position(ranges.heights.high()));
        IntFunction<Color> color = level -> Palette.ordered(0.15 + 0.85 * (level + 0.5) / count);
        series(new double[] {ranges.x.low()}, new double[] {ranges.y.low()}).setMarker(new Marker() {
            @Override
            public void paint(Graphics2D canvas, double x, double y, int size) {
                // Each level lies on the lower ones, so no seam shows between them.
                for (int level = 0; level < count; level++) {
                    int least = level;
                    canvas.setColor(color.apply(level));
                    canvas.fill(map.region(
                            height -> levels.position(height) >= least,
                            value ->
                                    chart.getScreenXFromChart(xTicks.position(figure.logX ? Math.log10(value) : value)),
                            value -> chart.getScreenYFromChart(
                                    yTicks.position(figure.logY ? Math.log10(value) : value))));
                }
            }
        });
        addTitle();
        for (int level = count - 1; level >= 0; level--) {
            entry(levels.label(level) + " to " + levels.label(level + 1), Layer.Kind.BAND, color.apply(level));
        }
    }

    /** The names come in the order given, under their title, and apart from the marks that all of them share. */
    private void addLegend(List<Layer> named) {
        if (figure.map == null) {
            addTitle();
        }
        named.stream()
                .filter(layer -> !layer.kind.isShared())
                .forEach(layer -> entry(layer.name, layer.kind, layer.color));
        if (!figure.legendTitle.isEmpty()) {
            entry(" ", Layer.Kind.POINTS, Palette.CLEAR);
        }
        named.stream()
                .filter(layer -> layer.kind.isShared())
                .forEach(layer -> entry(
                        layer.name,
                        layer.kind,
                        layer.kind.isScatter() && !layer.color.equals(Palette.REJECTED) ? Color.BLACK : layer.color));
        if (anyCutOff) {
            entry("beyond the axis", Layer.Kind.POINTS, Color.BLACK)
                    .ifPresent(series -> series.setMarker(SeriesMarkers.TRIANGLE_UP));
        }
    }

    private void addTitle() {
        entry(figure.legendTitle.isEmpty() ? "" : figure.legendTitle + ":", Layer.Kind.POINTS, Palette.CLEAR);
    }

    /** A series for the legend alone: its one point has no y. */
    private Optional<XYSeries> entry(String name, Layer.Kind kind, Color color) {
        if (name.isEmpty() || !inLegend.add(name)) {
            return Optional.empty();
        }
        XYSeries series = style(series(new double[] {ranges.x.low()}, new double[] {Double.NaN}), kind, color);
        series.setLabel(lettering.set(name, Lettering.Use.LEGEND)).setShowInLegend(true);
        return Optional.of(series);
    }

    private XYSeries series(double[] x, double[] y) {
        XYSeries series = chart.addSeries(
                "series " + chart.getSeriesMap().size(),
                Arrays.stream(x).map(xTicks::position).toArray(),
                Arrays.stream(y)
                        .map(value -> Double.isNaN(value) ? value : yTicks.position(value))
                        .toArray());
        series.setMarker(SeriesMarkers.NONE).setShowInLegend(false);
        return series;
    }

    private static XYSeries style(XYSeries series, Layer.Kind kind, Color color) {
        series.setMarkerColor(color)
                .setLineColor(kind == Layer.Kind.BAND ? Palette.CLEAR : color)
                .setFillColor(color);
        float width = kind == Layer.Kind.HIGHLIGHT
                ? 11
                : kind == Layer.Kind.THIN_LINE || kind == Layer.Kind.DASHED_LINE ? 1.2f : 2.5f;
        float[] dashes = kind == Layer.Kind.DASHED_LINE ? new float[] {4, 4} : null;
        series.setLineStyle(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        series.setMarker(
                switch (kind) {
                    case POINTS, MARKED_LINE -> SeriesMarkers.CIRCLE;
                    case CROSSES -> SeriesMarkers.CROSS;
                    case BAND, HIGHLIGHT, LINE, THIN_LINE, DASHED_LINE -> SeriesMarkers.NONE;
                });
        return series.setXYSeriesRenderStyle(
                kind.isScatter()
                        ? XYSeriesRenderStyle.Scatter
                        : kind == Layer.Kind.BAND ? XYSeriesRenderStyle.PolygonArea : XYSeriesRenderStyle.Line);
    }
}
