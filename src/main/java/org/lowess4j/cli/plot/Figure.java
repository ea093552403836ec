package org.lowess4j.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.internal.order.Indexing;
import org.w3c.dom.Element;

/** A chart of points, lines and bands. It draws only what shows at its size, so a million rows are quick. */
public final class Figure {
    private static final int WIDTH = 1000;
    private static final int HEIGHT = 600;
    private static final int MAX_LABEL = 60;

    private final XYChart chart = new XYChart(WIDTH, HEIGHT);
    private final @Nullable DateAxis dates;
    private final Set<String> inLegend = new HashSet<>();
    private double[] breaks = {};

    public Figure(String title, Column xAxis, String yAxis) {
        dates = xAxis.kind == Column.Kind.DATE ? DateAxis.spanning(xAxis.range()) : null;
        chart.setTitle(label(title));
        chart.setXAxisTitle(label(xAxis.name));
        chart.setYAxisTitle(label(yAxis));
        XYStyler style = chart.getStyler();
        style.setChartBackgroundColor(Color.WHITE)
                .setLegendBorderColor(Color.WHITE)
                .setChartPadding(16);
        style.setChartTitleFont(new Font(Font.SANS_SERIF, Font.BOLD, 17))
                .setLegendFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
        style.setAxisTitleFont(new Font(Font.SANS_SERIF, Font.PLAIN, 15))
                .setAxisTickLabelsFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
        style.setPlotGridLinesColor(new Color(0xE8E8E8)).setPlotGridLinesStroke(new BasicStroke(1));
        style.setMarkerSize(6);
        style.setLocale(Locale.US).setXAxisTickMarkSpacingHint(110);
        if (dates != null) {
            style.setxAxisTickLabelsFormattingFunction(dates::label);
        } else if (xAxis.kind == Column.Kind.LABEL) {
            style.setxAxisTickLabelsFormattingFunction(
                    code -> code == Math.rint(code) && code >= 0 && code < xAxis.labels.size()
                            ? xAxis.labels.get(code.intValue())
                            : " ");
        }
    }

    /** Makes both axes logarithmic. */
    public void logLog() {
        chart.getStyler().setXAxisLogarithmic(true).setYAxisLogarithmic(true).setDecimalPattern("#,##0.###");
    }

    /** An empty or repeated name stays out of the legend. */
    public void points(String name, double[] x, double[] y, Color color) {
        scatter(name, x, y, color).ifPresent(series -> series.setMarker(SeriesMarkers.CIRCLE));
    }

    public void crosses(String name, double[] x, double[] y, Color color) {
        scatter(name, x, y, color).ifPresent(series -> series.setMarker(SeriesMarkers.CROSS));
    }

    /** The lines and bands that follow break at these x, as they do wherever they have no value. */
    public void breakCurvesAt(double[] x) {
        breaks = x;
    }

    public void line(String name, double[] x, double[] y, Color color, boolean markers) {
        for (int[] shown : Thinning.stretches(x, y, breaks, WIDTH)) {
            line(name, x, y, shown, color, markers);
        }
    }

    public void band(String name, double[] x, double[] lower, double[] upper, Color color) {
        for (int[] shown : Thinning.stretches(x, lower, breaks, WIDTH)) {
            band(name, x, lower, upper, shown, color);
        }
    }

    private void line(String name, double[] x, double[] y, int[] shown, Color color, boolean markers) {
        add(name, Indexing.gather(x, shown), Indexing.gather(y, shown)).ifPresent(series -> {
            series.setMarker(markers || shown.length == 1 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
                    .setMarkerColor(color)
                    .setLineColor(color);
            series.setLineStyle(new BasicStroke(2.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        });
    }

    private void band(String name, double[] x, double[] lower, double[] upper, int[] shown, Color color) {
        double[] outlineX = new double[2 * shown.length], outlineY = new double[2 * shown.length];
        for (int i = 0, back = outlineX.length - 1; i < shown.length; i++, back--) {
            outlineX[i] = x[shown[i]];
            outlineY[i] = lower[shown[i]];
            outlineX[back] = x[shown[i]];
            outlineY[back] = upper[shown[i]];
        }
        add(name, outlineX, outlineY)
                .ifPresent(series -> series.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea)
                        .setMarker(SeriesMarkers.NONE)
                        .setLineColor(Palette.faded(color, 0))
                        .setFillColor(color));
    }

    /** The file's contents. In SVG all text is drawn as outlines, so it cannot become markup. */
    public byte[] render(boolean svg) throws IOException {
        if (chart.getSeriesMap().isEmpty()) {
            throw new DataException("there is nothing to plot");
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (svg) {
            writeSvg(out);
        } else {
            BitmapEncoder.saveBitmap(chart, out, BitmapEncoder.BitmapFormat.PNG);
        }
        return out.toByteArray();
    }

    private void writeSvg(OutputStream out) throws IOException {
        SVGGeneratorContext context;
        try {
            context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
        } catch (ParserConfigurationException impossible) {
            throw new IOException(impossible);
        }
        context.setComment(null);
        context.setPrecision(2);
        SVGGraphics2D canvas = new SVGGraphics2D(context, /* textAsShapes= */ true);
        canvas.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
        chart.paint(canvas, WIDTH, HEIGHT);
        Element root = canvas.getRoot();
        root.setAttribute("viewBox", "0 0 " + WIDTH + " " + HEIGHT);
        canvas.stream(
                root, new OutputStreamWriter(out, StandardCharsets.UTF_8), /* useCss= */ false, /* escaped= */ false);
    }

    private Optional<XYSeries> scatter(String name, double[] x, double[] y, Color color) {
        int[] shown = Thinning.onePerCell(x, y, WIDTH / 4, HEIGHT / 4);
        Optional<XYSeries> added = add(name, Indexing.gather(x, shown), Indexing.gather(y, shown));
        added.ifPresent(series ->
                series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter).setMarkerColor(color));
        return added;
    }

    private Optional<XYSeries> add(String name, double[] x, double[] y) {
        if (x.length == 0) {
            return Optional.empty();
        }
        String key = "series " + chart.getSeriesMap().size();
        XYSeries series = chart.addSeries(
                key, dates == null ? x : Arrays.stream(x).map(dates::position).toArray(), y);
        series.setLabel(label(name)).setShowInLegend(!name.isEmpty() && inLegend.add(name));
        chart.getStyler().setLegendVisible(!inLegend.isEmpty());
        return Optional.of(series);
    }

    /** XChart fails on empty text. */
    private static String label(String text) {
        String printable = DataException.printable(text);
        return printable.length() > MAX_LABEL
                ? printable.substring(0, MAX_LABEL) + "..."
                : printable.isEmpty() ? " " : printable;
    }
}
