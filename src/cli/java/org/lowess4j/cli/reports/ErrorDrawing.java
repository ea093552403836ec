package org.lowess4j.cli.reports;

import java.awt.Color;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.plots.Figure;
import org.lowess4j.cli.plots.Ink;
import org.lowess4j.cli.plots.Palette;
import org.lowess4j.cli.plots.Picture;
import org.lowess4j.cli.support.Indices;

/** The picture of a cross-validation: the errors against the setting that has the most values. */
public final class ErrorDrawing {
    private ErrorDrawing() {}

    public static Picture picture(Plot plot, Dataset data, List<Outcome> outcomes) {
        Column axis = mostVaried(
                outcomes.stream().filter(Outcome::hasResults).findFirst().orElseThrow().keys);
        return new Panels(plot, outcomes)
                .overlaid(
                        "Cross-validation for " + data.y.get(0).name,
                        Panels.figure(axis, Column.numbers("mean squared error", new double[0])));
    }

    /** One line for each of the best combinations of the other settings; for a group, only its best. */
    public static void draw(Figure figure, Ink ink, Outcome outcome) {
        Column axis = mostVaried(outcome.keys);
        Column errors = outcome.columns().get(0);
        List<Column> others = outcome.keys.stream()
                .filter(column -> !column.name.equals(axis.name) && variety(column) > 1)
                .toList();
        List<String> names = IntStream.range(0, errors.size())
                .mapToObj(line -> others.stream()
                        .map(column -> column.format().apply(column.values()[line]))
                        .collect(Collectors.joining(", ")))
                .toList();
        if (ink.isAlone()) {
            figure.titleLegend(others.stream().map(column -> column.name).collect(Collectors.joining(", ")));
        }
        List<String> best = names.stream()
                .distinct()
                .limit(ink.isAlone() ? Palette.DISTINCT_COLORS : 1)
                .sorted()
                .toList();
        for (String name : best) {
            int[] lines = Indices.where(names.size(), line -> names.get(line).equals(name));
            Color color = ink.isAlone() ? Palette.distinct(best.indexOf(name)) : ink.color();
            figure.line(
                    ink.name(name),
                    axis.select(lines).values(),
                    errors.select(lines).values(),
                    color,
                    true);
        }
    }

    private static long variety(Column column) {
        return Arrays.stream(column.values()).distinct().count();
    }

    private static Column mostVaried(List<Column> settings) {
        return Collections.max(settings, Comparator.comparingLong(ErrorDrawing::variety));
    }
}
