package org.lowess4j.time;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.lowess4j.BadArgumentException;
import org.lowess4j.internal.backend.Blend;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.wrappers.Timeline;

/** Rows, shared out among the model dates that reach them. */
final class DatedRows {
    /** Those of the schedule that reach any row. */
    final double[] dates;

    private final Input data;
    private final double[] times;
    private final double width;
    private final Timeline timeline;

    DatedRows(Input data, double[] times, Schedule schedule, double width) {
        Checks.length("times", times, data.size, "one for each row of x");
        this.data = data;
        this.times = times;
        this.width = width;
        this.timeline = new Timeline(times, data.activeRows());
        this.dates = Arrays.stream(schedule.datesFor(timeline.times()))
                .filter(date -> timeline.hasAnyWithin(date, width))
                .toArray();
        if (dates.length == 0) {
            throw BadArgumentException.of("no date has a row within the {timeWidth}; widen it, or move the dates");
        }
    }

    /** The rows of the date with this index, weighted by their distance from it. */
    Input near(int date) {
        int[] rows = timeline.within(dates[date], width);
        double[] weights = new double[rows.length];
        Arrays.setAll(weights, i -> Math.max(Double.MIN_VALUE, data.weight(rows[i]) * share(rows[i], date)));
        return new Input(
                Indexing.gather(data.x(), data.dimensions, rows),
                data.dimensions,
                Indexing.gather(data.y(), rows),
                weights,
                null);
    }

    /** Each row's mean of the values that the dates have for the rows {@linkplain #near near} them. */
    double[] blend(IntFunction<double[]> valuesOfDate) {
        Blend blend = new Blend(times.length);
        for (int date = 0; date < dates.length; date++) {
            int[] rows = timeline.within(dates[date], width);
            double[] values = valuesOfDate.apply(date);
            for (int i = 0; i < rows.length; i++) {
                blend.add(rows[i], share(rows[i], date), values[i]);
            }
        }
        return blend.means();
    }

    private double share(int row, int date) {
        return Timeline.weight(times[row], dates[date], width);
    }
}
