package org.lowess4j.cli;

import static org.lowess4j.cli.table.Seconds.DAY;
import static org.lowess4j.cli.table.Seconds.FIRST_MONDAY;
import static org.lowess4j.cli.table.Seconds.HOUR;
import static org.lowess4j.cli.table.Seconds.WEEK;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lowess4j.cli.plot.Figure;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.TableWriter;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Indexing;

/** The horizontal axis of one predictor. Rows that cover more than a period are drawn on top of each other, within one. */
final class XAxis {
    /** Its name and kind. */
    final Column column;

    private final ModelOptions model;

    /** The period is 0 if nothing is folded. */
    private final double period, origin, unit;

    XAxis(Column x, ModelOptions model) {
        double given = model.shape.period == null ? Double.POSITIVE_INFINITY : model.shape.period.amount();
        boolean timed = x.kind.isTimed();
        this.model = model;
        this.period = Distances.exceeds(x.range().getMax() - x.range().getMin(), given) ? given : 0;
        this.origin = timed && WEEK % given == 0 ? FIRST_MONDAY : 0;
        this.unit = period == 0 || !timed || period < HOUR ? 1 : period <= 2 * DAY ? HOUR : DAY;
        this.column = period == 0
                ? x
                : Column.numbers(
                        x.name
                                + (timed
                                        ? ", " + describeTime() + (x.kind == Column.Kind.DATE ? " (UTC)" : "")
                                        : " modulo " + TableWriter.number(period)),
                        new double[0]);
    }

    /** Call before a group is drawn. */
    void prepare(Figure figure, Group group) {
        figure.placeX(this::place);
        double[] x = place(Indexing.gather(group.flatX, group.usableRows()));
        Arrays.sort(x);
        double limit = model.maxGap(group) / unit;
        figure.breakCurvesAt(IntStream.range(1, x.length)
                .filter(i -> Distances.exceeds(x[i] - x[i - 1], limit))
                .mapToDouble(i -> (x[i - 1] + x[i]) / 2)
                .toArray());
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
