package org.lowess4j.cli.reports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.fits.Group;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.plots.Figure;
import org.lowess4j.cli.plots.Ink;
import org.lowess4j.cli.plots.Palette;
import org.lowess4j.cli.plots.Picture;
import org.lowess4j.cli.support.DataException;

/** Shares the series out among the panels and the colors of a picture. */
public final class Panels {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** Numbers by size, and then texts by the alphabet. */
    private static final Comparator<String> NATURAL = Comparator.<String>comparingDouble(
                    label -> label.matches("-?\\d+(\\.\\d+)?") ? Double.parseDouble(label) : Double.NaN)
            .thenComparing(
                    label -> DIGITS.matcher(label)
                            .replaceAll(digits ->
                                    "0".repeat(Math.max(0, 12 - digits.group().length())) + digits.group()),
                    String.CASE_INSENSITIVE_ORDER);

    /** Draws one panel, as a stack of figures, from its title and the ink of each of its series. */
    public interface Panel extends BiFunction<String, Map<Outcome, Ink>, List<Figure>> {}

    private final Plot plot;
    private final List<Outcome> outcomes;

    /** Of the first series; all have the same names. */
    private final List<Group.Key> keys;

    private final boolean hasSeveralY;

    public Panels(Plot plot, List<Outcome> all) {
        this.plot = plot;
        this.outcomes = all.stream().filter(Outcome::hasResults).toList();
        if (outcomes.isEmpty()) {
            throw new DataException("there is nothing to plot");
        }
        this.keys = outcomes.get(0).series.keys();
        this.hasSeveralY = outcomes.get(0).series.isOneOfSeveral();
    }

    /** All series in one panel, each in its color; or on request in a panel for each value of their first key. */
    public Picture overlaid(String title, Panel panel) {
        int parting = plot.inPanels() ? Math.min(1, keys.size()) : 0;
        return arrange(title, parting, Plot.MOST_PANELS, panel).sharing(parting > 0, !hasSeveralY);
    }

    /** A panel for each series, where one takes all the colors. */
    public Picture apart(String title, Panel panel) {
        return arrange(title, keys.size(), plot.inPanels() ? Plot.MOST_PANELS : Palette.DISTINCT_COLORS, panel);
    }

    /** One figure, in which each outcome draws itself. */
    public static Panel figure(Column xAxis, Column yAxis, BiConsumer<Figure, Series> prepare) {
        return (title, inks) -> {
            Figure figure = new Figure(title, xAxis, yAxis);
            inks.forEach((outcome, ink) -> {
                prepare.accept(figure, outcome.series);
                outcome.draw(figure, ink);
            });
            return List.of(figure);
        };
    }

    public static Panel figure(Column xAxis, Column yAxis) {
        return figure(xAxis, yAxis, (figure, series) -> {});
    }

    /** The first so many keys part the panels, and the others the colors. */
    private Picture arrange(String title, int parting, int mostPanels, Panel panel) {
        Function<Outcome, String> ofPanel =
                outcome -> Group.labelOf(outcome.series.keys().subList(0, parting));
        Function<Outcome, String> ofColor =
                outcome -> Group.labelOf(outcome.series.keys().subList(parting, keys.size()));
        List<String> panels = first(outcomes.stream().map(ofPanel), hasSeveralY, mostPanels);
        List<Outcome> placed = outcomes.stream()
                .filter(outcome -> panels.contains(ofPanel.apply(outcome)))
                .toList();
        List<String> colors = first(placed.stream().map(ofColor), hasSeveralY && parting == 0, Palette.DISTINCT_COLORS);
        List<Outcome> shown = placed.stream()
                .filter(outcome -> colors.contains(ofColor.apply(outcome)))
                .sorted(Comparator.comparing(outcome -> colors.indexOf(ofColor.apply(outcome))))
                .toList();
        String heading = title
                + (shown.size() < outcomes.size()
                        ? " (first " + shown.size() + " of " + outcomes.size() + " groups)"
                        : "");
        boolean hasColors = parting < keys.size();
        List<List<Figure>> stacks = new ArrayList<>();
        for (String label : panels) {
            Map<Outcome, Ink> inks = new LinkedHashMap<>();
            shown.stream()
                    .filter(outcome -> ofPanel.apply(outcome).equals(label))
                    .forEach(outcome -> {
                        String color = ofColor.apply(outcome);
                        inks.put(outcome, new Ink(Palette.distinct(colors.indexOf(color)), hasColors ? color : null));
                    });
            List<Figure> stack = panel.apply(parting == 0 ? heading : titleOf(label, parting), inks);
            if (hasColors) {
                stack.get(0).titleLegend(Group.namesOf(keys.subList(parting, keys.size())));
            }
            stacks.add(stack);
        }
        return new Picture(parting == 0 ? "" : heading, stacks);
    }

    private String titleOf(String label, int parting) {
        return (parting == 1 && hasSeveralY ? "" : Group.namesOf(keys.subList(0, parting)) + " = ") + Ink.shown(label);
    }

    /** Several y come as they were named. */
    private static List<String> first(Stream<String> labels, boolean keepsOrder, int most) {
        return (keepsOrder ? labels.distinct() : labels.distinct().sorted(NATURAL))
                .limit(most)
                .toList();
    }
}
