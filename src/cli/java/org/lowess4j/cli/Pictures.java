package org.lowess4j.cli;

import java.awt.Color;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

    static final int MOST_PANELS = 36;

    /** Whether each value of the first --by column gets a panel of its own. */
    private final boolean inPanels;

    Pictures(boolean inPanels) {
        this.inPanels = inPanels;
    }

    /** How many series a picture has room for, if each has so many groups. */
    int mostSeries(int groups) {
        return inPanels ? MOST_PANELS : Math.max(1, Palette.distinctColors() / groups);
    }

    /**
     * Shares the groups out among panels, and gives each its color. {@code panel} draws one, as a stack of figures, from its title
     * and the ink of each of its groups.
     */
    Picture arrange(String title, List<Result> results, BiFunction<String, Map<Result, Ink>, List<Figure>> panel) {
        List<Column> by = results.get(0).group.table.all(InputOptions.BY);
        return arrange(title, results, inPanels ? Math.min(1, by.size()) : 0, MOST_PANELS, panel)
                .sharing(inPanels && !by.isEmpty(), !LongTable.namesSeries(by));
    }

    /** The first so many --by columns part the panels, and the others the colors. */
    private static Picture arrange(
            String title,
            List<Result> results,
            int parting,
            int mostPanels,
            BiFunction<String, Map<Result, Ink>, List<Figure>> panel) {
        List<Column> by = results.get(0).group.table.all(InputOptions.BY);
        List<Column> panelsBy = by.subList(0, parting), colorsBy = by.subList(parting, by.size());
        Function<Result, String>
                ofPanel =
                        result -> Group.labelOf(
                                result.group.table.all(InputOptions.BY).subList(0, parting), 0),
                ofColor =
                        result -> Group.labelOf(
                                result.group.table.all(InputOptions.BY).subList(parting, by.size()), 0);
        List<String> panels = firstInOrder(results.stream().map(ofPanel), panelsBy, mostPanels),
                colors =
                        firstInOrder(
                                results.stream()
                                        .filter(result -> panels.contains(ofPanel.apply(result)))
                                        .map(ofColor),
                                colorsBy,
                                Palette.distinctColors());
        List<Result> shown = results.stream()
                .filter(result -> panels.contains(ofPanel.apply(result)) && colors.contains(ofColor.apply(result)))
                .sorted(Comparator.comparing(result -> colors.indexOf(ofColor.apply(result))))
                .toList();
        String heading = title
                + (shown.size() < results.size()
                        ? " (first " + shown.size() + " of " + results.size() + " groups)"
                        : "");
        List<List<Figure>> stacks = new ArrayList<>();
        for (String label : panels) {
            Map<Result, Ink> inks = new LinkedHashMap<>();
            shown.stream()
                    .filter(result -> ofPanel.apply(result).equals(label))
                    .forEach(result -> inks.put(
                            result,
                            new Ink(
                                    Palette.distinct(colors.indexOf(ofColor.apply(result))),
                                    parting == by.size() ? null : ofColor.apply(result))));
            String names = Group.namesOf(panelsBy), own = new Ink(Palette.POINTS, label).name("");
            List<Figure> stack = panel.apply(
                    parting == 0 ? heading : parting == 1 && LongTable.namesSeries(by) ? own : names + " = " + own,
                    inks);
            if (parting < by.size()) {
                stack.get(0).titleLegend(Group.namesOf(colorsBy));
            }
            stacks.add(stack);
        }
        return new Picture(parting == 0 ? "" : heading, stacks);
    }

    /** The groups in one figure, each in its color; or on request in panels. */
    Picture overlaid(
            String title, Column xAxis, String yAxis, List<Result> results, BiConsumer<Figure, Group> prepare) {
        return arrange(title, results, (own, inks) -> List.of(drawn(new Figure(own, xAxis, yAxis), inks, prepare)));
    }

    /** A figure for each group, where one takes all the colors. */
    Picture sideBySide(
            String title, Column xAxis, Column yAxis, List<Result> results, BiConsumer<Figure, Group> prepare) {
        return arrange(
                title,
                results,
                results.get(0).group.table.all(InputOptions.BY).size(),
                inPanels ? MOST_PANELS : Palette.distinctColors(),
                (own, inks) -> List.of(drawn(new Figure(own, xAxis, yAxis), inks, prepare)));
    }

    private static Figure drawn(Figure figure, Map<Result, Ink> inks, BiConsumer<Figure, Group> prepare) {
        inks.forEach((result, ink) -> {
            prepare.accept(figure, result.group);
            result.picture.accept(figure, ink);
        });
        return figure;
    }

    Picture ofData(String what, Table data, List<Result> results, ModelOptions model) {
        return titled(what + " of " + data.one(InputOptions.Y).name, data, results, model);
    }

    /** y against one predictor, a map over two, or fitted against observed for more. */
    Picture titled(String title, Table data, List<Result> results, ModelOptions model) {
        List<Column> x = data.all(InputOptions.X);
        Column y = data.one(InputOptions.Y);
        return switch (x.size()) {
            case 1 -> {
                XAxis axis = new XAxis(x.get(0), model);
                yield overlaid(title, axis.column, y.name, results, axis::prepare);
            }
            case 2 -> sideBySide(title, x.get(0), x.get(1), results, Pictures::asItIs);
            default -> ofFittedAgainstObserved(title, y, results);
        };
    }

    Picture ofFittedAgainstObserved(String title, Column y, List<Result> results) {
        return overlaid(
                title, Column.numbers("observed " + y.name, y.values()), "fitted " + y.name, results, Pictures::asItIs);
    }

    /** For a figure whose axis needs no preparing. */
    static void asItIs(Figure figure, Group group) {}

    /** Of the labels of these columns. Series come as they were named; of groups, numbers by size, and then texts by the alphabet. */
    private static List<String> firstInOrder(Stream<String> labels, List<Column> by, int most) {
        Comparator<String> order = Comparator.<String>comparingDouble(
                        label -> label.matches("-?\\d+(\\.\\d+)?") ? Double.parseDouble(label) : Double.NaN)
                .thenComparing(
                        label -> DIGITS.matcher(label)
                                .replaceAll(digits -> "0"
                                                .repeat(Math.max(
                                                        0, 12 - digits.group().length()))
                                        + digits.group()),
                        String.CASE_INSENSITIVE_ORDER);
        return (LongTable.namesSeries(by) ? labels : labels.sorted(order))
                .distinct()
                .limit(most)
                .toList();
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
        scatter(figure, result, "", x, y, Palette.faded(Color.BLACK, x.length > 1000 ? 0.06 : 0.5), Palette.REJECTED);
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
                ink);
    }

    static void againstObserved(Figure figure, Ink ink, Result result, String name, double[] fitted) {
        scatter(figure, result, ink.name(name), result.group.y().values(), fitted, ink);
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

    /** Among groups, a rejected row keeps the color of its own. */
    static void scatter(Figure figure, Result result, String name, double[] x, double[] y, Ink ink) {
        Color color = Palette.faded(
                ink.group() == null ? Palette.POINTS : ink.color(), result.group.table.rows() > 1000 ? 0.25 : 0.55);
        scatter(figure, result, name, x, y, color, ink.group() == null ? Palette.REJECTED : ink.color());
    }

    private static void scatter(
            Figure figure, Result result, String name, double[] x, double[] y, Color color, Color rejectedColor) {
        double[] robustness = result.robustness;
        IntPredicate isRejected = row -> robustness.length > 0 && robustness[row] == 0;
        int[] kept = Indexing.where(x.length, isRejected.negate()), rejected = Indexing.where(x.length, isRejected);

        figure.points(name, Indexing.gather(x, kept), Indexing.gather(y, kept), color);
        figure.crosses("rejected", Indexing.gather(x, rejected), Indexing.gather(y, rejected), rejectedColor);
    }
}
