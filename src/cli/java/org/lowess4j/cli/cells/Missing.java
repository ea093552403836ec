package org.lowess4j.cli.cells;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The marks that stand for a missing value: the usual ones, and those that the user adds. */
public final class Missing {
    public static final Missing USUAL = new Missing(List.of(), true);

    private static final int LONGEST_MARK = 16;
    private static final Pattern MARK = Pattern.compile(
            String.join(
                    "|",
                    "#?n/?a|n\\.a\\.|<na>|-?nan|nat|null|none|missing|\\\\n|\\$null\\$|\\?",
                    "[-.*\\u2013\\u2014\\u2026]+",
                    // A colon, perhaps with the letters that give the reason.
                    ":( [a-z]{1,3})?",
                    // The errors of spreadsheets.
                    "#nv|#[a-z/0]+[!?]"),
            Pattern.CASE_INSENSITIVE);

    private final Set<String> texts;
    private final double[] numbers;
    private final boolean takesFillCodes;

    /** A mark that is a number also stands for that number written in other ways. */
    public Missing(List<String> added, boolean takesFillCodes) {
        this.takesFillCodes = takesFillCodes;
        this.texts = added.stream().map(Cells::trim).collect(Collectors.toUnmodifiableSet());
        this.numbers = texts.stream()
                .mapToDouble(text ->
                        Numbers.parse(text, text.matches(".*,(\\d\\d?|\\d{4,})") ? Decimal.COMMA : Decimal.POINT))
                .filter(number -> !Double.isNaN(number))
                .toArray();
    }

    /** The marks that the user added. */
    public List<String> added() {
        return texts.stream().sorted().toList();
    }

    /** Whether fill codes in y are missing too. */
    public boolean takesFillCodes() {
        return takesFillCodes;
    }

    public boolean matches(String trimmed) {
        return trimmed.isEmpty()
                || isAdded(trimmed)
                || (trimmed.length() <= LONGEST_MARK
                        && !Cells.startsWithDigit(trimmed)
                        && MARK.matcher(trimmed).matches());
    }

    public boolean isAdded(String trimmed) {
        return !texts.isEmpty() && texts.contains(trimmed);
    }

    /** Turns the numbers that are marks into NaN. */
    public double[] blankOut(double[] values) {
        for (double number : numbers) {
            for (int row = 0; row < values.length; row++) {
                values[row] = values[row] == number ? Double.NaN : values[row];
            }
        }
        return values;
    }
}
