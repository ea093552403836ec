package org.lowess4j.cli.columns;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.DateOrder;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Numbers;

/**
 * The values of a coordinate, and what reading them has settled.
 *
 * @param offsets for each date, the seconds that its clock is ahead of UTC; empty if all are 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Axis(
        Kind kind,
        double[] values,
        double[] offsets,
        Frame.Form form,
        @Nullable DateOrder order) {
    /** The library's limit, which keeps differences finite. */
    static final double LARGEST = 1e300;

    static Axis of(Kind kind, double[] values, Frame.Form form) {
        return new Axis(kind, values, new double[0], form, null);
    }

    Axis as(Frame.Form other) {
        return new Axis(kind, values, offsets, other, order);
    }

    Column column(String name, List<String> sources, Request request) {
        DoubleSummaryStatistics range = Numbers.range(values);
        boolean countsAsDates = request.digits().alone() == Request.Digits.ANY_DATES;
        return Column.coordinates(
                new Frame(name, kind, form, sources, countsAsDates, order, range.getMin(), range.getMax()),
                values,
                offsets);
    }
}
