package org.lowess4j.cli.cells;

import java.util.List;
import java.util.regex.Pattern;

/** What a single cell can be. */
public final class Cells {

    private static final Pattern BOUND = Pattern.compile("[<>\\u2264\\u2265]=? ?-?[.,]?\\d[\\d.,]*");

    private Cells() {}

    /** Without surrounding blanks of any kind, and without quotes that blanks hid from the CSV parser. */
    public static String trim(String cell) {
        int from = 0;
        int to = cell.length();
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

    public static boolean isNumber(String trimmed) {
        return !Double.isNaN(Numbers.parse(trimmed, Decimal.POINT))
                || !Double.isNaN(Numbers.parse(trimmed, Decimal.COMMA));
    }

    /** Such as "less than 1". */
    public static boolean isBound(String trimmed) {
        return BOUND.matcher(trimmed).matches();
    }

    public static boolean isUpperBound(String bound) {
        return bound.startsWith("<") || bound.startsWith("\u2264");
    }

    public static boolean isEmptyRow(List<String> cells) {
        return filledWidth(cells) == 0;
    }

    /** The number of cells up to the last one that holds anything. */
    public static int filledWidth(List<String> cells) {
        int width = cells.size();
        while (width > 0 && trim(cells.get(width - 1)).isEmpty()) {
            width--;
        }
        return width;
    }

    /** With the full-width forms of East Asian text as ASCII. */
    public static String narrowed(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            chars[i] = chars[i] >= '\uFF01' && chars[i] <= '\uFF5E' ? (char) (chars[i] - '\uFF01' + '!') : chars[i];
        }
        return new String(chars);
    }

    public static boolean startsWithDigit(String cell) {
        return !cell.isEmpty() && cell.charAt(0) >= '0' && cell.charAt(0) <= '9';
    }

    /** A quick look, which nearly every row of data passes. */
    public static boolean anyStartsAsNumber(List<String> cells) {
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

    public static boolean hasLetter(String text) {
        return text.codePoints().anyMatch(Character::isLetter);
    }
}
