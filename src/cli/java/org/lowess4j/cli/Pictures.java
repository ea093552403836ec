package org.lowess4j.cli;

import java.awt.Color;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Curve;
import org.lowess4j.cli.plot.Figure;
import org.lowess4j.cli.plot.HeatMap;
import org.lowess4j.cli.plot.Palette;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.Table;
import org.lowess4j.internal.support.Indexing;

/** The parts of a picture that several commands share. */
final class Pictures {

    /** A group's color, and its name if there are several groups. */
    record Ink(Color color, @Nullable String group) {
        String name(String whenAlone) {
            return group == null ? whenAlone : group.isEmpty() ? "(empty)" : group;
        }
    }

    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private Pictures() {}

    /** All groups in one figure, each in its color. */
    static Picture overlaid(
            String title, Column xAxis, String yAxis, List<Result> results, BiConsumer<Figure, Group> prepare) {
        List<Result> shown = firstInOrder(results);
        Figure figure = new Figure(title + omitted(shown, results), xAxis, yAxis);
        shown.get(0).group.table.optional(InputOptions.BY).ifPresent(by -> figure.titleLegend(by.name));
        for (int g = 0; g < shown.size(); g++) {
            prepare.accept(figure, shown.get(g).group);
            shown.get(g).picture.accept(figure, new Ink(Palette.distinct(g), shown.get(g).group.label));
        }
        return new Picture(List.of(figure));
    }

    /** A figure for each group, where one takes all the colors. */
    static Picture sideBySide(
            String title, Column xAxis, Column yAxis, List<Result> results, BiConsumer<Figure, Group> prepare) {
        List<Result> shown = firstInOrder(results);
        List<Figure> figures = new ArrayList<>();
        for (Result result : shown) {
            String own = result.group
                    .table
                    .optional(InputOptions.BY)
                    .map(by -> by.name + " = " + new Ink(Palette.POINTS, result.group.label).name(""))
                    .orElse("");
            Figure figure = new Figure(
                    own.isEmpty() ? title : figures.isEmpty() ? title + ": " + own + omitted(shown, results) : own,
                    xAxis,
                    yAxis);
            prepare.accept(figure, result.group);
            result.picture.accept(figure, new Ink(Palette.distinct(0), null));
            figures.add(figure);
        }
        return new Picture(figures);
    }

    /** y against one predictor, a map over two, or fitted against observed for more. */
    static Picture ofData(String what, Table data, List<Result> results, ModelOptions model) {
        List<Column> x = data.all(InputOptions.X);
        Column y = data.one(InputOptions.Y);
        String title = what + " of " + y.name;
        return switch (x.size()) {
            case 1 -> {
                XAxis axis = new XAxis(x.get(0), model);
                yield overlaid(title, axis.column, y.name, results, axis::prepare);
            }
            case 2 -> sideBySide(title, x.get(0), x.get(1), results, Pictures::asItIs);
            default -> ofFittedAgainstObserved(title, y, results);
        };
    }

    static Picture ofFittedAgainstObserved(String title, Column y, List<Result> results) {
        return overlaid(
                title, Column.numbers("observed " + y.name, y.values()), "fitted " + y.name, results, Pictures::asItIs);
    }

    /** For a figure whose axis needs no preparing. */
    static void asItIs(Figure figure, Group group) {}

    /** As many groups as there are colors to tell apart: numbers by size, and then texts by the alphabet. */
    static List<Result> firstInOrder(List<Result> results) {
        Comparator<String> order = Comparator.<String>comparingDouble(
                        label -> label.matches("-?\\d+(\\.\\d+)?") ? Double.parseDouble(label) : Double.NaN)
                .thenComparing(
                        label -> DIGITS.matcher(label)
                                .replaceAll(digits -> "0"
                                                .repeat(Math.max(
                                                        0, 12 - digits.group().length()))
                                        + digits.group()),
                        String.CASE_INSENSITIVE_ORDER);
        return results.stream()
                .sorted(Comparator.comparing(result -> String.valueOf(result.group.label), order))
                .limit(Palette.distinctColors())
                .toList();
    }

    static String omitted(List<Result> shown, List<Result> results) {
        return shown.size() < results.size() ? " (first " + shown.size() + " of " + results.size() + " groups)" : "";
    }

    /** For several predictors: a map of two with the rows on it, or else the curve at the rows against their y. */
    static void ofSeveral(Figure figure, Ink ink, Result result, String name, Curve curve) {
        Group group = result.group;
        if (group.x().size() > 2) {
            againstObserved(
                    figure,
                    ink,
                    result,
                    name.equals(Result.FITTED) ? "rows" : name,
                    result.keys == null
                            ? result.values(Result.FITTED).orElseGet(() -> curve.predict(group.flatX))
                            : curve.predict(group.flatX));
            return;
        }
        double[] x = group.x().get(0).values(), y = group.x().get(1).values();
        figure.heatMap(new HeatMap(
                Indexing.gather(x, group.usableRows()), Indexing.gather(y, group.usableRows()), curve::predict));
        figure.titleLegend(name + " " + group.y().name);
        scatter(figure, result, "", x, y, Palette.faded(Color.BLACK, x.length > 1000 ? 0.06 : 0.5));
    }

    /** The rows, the curve, and its band if it has one. */
    static BiConsumer<Figure, Ink> fit(Result result, Curve curve, String bandName) {
        Group group = result.group;
        return (figure, ink) -> {
            if (group.x().size() > 1) {
                ofSeveral(figure, ink, result, Result.FITTED, curve);
                return;
            }
            rows(figure, ink, result, true);
            result.values(Result.LOWER)
                    .ifPresent(lower -> figure.band(
                            ink.group() == null ? bandName : "",
                            result.targets(),
                            lower,
                            result.values(Result.UPPER).orElseThrow(),
                            Palette.faded(ink.color(), 0.3)));
            fitted(figure, ink, result);
        };
    }

    /** The rows and the curve, which is marked where the band of its slope excludes 0. */
    static BiConsumer<Figure, Ink> trends(Result result, String coverage) {
        return (figure, ink) -> {
            rows(figure, ink, result, true);
            fitted(figure, ink, result);
            double[] curve = result.values(Result.FITTED).orElseThrow(),
                    lower = result.values(Result.LOWER).orElseThrow(),
                    upper = result.values(Result.UPPER).orElseThrow();
            double[] rising = new double[curve.length], falling = new double[curve.length];
            Arrays.setAll(rising, j -> lower[j] > 0 ? curve[j] : Double.NaN);
            Arrays.setAll(falling, j -> upper[j] < 0 ? curve[j] : Double.NaN);
            figure.highlight("rising (" + coverage + ")", result.targets(), rising, Palette.RISING);
            figure.highlight("falling (" + coverage + ")", result.targets(), falling, Palette.FALLING);
        };
    }

    private static void fitted(Figure figure, Ink ink, Result result) {
        figure.line(
                ink.name("fit"), result.targets(), result.values(Result.FITTED).orElseThrow(), ink.color(), false);
    }

    static void rows(Figure figure, Ink ink, Result result, boolean named) {
        scatter(
                figure,
                result,
                ink.group() == null && named ? "rows" : "",
                result.group.flatX,
                result.group.y().values(),
                pointColor(ink, result));
    }

    static void againstObserved(Figure figure, Ink ink, Result result, String name, double[] fitted) {
        scatter(figure, result, ink.name(name), result.group.y().values(), fitted, pointColor(ink, result));
        DoubleSummaryStatistics range = Column.numbers(name, fitted).range();
        double[] ends = {range.getMin(), range.getMax()};
        figure.line(
                ink.group() == null ? "fitted = observed" : "",
                ends,
                ends,
                ink.group() == null ? ink.color() : Palette.POINTS,
                false);
    }

    static String percent(double level) {
        return BigDecimal.valueOf(level).movePointRight(2).toPlainString() + "%";
    }

    static Color pointColor(Ink ink, Result result) {
        return Palette.faded(
                ink.group() == null ? Palette.POINTS : ink.color(), result.group.table.rows() > 1000 ? 0.25 : 0.55);
    }

    static void scatter(Figure figure, Result result, String name, double[] x, double[] y, Color color) {
        double[] robustness = result.robustness;
        IntPredicate isRejected = row -> robustness.length > 0 && robustness[row] == 0;
        int[] kept = Indexing.where(x.length, isRejected.negate()), rejected = Indexing.where(x.length, isRejected);

        figure.points(name, Indexing.gather(x, kept), Indexing.gather(y, kept), color);
        figure.crosses("rejected", Indexing.gather(x, rejected), Indexing.gather(y, rejected), Palette.REJECTED);
    }
}
