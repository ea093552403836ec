package org.lowess4j.cli.reports;

import static org.lowess4j.cli.cells.Seconds.DAY;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.calendars.Width;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Model;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.plots.Figure;
import org.lowess4j.cli.plots.Ink;
import org.lowess4j.cli.plots.Palette;
import org.lowess4j.cli.plots.Picture;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.time.TimeAdaptiveFit;

/** The picture of a curve that drifts over time. */
public final class DriftDrawing {
    private static final int CURVE_POINTS = 200;
    private static final int MOST_CURVES = 40;
    private static final int MOST_NAMED_CURVES = 6;

    private DriftDrawing() {}

    public static Picture picture(Panels panels, Dataset data, Model model) {
        Column y = data.y.get(0);
        if (data.x.size() > 1) {
            return Drawings.ofFittedAgainstObserved("Drift of " + y.name, panels, y);
        }
        XAxis axis = new XAxis(data.x.get(0), model);
        return panels.apart("Drift of " + y.name, Panels.figure(axis.column, y, axis::prepare));
    }

    /** The curve at evenly chosen dates, from dark to light. */
    public static void draw(Figure figure, Ink ink, Outcome outcome, TimeAdaptiveFit fit, @Nullable Width period) {
        Column times = outcome.series.companion();
        Drawings.rows(figure, ink, outcome, "");
        figure.titleLegend(times.name);
        DoubleSummaryStatistics range = outcome.series.x.get(0).range();
        double end = period == null ? range.getMax() : Math.min(range.getMax(), range.getMin() + period.amount());
        double[] grid = Indices.evenlySpaced(range.getMin(), end, CURVE_POINTS);
        double[] dates = fit.dates();
        DoubleFunction<String> format = roughly(times.with(dates));
        int curves = Math.min(dates.length, MOST_CURVES);
        int last = Math.max(1, curves - 1);
        for (int c = 0; c < curves; c++) {
            double date = dates[(int) ((long) c * (dates.length - 1) / last)];
            boolean named = c == 0 || c * (MOST_NAMED_CURVES - 1) / last > (c - 1) * (MOST_NAMED_CURVES - 1) / last;
            figure.line(
                    named ? format.apply(date) : "",
                    grid,
                    fit.surface(grid, new double[] {date}),
                    Palette.ordered((double) c / last),
                    false);
        }
    }

    /** A legend needs no more digits than tell the dates apart. */
    private static DoubleFunction<String> roughly(Column dates) {
        double[] all = dates.values();
        double step = all.length > 1 ? all[1] - all[0] : 1;
        double unit = step >= DAY && dates.kind == Kind.DATE ? DAY : Math.min(1, step);
        int decimals = 1 - (int) Math.floor(Math.log10(step));
        DoubleUnaryOperator round = date -> dates.kind.isTimed()
                ? Math.floor(date / unit) * unit
                : new BigDecimal(date).setScale(decimals, RoundingMode.HALF_UP).doubleValue();
        DoubleFunction<String> format =
                dates.with(Arrays.stream(all).map(round).toArray()).format();
        return date -> format.apply(round.applyAsDouble(date));
    }
}
