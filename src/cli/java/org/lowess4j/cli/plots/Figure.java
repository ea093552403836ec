package org.lowess4j.cli.plots;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Indices;

/**
 * What one chart shows: points, lines and bands, perhaps on a heat map. It keeps only as much of a curve as can be
 * seen.
 */
public final class Figure {
    private static final int CURVE_COLUMNS = 1000;

    String title;
    String xName;
    String yName;
    final Column xAxis;
    final Column yAxis;
    final List<Layer> layers = new ArrayList<>();
    String legendTitle = "";

    // Whether the layers hold logarithms along each axis.
    boolean logX;
    boolean logY;

    private boolean staysLinear;

    @Nullable
    HeatMap map;

    private double[] breaks = {};
    private UnaryOperator<double[]> places = x -> x;

    /** The columns give each axis its name and kind. */
    public Figure(String title, Column xAxis, Column yAxis) {
        this.title = title;
        this.xAxis = xAxis;
        this.yAxis = yAxis;
        this.xName = xAxis.name;
        this.yName = yAxis.name;
    }

    /** For values around 0, which --log-y should leave alone. */
    public void keepYLinear() {
        staysLinear = true;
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
            double[] outlineX = new double[2 * shown.length];
            double[] outlineY = new double[2 * shown.length];
            for (int i = 0, back = outlineX.length - 1; i < shown.length; i++, back--) {
                outlineX[i] = x[shown[i]];
                outlineY[i] = lower[shown[i]];
                outlineX[back] = x[shown[i]];
                outlineY[back] = upper[shown[i]];
            }
            add(Layer.Kind.BAND, name, color, outlineX, outlineY);
        }
    }

    /**
     * Turns what has been added into logarithms, and returns how many rows have none. A band is cut off at the least
     * value that shows.
     */
    long takeLogarithms(boolean ofX, boolean ofY) {
        logX = ofX;
        logY = ofY && !staysLinear;
        if ((logX && xAxis.kind != Kind.NUMBER) || (logY && yAxis.kind != Kind.NUMBER)) {
            throw new DataException("a logarithmic axis needs plain numbers; leave out "
                    + (logX && xAxis.kind != Kind.NUMBER ? "--log-x" : "--log-y"));
        }
        double least = layers.stream()
                .flatMapToDouble(layer -> Arrays.stream(layer.y))
                .filter(y -> y > 0)
                .min()
                .orElse(1);
        long lost = 0;
        for (int i = 0; (logX || logY) && i < layers.size(); i++) {
            Layer layer = layers.get(i);
            double[] x = onAxis(layer.x, logX, Double.NaN);
            double[] y = onAxis(layer.y, logY, layer.kind == Layer.Kind.BAND ? Math.log10(least) : Double.NaN);
            // A line keeps its missing y, and breaks there.
            int[] kept = layer.kind.isScatter() ? Thinning.finite(x, y) : Thinning.finite(x, x);
            lost += layer.kind.isScatter() ? x.length - kept.length : 0;
            layers.set(
                    i,
                    new Layer(layer.kind, layer.name, layer.color, Indices.gather(x, kept), Indices.gather(y, kept)));
        }
        layers.removeIf(layer -> Thinning.finite(layer.x, layer.y).length == 0);
        if (lost > 0 && map != null) {
            throw new DataException("a map on a logarithmic axis needs values above 0; leave out --log-x and --log-y");
        }
        return lost;
    }

    private static double[] onAxis(double[] values, boolean isLogarithmic, double withoutLogarithm) {
        return isLogarithmic
                ? Arrays.stream(values)
                        .map(value -> value > 0 ? Math.log10(value) : withoutLogarithm)
                        .toArray()
                : values;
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
                    Indices.gather(x, shown),
                    Indices.gather(y, shown));
        }
    }

    private void add(Layer.Kind kind, String name, Color color, double[] x, double[] y) {
        int[] finite = Thinning.finite(x, y);
        if (finite.length > 0) {
            layers.add(new Layer(kind, name, color, Indices.gather(x, finite), Indices.gather(y, finite)));
        }
    }
}
