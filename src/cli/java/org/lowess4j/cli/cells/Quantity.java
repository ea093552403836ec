package org.lowess4j.cli.cells;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as people dress it: with a currency or a unit, in the parentheses of a loss, with a trailing minus, or with
 * a footnote's mark. TRUE and FALSE are 1 and 0.
 *
 * @param number what is left, with its sign, under either decimal convention
 * @param unit empty if there is none
 */
public record Quantity(String number, String unit) {
    public static final String TRUTH = "TRUE or FALSE";

    private static final int MAX_LENGTH = 64;

    /** Stars and daggers, a raised number, a short note in brackets, or letters for "estimated" and the like. */
    private static final Pattern FOOTNOTE = Pattern.compile(
            "(?: ?[*#\\u2020\\u2021]+| ?\\[\\w{1,3}]| ?\\(\\p{L}{1,2}\\)| [bdepru]{1,2}|(?<=\\d) ?[AEPR]| [\\u00B9\\u00B2\\u00B3\\u2074-\\u2079]\\)?)$");

    private static final String SIGN = "([-+\\u2212]?)";
    private static final String CURRENCY = "((?:[A-Z]{0,2}\\p{Sc}|[A-Z]{3} )?) *";
    private static final String DIGITS = "([.,]?\\d(?:[\\d.,'\\u2019 ]*\\d)?\\.?(?:[eE][-+]?\\d+)?)";
    private static final String UNIT =
            " ?((?:[%\\u2030]|\\p{Sc}|[\\p{L}\\u00B0](?:[\\p{L}\\u00B0/\\u00B7\\u00B2\\u00B3]|(?<=[ms])\\^?[23]){0,11})?)";
    private static final Pattern FORM = Pattern.compile(SIGN + CURRENCY + SIGN + DIGITS + UNIT);
    private static final Pattern LOSS = Pattern.compile(CURRENCY + "\\( *([^-+()]+?) *\\)" + UNIT);
    /** "12.-" is a whole amount, and not a negative one. */
    private static final Pattern TRAILING_MINUS = Pattern.compile("([^-+\\u2212]*\\d)[-\\u2212]( \\D+|\\p{Sc}|%|)");

    private static final Pattern NO_MONEY = Pattern.compile("(\\p{Sc}) *-+");

    /** Null if the text is no such number. */
    public static @Nullable Quantity parse(String trimmed) {
        if (trimmed.length() > MAX_LENGTH) {
            return null;
        }
        if (trimmed.equalsIgnoreCase("true") || trimmed.equalsIgnoreCase("false")) {
            return new Quantity(trimmed.equalsIgnoreCase("true") ? "1" : "0", TRUTH);
        }
        String text = FOOTNOTE.matcher(
                        Cells.narrowed(trimmed).replace('\u00A0', ' ').replace('\u202F', ' '))
                .replaceFirst("");
        Matcher nothing = NO_MONEY.matcher(text);
        Matcher loss = LOSS.matcher(text);
        if (nothing.matches()) {
            return new Quantity("0", nothing.group(1));
        }
        Matcher trailing = TRAILING_MINUS.matcher(text);
        text = trailing.matches() ? "-" + trailing.group(1) + trailing.group(2) : text;
        Matcher form = FORM.matcher(loss.matches() ? "-" + loss.group(1) + loss.group(2) + loss.group(3) : text);
        if (!form.matches()) {
            return null;
        }
        String number = form.group(1) + form.group(3) + form.group(4);
        return Cells.isNumber(number) ? new Quantity(number, form.group(2).strip() + form.group(5)) : null;
    }

    public static boolean hasTrailingMinus(String trimmed) {
        return TRAILING_MINUS.matcher(trimmed).matches();
    }

    /** Accounts give the currency only now and then, so it may be left out. */
    public static boolean isCurrency(String unit) {
        return unit.chars().anyMatch(c -> Character.getType(c) == Character.CURRENCY_SYMBOL)
                && unit.matches("[A-Z]{0,2}.");
    }
}
