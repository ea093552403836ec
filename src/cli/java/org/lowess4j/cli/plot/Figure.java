package org.lowess4j.cli.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.Column;
import org.lowess4j.internal.support.Indexing;

/** What one chart shows: points, lines and bands, perhaps on a heat map. It keeps only as much of a curve as can be seen. */
public final class Figure {
    private static final int CURVE_COLUMNS = 1000;

    final String title;
    final Column xAxis, yAxis;
    final List<Layer> layers = new ArrayList<>();
    String legendTitle = "";
    boolean logarithmic;

    @Nullable
    HeatMap map;

    private double[] breaks = {};
    private UnaryOperator<double[]> places = x -> x;

    /** The columns give each axis its name and kind. */
    public Figure(String title, Column xAxis, Column yAxis) {
        this.title = title;
        this.xAxis = xAxis;
        this.yAxis = yAxis;
    }

    public Figure(String title, Column xAxis, String yAxis) {
        this(title, xAxis, Column.numbers(yAxis, new double[0]));
    }

    /** Makes both axes logarithmic. */
    public void logLog() {
        logarithmic = true;
    }

    /** Says what the names in the legend are values of. */
    public void titleLegend(String name) {
        legendTitle = name;
    }

    /** An empty or repeated name stays out of the legend. */
    public void points(String name, double[] x, double[] y, Color color) {
        add(Layer.Kind.POINTS, name, color, places.apply(x), y);
    }

    public void crosses(String name, double[] x, double[] y, Color color) {
        add(Layer.Kind.CROSSES, name, color, places.apply(x), y);
    }

    public void heatMap(HeatMap heights) {
        map = heights;
    }

    /** Says where on the axis the x of all that follows are drawn. */
    public void placeX(UnaryOperator<double[]> onAxis) {
        places = onAxis;
    }

    /** The lines and bands that follow break at these places, as they do wherever they have no value. */
    public void breakCurvesAt(double[] x) {
        breaks = x;
    }

    public void line(String name, double[] x, double[] y, Color color, boolean markers) {
        curve(markers ? Layer.Kind.MARKED_LINE : Layer.Kind.LINE, name, x, y, color);
    }

    /** For a series that goes up and down too often for a full stroke. */
    public void thinLine(String name, double[] x, double[] y, Color color) {
        curve(Layer.Kind.THIN_LINE, name, x, y, color);
    }

    /** For values that go on past the data. */
    public void dashedLine(String name, double[] x, double[] y, Color color) {
        curve(Layer.Kind.DASHED_LINE, name, x, y, color);
    }

    /** A broad stroke under a curve, wherever y has values. */
    public void highlight(String name, double[] x, double[] y, Color color) {
        curve(Layer.Kind.HIGHLIGHT, name, x, y, color);
    }

    public void band(String name, double[] at, double[] lower, double[] upper, Color color) {
        double[] x = places.apply(at);
        for (int[] shown : Thinning.stretches(x, lower, breaks, CURVE_COLUMNS)) {
            double[] outlineX = new double[2 * shown.length], outlineY = new double[2 * shown.length];
            for (int i = 0, back = outlineX.length - 1; i < shown.length; i++, back--) {
                outlineX[i] = x[shown[i]];
                outlineY[i] = lower[shown[i]];
                outlineX[back] = x[shown[i]];
                outlineY[back] = upper[shown[i]];
            }
            add(Layer.Kind.BAND, name, color, outlineX, outlineY);
        }
    }

    /** What the axis must span: all curves, and the bulk of the points. A map covers all its points. */
    Range range(Function<Layer, double[]> axis) {
        Range curves = layers.stream()
                .filter(layer -> map != null || !layer.kind.isScatter())
                .map(axis)
                .map(Range::of)
                .reduce(Range.EMPTY, Range::and);
        return curves.andBulkOf(layers.stream()
                .filter(layer -> layer.kind.isScatter())
                .map(axis)
                .flatMapToDouble(Arrays::stream)
                .toArray());
    }

    private void curve(Layer.Kind kind, String name, double[] at, double[] y, Color color) {
        double[] x = places.apply(at);
        for (int[] shown : Thinning.stretches(x, y, breaks, CURVE_COLUMNS)) {
            add(
                    shown.length == 1 && kind != Layer.Kind.HIGHLIGHT ? Layer.Kind.MARKED_LINE : kind,
                    name,
                    color,
                    Indexing.gather(x, shown),
                    Indexing.gather(y, shown));
        }
    }

    private void add(Layer.Kind kind, String name, Color color, double[] x, double[] y) {
        int[] finite = Thinning.finite(x, y);
        if (finite.length > 0) {
            layers.add(new Layer(kind, name, color, Indexing.gather(x, finite), Indexing.gather(y, finite)));
        }
    }
}
