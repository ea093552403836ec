package org.lowess4j.cli.cells;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one number under a decimal convention, and writes one. */
public final class Numbers {
    private static final int MAX_LENGTH = 400;

    // A whole part in groups, the last of three digits and the others of two (as in India) or three; then the rest.
    private static final String GROUPED =
            "([+-]?[1-9]\\d{0,2}([%s \\u00A0\\u202F\\u2009'\\u2019])(?:\\d{2,3}\\2)*\\d{3})(%s\\d*)?";
    private static final Pattern GROUPED_POINT =
            Pattern.compile(GROUPED.replaceFirst("%s", ",").replace("%s", "\\."));
    private static final Pattern GROUPED_COMMA =
            Pattern.compile(GROUPED.replaceFirst("%s", ".").replace("%s", ","));

    private Numbers() {}

    /** The value, which may have overflowed to infinity, or NaN if the text is no number. */
    public static double parse(String text, Decimal decimal) {
        return parse(text, 0, text.length(), decimal);
    }

    public static double parse(String text, int from, int to, Decimal decimal) {
        if (!isPlain(text, from, to, decimal == Decimal.POINT ? '.' : ',')) {
            return parseGrouped(text.substring(from, to), decimal);
        }
        return decimal == Decimal.POINT
                ? JavaDoubleParser.parseDouble(text, from, to - from)
                : JavaDoubleParser.parseDouble(text.substring(from, to).replace(',', '.'));
    }

    /** The shortest text that reads back as the same double. JDK 17's own is slower and sometimes longer. */
    public static String text(double value) {
        return value == (long) value && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }

    public static boolean hasMark(String text) {
        return text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
    }

    /** Of the values that are present. */
    public static DoubleSummaryStatistics range(double[] values) {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
    }

    private static double parseGrouped(String text, Decimal decimal) {
        if (text.isEmpty() || text.length() > MAX_LENGTH) {
            return Double.NaN;
        }
        if (text.indexOf('\u2212') >= 0) {
            return parse(text.replace('\u2212', '-'), decimal);
        }
        Matcher grouped = (decimal == Decimal.POINT ? GROUPED_POINT : GROUPED_COMMA).matcher(text);
        return grouped.matches() ? parse(text.replace(grouped.group(2), ""), decimal) : Double.NaN;
    }

    /** Sign, digits with at most one point, exponent. Java's own grammar also takes "1f", "0x1p3" and "Infinity". */
    private static boolean isPlain(String text, int from, int to, char point) {
        int start = afterSign(text, from, to);
        int i = afterDigits(text, start, to);
        int digits = i - start;
        if (i < to && text.charAt(i) == point) {
            int end = afterDigits(text, i + 1, to);
            digits += end - i - 1;
            i = end;
        }
        if (digits > 0 && i < to && (text.charAt(i) == 'e' || text.charAt(i) == 'E')) {
            int exponent = afterSign(text, i + 1, to);
            return exponent < to && afterDigits(text, exponent, to) == to;
        }
        return digits > 0 && i == to;
    }

    private static int afterSign(String text, int i, int to) {
        return i < to && (text.charAt(i) == '-' || text.charAt(i) == '+') ? i + 1 : i;
    }

    private static int afterDigits(String text, int i, int to) {
        while (i < to && text.charAt(i) >= '0' && text.charAt(i) <= '9') {
            i++;
        }
        return i;
    }
}
