package org.lowess4j.cli.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Finds numbers that may mark missing values, but are not taken for {@link FillCodes}. */
final class Sentinels {
    /** Nines throughout, the ends of the 16-bit integers, and the fill values of gridded data. */
    private static final Pattern USUAL =
            Pattern.compile("-?99+(\\.9*)?|-9\\.9+|-?3276[78]|65535|-?(1\\.0|9\\.9\\d*)E[23]\\d");

    private Sentinels() {}

    /** What to tell the user, given the least and the largest value. */
    static List<String> warningsAbout(Column column, double low, double high) {
        List<String> warnings = new ArrayList<>();
        for (double end : low < high ? new double[] {low, high} : new double[0]) {
            String text = TableWriter.number(end);
            long rows = USUAL.matcher(text).matches()
                    ? Arrays.stream(column.values())
                            .filter(value -> value == end)
                            .count()
                    : 0;
            if (rows > 1 && isFar(end, column.values())) {
                warnings.add("column " + DataException.quote(column.name) + " holds " + text + " in " + rows
                        + " rows, far from its other values; if that marks a missing value, give --na " + text);
            }
        }
        return warnings;
    }

    private static boolean isFar(double end, double[] values) {
        return FillCodes.isFar(
                end,
                Arrays.stream(values)
                        .filter(value -> !Double.isNaN(value) && value != end)
                        .summaryStatistics());
    }
}
