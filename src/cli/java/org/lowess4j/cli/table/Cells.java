package org.lowess4j.cli.table;

import java.util.List;

/** What a single cell can be. */
final class Cells {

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

    static boolean isNumber(String trimmed) {
        return !Double.isNaN(Numbers.parse(trimmed, ReadOptions.Decimal.POINT))
                || !Double.isNaN(Numbers.parse(trimmed, ReadOptions.Decimal.COMMA));
    }

    static boolean isEmptyRow(List<String> cells) {
        return filledWidth(cells) == 0;
    }

    /** The number of cells up to the last one that holds anything. */
    static int filledWidth(List<String> cells) {
        int width = cells.size();
        while (width > 0 && trim(cells.get(width - 1)).isEmpty()) {
            width--;
        }
        return width;
    }

    /** With the full-width forms of East Asian text as ASCII. */
    static String narrowed(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            chars[i] = chars[i] >= '\uFF01' && chars[i] <= '\uFF5E' ? (char) (chars[i] - '\uFF01' + '!') : chars[i];
        }
        return new String(chars);
    }

    static boolean startsWithDigit(String cell) {
        return !cell.isEmpty() && cell.charAt(0) >= '0' && cell.charAt(0) <= '9';
    }

    /** A quick look, which nearly every row of data passes. */
    static boolean anyStartsAsNumber(List<String> cells) {
        for (String cell : cells) {
            String start = startsWithDigit(cell) ? cell : trim(cell);
            if (startsWithDigit(start)
                    || (start.length() > 1
                            && "+-.$".indexOf(start.charAt(0)) >= 0
                            && Character.isDigit(start.charAt(1)))) {
                return true;
            }
        }
        return false;
    }

    static boolean hasLetter(String text) {
        return text.codePoints().anyMatch(Character::isLetter);
    }
}
