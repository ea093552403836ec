package org.lowess4j.cli.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.support.Notice;

/** Finds numbers that may mark missing values, but are not taken for {@link FillCodes}. */
final class Sentinels {
    /** Nines throughout, the ends of the 16-bit integers, and the fill values of gridded data. */
    private static final Pattern USUAL =
            Pattern.compile("-?99+(\\.9*)?|-9\\.9+|-?3276[78]|65535|-?(1\\.0|9\\.9\\d*)E[23]\\d");

    private Sentinels() {}

    static List<Notice> warningsAbout(String title, double[] values) {
        DoubleSummaryStatistics range = Numbers.range(values);
        List<Notice> warnings = new ArrayList<>();
        for (double end :
                range.getMin() < range.getMax() ? new double[] {range.getMin(), range.getMax()} : new double[0]) {
            String text = Numbers.text(end);
            long rows = USUAL.matcher(text).matches()
                    ? Arrays.stream(values).filter(value -> value == end).count()
                    : 0;
            if (rows > 1
                    && FillCodes.isFar(
                            end,
                            Numbers.range(Arrays.stream(values)
                                    .filter(value -> value != end)
                                    .toArray()))) {
                warnings.add(Notice.warning(
                        "sentinel",
                        title + " holds " + text + " in " + rows
                                + " rows, far from its other values; if that marks a missing value, give --na "
                                + text));
            }
        }
        return warnings;
    }
}
