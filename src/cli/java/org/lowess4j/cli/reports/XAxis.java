package org.lowess4j.cli.reports;

import static org.lowess4j.cli.cells.Seconds.DAY;
import static org.lowess4j.cli.cells.Seconds.FIRST_MONDAY;
import static org.lowess4j.cli.cells.Seconds.HOUR;
import static org.lowess4j.cli.cells.Seconds.WEEK;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lowess4j.cli.calendars.Width;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.fits.Model;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.plots.Figure;
import org.lowess4j.cli.support.Indices;

/**
 * The horizontal axis of one predictor. Rows that cover more than a period are drawn on top of each other, within one.
 */
final class XAxis {
    private static final double ROUNDING = 1e-9;

    /** Its name and kind. */
    final Column column;

    private final Model model;

    // The period is 0 if nothing is folded.
    private final double period;
    private final double origin;
    private final double unit;

    XAxis(Column x, Model model) {
        Width repeat = model.shape().period();
        double given = repeat == null ? Double.POSITIVE_INFINITY : repeat.amount();
        boolean timed = x.kind.isTimed();
        this.model = model;
        this.period = exceeds(x.range().getMax() - x.range().getMin(), given) ? given : 0;
        this.origin = timed && WEEK % given == 0 ? FIRST_MONDAY : 0;
        this.unit = period == 0 || !timed || period < HOUR ? 1 : period <= 2 * DAY ? HOUR : DAY;
        this.column = period == 0
                ? x
                : Column.numbers(
                        x.name
                                + (timed
                                        ? ", " + describeTime() + (x.kind == Kind.DATE ? " (UTC)" : "")
                                        : " modulo " + Numbers.text(period)),
                        new double[0]);
    }

    /** Call before a series is drawn. */
    void prepare(Figure figure, Series series) {
        figure.placeX(this::place);
        double[] x = place(Indices.gather(series.flatX(), series.usableRows()));
        Arrays.sort(x);
        double limit = model.maxGap(series.x.get(0)) / unit;
        figure.breakCurvesAt(IntStream.range(1, x.length)
                .filter(i -> exceeds(x[i] - x[i - 1], limit))
                .mapToDouble(i -> (x[i - 1] + x[i]) / 2)
                .toArray());
    }

    /** Beyond rounding. */
    private static boolean exceeds(double distance, double limit) {
        return distance > limit * (1 + ROUNDING);
    }

    private double[] place(double[] x) {
        return period == 0
                ? x
                : Arrays.stream(x)
                        .map(value -> ((value - origin) % period + period) % period / unit)
                        .toArray();
    }

    private String describeTime() {
        return period == DAY
                ? "hour of the day"
                : period == WEEK
                        ? "days since Monday"
                        : (unit == 1 ? "seconds" : unit == HOUR ? "hours" : "days") + " into the period";
    }
}
