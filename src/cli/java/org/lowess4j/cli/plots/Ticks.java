package org.lowess4j.cli.plots;

import org.lowess4j.cli.columns.Column;

/** An axis measured in ticks, so that they fall on whole numbers from 0 on. */
interface Ticks {
    double position(double value);

    String label(double position);

    /** What the labels leave out, for the axis's title. */
    default String context() {
        return "";
    }

    /** The range is not flat, and gets at most about this many ticks. */
    static Ticks along(Column axis, Range range, int most) {
        return switch (axis.kind) {
            case NUMBER -> NumberTicks.over(range, most);
            case DATE, TIME -> DateTicks.over(axis, range, most);
            case LABEL ->
                new Ticks() {
                    @Override
                    public double position(double code) {
                        return code;
                    }

                    @Override
                    public String label(double code) {
                        return code < axis.labels.size() ? axis.labels.get((int) code) : "";
                    }
                };
        };
    }
}
