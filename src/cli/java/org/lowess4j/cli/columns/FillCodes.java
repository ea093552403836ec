package org.lowess4j.cli.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.support.Words;

/** Takes numbers such as -999 in a series for missing values, if they lie far from the rest of it, and keeps count. */
final class FillCodes {
    /** A double holds so many digits. */
    private static final int MOST_NINES = 15;

    /**
     * Nines throughout, in rising order. 99, 99.9 and -9.9 are too often a percentage or a temperature, and are left
     * out.
     */
    private static final double[] CODES = allCodes();

    private static final int MOST_NAMED = 3;

    /** What a series is called. */
    private String noun = "";

    private final Map<Double, Integer> cells = new LinkedHashMap<>();
    private final Map<Double, List<String>> series = new LinkedHashMap<>();

    /** Further from the other values than those are from each other, or negative where none of them is. */
    static boolean isFar(double value, DoubleSummaryStatistics rest) {
        return (value < 0 && rest.getMin() >= 0)
                || Math.max(rest.getMin() - value, value - rest.getMax())
                        > Math.max(rest.getMax() - rest.getMin(), Math.abs(value) / 4);
    }

    /** Turns the codes among these values into NaN. */
    void blankOut(RawColumn raw, double[] values) {
        noun = raw.noun();
        DoubleSummaryStatistics rest = new DoubleSummaryStatistics();
        Map<Double, Integer> suspects = new HashMap<>();
        for (double value : values) {
            if (Arrays.binarySearch(CODES, value) >= 0) {
                suspects.merge(value, 1, Integer::sum);
            } else if (!Double.isNaN(value)) {
                rest.accept(value);
            }
        }
        // One code must not hide another, so each is judged without those that are further out.
        for (double suspect : suspects.keySet().stream()
                .sorted(Comparator.comparingDouble(value -> Math.abs(value - rest.getAverage())))
                .toList()) {
            if ((rest.getCount() > 0 || suspect < 0) && isFar(suspect, rest)) {
                Arrays.setAll(values, row -> values[row] == suspect ? Double.NaN : values[row]);
                cells.merge(suspect, suspects.get(suspect), Integer::sum);
                series.computeIfAbsent(suspect, first -> new ArrayList<>()).add(raw.name);
            } else {
                rest.accept(suspect);
            }
        }
    }

    /** For the summary, one for each code. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        series.forEach((code, names) -> {
            notes.add("took the fill code " + Numbers.text(code) + " as missing in "
                    + Words.count(cells.getOrDefault(code, 0), "cell") + " of " + noun
                    + (names.size() == 1 ? " " : "s ") + Words.list(names, MOST_NAMED)
                    + " (--fill-codes keep fits it)");
        });
        return notes;
    }

    private static double[] allCodes() {
        DoubleStream.Builder codes = DoubleStream.builder();
        for (int whole = 1; whole <= MOST_NINES; whole++) {
            for (int decimals = 0; whole + decimals <= MOST_NINES; decimals++) {
                double size = (Math.pow(10, whole + decimals) - 1) / Math.pow(10, decimals);
                if (whole >= 3) {
                    codes.add(size);
                }
                if (whole >= 2 || decimals >= 2) {
                    codes.add(-size);
                }
            }
        }
        return codes.build().sorted().toArray();
    }
}
