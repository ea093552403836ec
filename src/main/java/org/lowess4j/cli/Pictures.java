package org.lowess4j.cli;

import java.awt.Color;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Curve;
import org.lowess4j.cli.plot.Figure;
import org.lowess4j.cli.plot.Palette;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.Table;
import org.lowess4j.internal.order.Indexing;

/** The parts of a picture that several commands share. */
final class Pictures {

    /** A group's color, and its name if there are several groups. */
    record Ink(Color color, @Nullable String group) {
        String name(String whenAlone) {
            return group == null ? whenAlone : group.isEmpty() ? "(empty)" : group;
        }
    }

    private Pictures() {}

    /** Draws as many groups as there are colors to tell apart. */
    static Figure draw(String title, Column xAxis, String yAxis, List<Result> results) {
        return draw(title, xAxis, yAxis, results, group -> new double[0]);
    }

    private static Figure draw(
            String title, Column xAxis, String yAxis, List<Result> results, Function<Group, double[]> gaps) {
        int shown = Math.min(results.size(), Palette.distinctColors());
        Figure figure = new Figure(
                shown < results.size() ? title + " (first " + shown + " of " + results.size() + " groups)" : title,
                xAxis,
                yAxis);
        for (int g = 0; g < shown; g++) {
            figure.breakCurvesAt(gaps.apply(results.get(g).group));
            results.get(g).picture.accept(figure, new Ink(Palette.distinct(g), results.get(g).group.label));
        }
        return figure;
    }

    /** y against one predictor, or fitted against observed for several. */
    static Figure ofData(String what, Table data, List<Result> results, ModelOptions model) {
        Column y = data.one(InputOptions.Y);
        return data.all(InputOptions.X).size() == 1
                ? draw(
                        what + " of " + y.name,
                        data.one(InputOptions.X),
                        y.name,
                        results,
                        group -> group.gaps(model.maxGap(group)))
                : draw(
                        what + " of " + y.name,
                        Column.numbers("observed " + y.name, y.values()),
                        "fitted " + y.name,
                        results);
    }

    /** The rows, the curve, and its band if it has one. */
    static BiConsumer<Figure, Ink> fit(Result result, Curve curve, String bandName) {
        Group group = result.group;
        return (figure, ink) -> {
            if (group.x().size() > 1) {
                againstObserved(
                        figure,
                        ink,
                        result,
                        "rows",
                        result.keys == null ? result.values(Result.FITTED).orElseThrow() : curve.predict(group.flatX));
                return;
            }
            rows(figure, ink, result);
            result.values(Result.LOWER)
                    .ifPresent(lower -> figure.band(
                            ink.group() == null ? bandName : "",
                            result.targets(),
                            lower,
                            result.values(Result.UPPER).orElseThrow(),
                            Palette.faded(ink.color(), 0.3)));
            figure.line(
                    ink.name("fit"),
                    result.targets(),
                    result.values(Result.FITTED).orElseThrow(),
                    ink.color(),
                    false);
        };
    }

    static void rows(Figure figure, Ink ink, Result result) {
        scatter(
                figure,
                ink,
                result,
                ink.group() == null ? "rows" : "",
                result.group.flatX,
                result.group.y().values());
    }

    static void againstObserved(Figure figure, Ink ink, Result result, String name, double[] fitted) {
        scatter(figure, ink, result, ink.name(name), result.group.y().values(), fitted);
        DoubleSummaryStatistics range = result.group.y().range();
        double[] ends = {range.getMin(), range.getMax()};
        figure.line("fitted = observed", ends, ends, ink.group() == null ? ink.color() : Palette.POINTS, false);
    }

    static String percent(double level) {
        return BigDecimal.valueOf(level).movePointRight(2).toPlainString() + "%";
    }

    private static void scatter(Figure figure, Ink ink, Result result, String name, double[] x, double[] y) {
        double[] robustness = result.robustness;
        IntPredicate isRejected = row -> robustness.length > 0 && robustness[row] == 0;
        int[] kept = Indexing.where(x.length, isRejected.negate()), rejected = Indexing.where(x.length, isRejected);
        Color color = Palette.faded(ink.group() == null ? Palette.POINTS : ink.color(), x.length > 1000 ? 0.25 : 0.55);
        figure.points(name, Indexing.gather(x, kept), Indexing.gather(y, kept), color);
        figure.crosses("rejected", Indexing.gather(x, rejected), Indexing.gather(y, rejected), Palette.REJECTED);
    }
}
