package org.lowess4j.cli.table;

import java.util.List;

/** What a single cell can be. */
final class Cells {
    private static final List<String> MISSING = List.of("NA", "NaN", "N/A", "#N/A", "NULL");

    private Cells() {}

    /** Without surrounding blanks of any kind, and without quotes that blanks hid from the CSV parser. */
    static String trim(String cell) {
        int from = 0, to = cell.length();
        while (from < to && isBlank(cell.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(cell.charAt(to - 1))) {
            to--;
        }
        boolean hiddenQuotes = from > 0 && to - from >= 2 && cell.charAt(from) == '"' && cell.charAt(to - 1) == '"';
        return hiddenQuotes ? trim(cell.substring(from + 1, to - 1)) : cell.substring(from, to);
    }

    static boolean isBlank(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF'));
    }

    static boolean isMissing(String trimmed) {
        return trimmed.isEmpty()
                || (trimmed.length() <= 4
                        && !Character.isDigit(trimmed.charAt(0))
                        && MISSING.stream().anyMatch(trimmed::equalsIgnoreCase));
    }

    static boolean isNumber(String trimmed) {
        return !Double.isNaN(Numbers.parse(trimmed, ReadOptions.Decimal.POINT))
                || !Double.isNaN(Numbers.parse(trimmed, ReadOptions.Decimal.COMMA));
    }

    static boolean isValue(String trimmed) {
        return isNumber(trimmed) || DateText.parse(trimmed) != null;
    }

    static boolean isEmptyRow(List<String> cells) {
        for (String cell : cells) {
            if (!trim(cell).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    static boolean isComment(List<String> cells) {
        String first = cells.isEmpty() ? "" : trim(cells.get(0));
        return first.startsWith("#") && !isMissing(first);
    }
}
