package org.lowess4j.cli.plots;

import java.util.LinkedHashMap;
import java.util.Map;
import org.lowess4j.cli.columns.Column;

/** An axis: where its values lie, and where its ticks do. */
record Scale(Ticks ticks, Range range, int mostTicks) {
    /** The range fills this share of the axis. */
    private static final double CONTENT = 0.92;

    static Scale of(Column axis, boolean isLogarithmic, Range range, int mostTicks) {
        return new Scale(
                isLogarithmic ? LogTicks.over(range, mostTicks) : Ticks.along(axis, range, mostTicks),
                range,
                mostTicks);
    }

    /** From 0 at the start of the axis to 1 at its end. */
    double share(double value) {
        return shareOfPosition(ticks.position(value));
    }

    /** Each label, by its share of the axis. */
    Map<Double, String> labels() {
        double last = ticks.position(range.high()) + 1;
        double stride = Math.ceil(last / (2 * mostTicks + 2));
        Map<Double, String> labels = new LinkedHashMap<>();
        for (double position = 0; position <= last; position += stride) {
            double share = shareOfPosition(position);
            if (share >= 0 && share <= 1) {
                labels.put(share, ticks.label(position));
            }
        }
        return labels;
    }

    private double shareOfPosition(double position) {
        double low = ticks.position(range.low());
        double high = ticks.position(range.high());
        return (1 - CONTENT) / 2 + CONTENT * (position - low) / (high - low);
    }
}
