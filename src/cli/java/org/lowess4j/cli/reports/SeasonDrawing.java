package org.lowess4j.cli.reports;

import java.util.ArrayList;
import java.util.List;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.fits.Seasons;
import org.lowess4j.cli.plots.Figure;
import org.lowess4j.cli.plots.Ink;
import org.lowess4j.cli.plots.Picture;
import org.lowess4j.cli.support.Indices;

/** The picture of a decomposition: the series, its trend, each season and the remainder, one above the other. */
public final class SeasonDrawing {
    private SeasonDrawing() {}

    /** Parts that do not multiply lie around 0, and so stay off a logarithmic axis. */
    public static Picture picture(Plot plot, Dataset data, List<Outcome> outcomes, boolean multiply) {
        Outcome first =
                outcomes.stream().filter(Outcome::hasResults).findFirst().orElseThrow();
        Column times = Seasons.timesOf(first.series);
        Column y = Drawings.yAxisOf(data);
        List<Column> parts = first.columns();
        int remainder = parts.stream().map(part -> part.name).toList().indexOf(Seasons.REMAINDER);
        return new Panels(plot, outcomes).overlaid("Decomposition of " + y.name, (title, inks) -> {
            List<Figure> stack = new ArrayList<>(List.of(new Figure(title, times, y)));
            parts.subList(0, remainder + 1).forEach(part -> stack.add(new Figure("", times, part)));
            stack.stream().skip(2).filter(figure -> !multiply).forEach(Figure::keepYLinear);
            inks.forEach((outcome, ink) -> draw(stack, ink, outcome));
            return stack;
        });
    }

    private static void draw(List<Figure> stack, Ink ink, Outcome outcome) {
        double[] all = Seasons.timesOf(outcome.series).values();
        double[] trend = outcome.values(Seasons.TREND).orElseThrow();
        // A row that is no step must not break the lines.
        double[] times = Indices.generate(all.length, row -> Double.isNaN(trend[row]) ? Double.NaN : all[row]);
        List<Figure> smooth = stack.subList(1, stack.size() - 1);
        stack.get(0).thinLine(ink.name(""), times, outcome.series.y.values(), ink.color());
        for (int part = 0; part < smooth.size(); part++) {
            smooth.get(part).thinLine("", times, outcome.columns().get(part).values(), ink.color());
        }
        Drawings.scatter(
                stack.get(stack.size() - 1),
                ink,
                outcome,
                "",
                times,
                outcome.values(Seasons.REMAINDER).orElseThrow());
        outcome.ahead().ifPresent(ahead -> {
            List<Column> results = ahead.results();
            stack.get(0)
                    .dashedLine(
                            ink.isAlone() ? Seasons.FORECAST : "",
                            ahead.x().values(),
                            results.get(results.size() - 1).values(),
                            ink.color());
            for (int part = 0; part < smooth.size(); part++) {
                smooth.get(part)
                        .dashedLine("", ahead.x().values(), results.get(part).values(), ink.color());
            }
        });
    }
}
