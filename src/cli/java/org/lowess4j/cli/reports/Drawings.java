package org.lowess4j.cli.reports;

import java.awt.Color;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import org.lowess4j.Curve;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Model;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.plots.Figure;
import org.lowess4j.cli.plots.HeatMap;
import org.lowess4j.cli.plots.Ink;
import org.lowess4j.cli.plots.Palette;
import org.lowess4j.cli.plots.Picture;
import org.lowess4j.cli.support.Indices;

/** The parts of a picture that several commands share. */
public final class Drawings {
    /** So many points are drawn fainter. */
    private static final int MANY_POINTS = 1000;

    private Drawings() {}

    /** y against one predictor, a map over two, or fitted against observed for more. */
    public static Picture ofData(String title, Panels panels, Dataset data, Model model) {
        Column y = yAxisOf(data);
        return switch (data.x.size()) {
            case 1 -> {
                XAxis axis = new XAxis(data.x.get(0), model);
                yield panels.overlaid(title, Panels.figure(axis.column, y, axis::prepare));
            }
            case 2 -> panels.apart(title, Panels.figure(data.x.get(0), data.x.get(1)));
            default -> ofFittedAgainstObserved(title, panels, y);
        };
    }

    public static Picture ofFittedAgainstObserved(String title, Panels panels, Column y) {
        return panels.overlaid(title, Panels.figure(y.named("observed " + y.name), y.named("fitted " + y.name)));
    }

    public static Column yAxisOf(Dataset data) {
        return data.y.size() == 1 ? data.y.get(0) : data.y.get(0).named(Series.VALUES);
    }

    /** The rows, the curve, and its band if it has one. */
    public static void fit(Figure figure, Ink ink, Outcome outcome, Curve curve, String bandName) {
        if (outcome.series.x.size() > 1) {
            ofSeveral(figure, ink, outcome, Outcome.FITTED, curve);
            return;
        }
        rows(figure, ink, outcome, "rows");
        outcome.values(Outcome.LOWER)
                .ifPresent(lower -> figure.band(
                        ink.isAlone() ? bandName : "",
                        outcome.targets(),
                        lower,
                        outcome.values(Outcome.UPPER).orElseThrow(),
                        Palette.faded(ink.color(), 0.3)));
        fitted(figure, ink, outcome);
    }

    /** The rows and the curve, which is marked where the band of its slope excludes 0. */
    public static void trends(Figure figure, Ink ink, Outcome outcome, String coverage) {
        rows(figure, ink, outcome, "rows");
        fitted(figure, ink, outcome);
        double[] curve = outcome.values(Outcome.FITTED).orElseThrow();
        double[] lower = outcome.values(Outcome.LOWER).orElseThrow();
        double[] upper = outcome.values(Outcome.UPPER).orElseThrow();
        figure.highlight(
                "rising (" + coverage + ")",
                outcome.targets(),
                Indices.generate(curve.length, j -> lower[j] > 0 ? curve[j] : Double.NaN),
                Palette.RISING);
        figure.highlight(
                "falling (" + coverage + ")",
                outcome.targets(),
                Indices.generate(curve.length, j -> upper[j] < 0 ? curve[j] : Double.NaN),
                Palette.FALLING);
    }

    /** For several predictors: a map of two with the rows on it, or else the curve at the rows against their y. */
    public static void ofSeveral(Figure figure, Ink ink, Outcome outcome, String name, Curve curve) {
        Series series = outcome.series;
        if (series.x.size() > 2) {
            double[] atRows = outcome.values(name)
                    .filter(values -> outcome.isAtRows())
                    .orElseGet(() -> curve.predict(series.flatX()));
            againstObserved(figure, ink, outcome, name.equals(Outcome.FITTED) ? "rows" : name, atRows);
            return;
        }
        double[] x = series.x.get(0).values();
        double[] y = series.x.get(1).values();
        figure.heatMap(new HeatMap(
                Indices.gather(x, series.usableRows()), Indices.gather(y, series.usableRows()), curve::predict));
        figure.titleLegend(name + " " + series.y.name);
        scatter(
                figure,
                outcome,
                "",
                x,
                y,
                Palette.faded(Color.BLACK, x.length > MANY_POINTS ? 0.06 : 0.5),
                Palette.REJECTED);
    }

    /** Among several series they get no name. */
    public static void rows(Figure figure, Ink ink, Outcome outcome, String name) {
        scatter(figure, ink, outcome, ink.isAlone() ? name : "", outcome.series.flatX(), outcome.series.y.values());
    }

    public static void againstObserved(Figure figure, Ink ink, Outcome outcome, String name, double[] fitted) {
        scatter(figure, ink, outcome, ink.name(name), outcome.series.y.values(), fitted);
        DoubleSummaryStatistics range = Numbers.range(fitted);
        double[] ends = {range.getMin(), range.getMax()};
        figure.line(
                ink.isAlone() ? "fitted = observed" : "",
                ends,
                ends,
                ink.isAlone() ? ink.color() : Palette.POINTS,
                false);
    }

    /** Among several series, a rejected row keeps the color of its own. */
    public static void scatter(Figure figure, Ink ink, Outcome outcome, String name, double[] x, double[] y) {
        Color color = Palette.faded(ink.isAlone() ? Palette.POINTS : ink.color(), x.length > MANY_POINTS ? 0.25 : 0.55);
        scatter(figure, outcome, name, x, y, color, ink.isAlone() ? Palette.REJECTED : ink.color());
    }

    public static String percent(double level) {
        return BigDecimal.valueOf(level).movePointRight(2).toPlainString() + "%";
    }

    private static void fitted(Figure figure, Ink ink, Outcome outcome) {
        figure.line(
                ink.name("fit"),
                outcome.targets(),
                outcome.values(Outcome.FITTED).orElseThrow(),
                ink.color(),
                false);
    }

    private static void scatter(
            Figure figure, Outcome outcome, String name, double[] x, double[] y, Color color, Color rejectedColor) {
        double[] robustness = outcome.robustness();
        IntPredicate isRejected = row -> robustness.length > 0 && robustness[row] == 0;
        int[] kept = Indices.where(x.length, isRejected.negate());
        int[] rejected = Indices.where(x.length, isRejected);
        figure.points(name, Indices.gather(x, kept), Indices.gather(y, kept), color);
        figure.crosses("rejected", Indices.gather(x, rejected), Indices.gather(y, rejected), rejectedColor);
    }
}
