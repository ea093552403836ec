package org.lowess4j.cli.plot;

import org.lowess4j.cli.table.Column;

/**
 * An axis measured in ticks, so that they fall on whole numbers. XChart would step dates by 365 days, and cannot label very
 * small or large numbers.
 */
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

                    /** XChart wants no two labels alike, even empty ones. */
                    @Override
                    public String label(double code) {
                        boolean known = code == Math.rint(code) && code >= 0 && code < axis.labels.size();
                        return known
                                ? axis.labels.get((int) code)
                                : " ".repeat(1 + Math.floorMod(Math.round(10 * code), 97));
                    }
                };
        };
    }
}
