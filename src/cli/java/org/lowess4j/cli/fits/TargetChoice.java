package org.lowess4j.cli.fits;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.calendars.Width;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.cli.tables.ReadOptions;

/**
 * The targets that the user wants: the rows of a file, so many values of each predictor, or with neither the rows
 * themselves.
 */
public record TargetChoice(@Nullable String file, @Nullable Integer grid) {
    public static final TargetChoice ROWS = new TargetChoice(null, null);
    public static final int MOST_TARGETS = 100_000_000;

    public boolean areRows() {
        return equals(ROWS);
    }

    /** A grid covers one period, if there is one. */
    public Targets find(Dataset data, ReadOptions options, @Nullable Width period) {
        if (grid == null) {
            return file == null ? series -> List.of() : new TargetFile(file, data, options);
        }
        int points = grid;
        UsageException.unless(
                Math.pow(points, data.x.size()) <= MOST_TARGETS,
                "--grid would have more than " + MOST_TARGETS + " targets; use fewer, or --at");
        return series -> lattice(series.x, points, period);
    }

    /** The last predictor varies fastest. */
    private static List<Column> lattice(List<Column> x, int points, @Nullable Width period) {
        List<Column> columns = new ArrayList<>();
        for (Column column : x) {
            int run = (int) Math.pow(points, x.size() - 1 - columns.size());
            DoubleSummaryStatistics range = column.range();
            double[] axis = Indices.evenlySpaced(
                    range.getMin(), period == null ? range.getMax() : range.getMin() + period.amount(), points);
            columns.add(column.with(Indices.generate((int) Math.pow(points, x.size()), i -> axis[i / run % points])));
        }
        return columns;
    }
}
