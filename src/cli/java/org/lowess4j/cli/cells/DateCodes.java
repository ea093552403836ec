package org.lowess4j.cli.cells;

import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites the codes of statistics offices and programs as plain dates. A period stands at its first day. */
final class DateCodes {
    private record Code(Pattern form, Function<Matcher, String> plain) {
        Code(String form, Function<Matcher, String> plain) {
            this(Pattern.compile(form, Pattern.CASE_INSENSITIVE), plain);
        }
    }

    private static final List<Code> CODES = List.of(
            // 2020Q1, 2020-T1 and 2020 K1; Q1 2020 and 1Q2020; 2020H2 and 2020-S2; 2020M01.
            new Code("(\\d{4})[-/ :]?[qtk]0?([1-4])", code -> month(code.group(1), 3 * number(code, 2) - 2)),
            new Code(
                    "(?:[qt]([1-4])|([1-4])[qt])[-/ ]?(\\d{4})",
                    code -> month(code.group(3), 3 * (number(code, 1) + number(code, 2)) - 2)),
            new Code("(\\d{4})[-/ ]?[hs]([12])", code -> month(code.group(1), 6 * number(code, 2) - 5)),
            new Code("(\\d{4})[-/ :]?m(\\d\\d?)", code -> month(code.group(1), number(code, 2))),
            // 2020-W05 and 2020-W05-3.
            new Code("(\\d{4})[- ]?w(\\d\\d?)(?:-?([1-7]))?", DateCodes::week),
            // 01jan2020, 01JAN2020:08:00:00 and JAN2020.
            new Code(
                    "(\\d\\d?)([a-z]{3})(\\d{4}|\\d\\d)(?:[: ](.+))?",
                    code -> code.group(1) + " " + code.group(2) + " " + code.group(3) + rest(code, 4)),
            new Code("([a-z]{3})(\\d{4})", code -> code.group(1) + " " + code.group(2)),
            // 20200105T083000Z, 20200105 08:30, and 2020-01-05T08.
            new Code(
                    "(\\d{4})(\\d\\d)(\\d\\d)[t ](\\d\\d):?(\\d\\d)(?::?(\\d\\d))?(.*)",
                    code -> code.group(1) + "-" + code.group(2) + "-" + code.group(3) + " " + code.group(4) + ":"
                            + code.group(5) + ":" + Objects.requireNonNullElse(code.group(6), "00") + code.group(7)),
            new Code("(\\d{4}-\\d\\d-\\d\\d)t(\\d\\d)z?", code -> code.group(1) + " " + code.group(2) + ":00"),
            // Year, month and day in Chinese, Japanese and Korean.
            new Code(
                    "(\\d{4}) ?[\\u5E74\\uB144](?: ?(\\d\\d?) ?[\\u6708\\uC6D4](?: ?(\\d\\d?) ?[\\u65E5\\uC77C] ?(.+)?)?)?",
                    code -> month(code.group(1), code.group(2) == null ? 1 : number(code, 2))
                            + (code.group(3) == null ? "" : "-" + code.group(3) + rest(code, 4))));

    private DateCodes() {}

    /** Null if the text is no code. */
    static @Nullable String rewrite(String text) {
        for (Code code : CODES) {
            Matcher match = code.form.matcher(text);
            if (match.matches()) {
                return code.plain.apply(match);
            }
        }
        return null;
    }

    private static String month(String year, int month) {
        return year + "-" + month;
    }

    /** ISO 8601: week 1 holds January 4. A week that the year lacks gives no date. */
    private static String week(Matcher code) {
        LocalDate fourth = LocalDate.of(number(code, 1), 1, 4);
        LocalDate day =
                fourth.plusWeeks(number(code, 2) - 1L).with(ChronoField.DAY_OF_WEEK, Math.max(1, number(code, 3)));
        return day.get(IsoFields.WEEK_BASED_YEAR) == fourth.getYear() ? day.toString() : "";
    }

    private static String rest(Matcher code, int group) {
        return code.group(group) == null ? "" : " " + code.group(group);
    }

    private static int number(Matcher code, int group) {
        return code.group(group) == null ? 0 : Integer.parseInt(code.group(group));
    }
}
