package org.lowess4j.cli.cells;

import static org.lowess4j.cli.cells.Seconds.DAY;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date as written, before the column's order of day and month is known. Parts with more than two digits are years;
 * {@code named} is the position of a month given by name, or −1; {@code seconds} is the time of day in UTC, and
 * {@code offset} what the clock was ahead of that.
 */
public record DateText(List<String> parts, int named, String separator, double seconds, int offset) {
    private static final int MAX_LENGTH = 80;

    /** A two-digit year lies in the hundred years from here. */
    public static final int FIRST_SHORT_YEAR = 1950;

    private static final String PART = "(\\d{1,4}(?:st|nd|rd|th)?|[a-z]{3,9})";
    private static final Pattern FORM = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?" + PART + "([-/., ]{1,3})" + PART + "(?:[-/., ]{1,3}"
                    + PART + ")?"
                    + "(?:(?:t|,? +)(\\d\\d?:[\\d:.,]+(?: ?[ap]m)?) ?(?:z|utc|gmt)?([+-]\\d\\d(?::?\\d\\d)?)?)?",
            Pattern.CASE_INSENSITIVE);

    /** Without a month's name the form must be strict, or lists of numbers such as 1,2.5 would pass for dates. */
    private static final Pattern NUMERIC = Pattern.compile(
            "(?:(?:\\d{4}|\\d\\d?)([-/]|\\. ?)\\d\\d?\\1(?:\\d{4}|\\d\\d?)|\\d{4}[-/]\\d\\d?$|\\d\\d?[-/]\\d{4}$)(?!\\d)");

    /** ISO 8601: a start, and an end or a duration. */
    private static final Pattern INTERVAL =
            Pattern.compile("(\\d{4}(?:-[^/]+|\\d{4}(?:T[^/]+)?))/(?:\\d{4}[^/]{3,}|P\\w+)");

    /** Null if the text has no form of a date. An interval stands at its start. */
    public static @Nullable DateText parse(String text) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        DateText plain = parsePlain(text);
        if (plain != null) {
            return plain;
        }
        Matcher interval = INTERVAL.matcher(text);
        if (interval.matches()) {
            return parse(interval.group(1).replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3"));
        }
        String narrow = Cells.narrowed(text);
        return parsePlain(Objects.requireNonNullElse(DateCodes.rewrite(narrow), narrow));
    }

    private static @Nullable DateText parsePlain(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            return null;
        }
        List<String> parts = new ArrayList<>(3);
        int named = -1;
        for (String part : new String[] {form.group(1), form.group(3), form.group(4)}) {
            if (part != null && Character.isDigit(part.charAt(0))) {
                parts.add(
                        Character.isDigit(part.charAt(part.length() - 1))
                                ? part
                                : part.substring(0, part.length() - 2));
            } else if (part != null) {
                if (named >= 0 || month(part) == 0) {
                    return null;
                }
                named = parts.size();
                parts.add(Integer.toString(month(part)));
            }
        }
        double seconds = form.group(5) == null ? 0 : ClockText.timeOfDay(form.group(5));
        if (!(seconds < DAY + 1)
                || !(named >= 0
                        || NUMERIC.matcher(text)
                                .region(form.start(1), text.length())
                                .lookingAt())) {
            return null;
        }
        try {
            int offset =
                    form.group(6) == null ? 0 : ZoneOffset.of(form.group(6)).getTotalSeconds();
            return new DateText(parts, named, form.group(2), seconds - offset, offset);
        } catch (DateTimeException noOffset) {
            return null;
        }
    }

    /**
     * Seconds since the epoch, or NaN if there is no such date. A form that shows its own order ignores the one given.
     */
    public double epochSeconds(DateOrder order) {
        int last = parts.size() - 1;
        int year = yearPosition(order);
        int month = named >= 0 ? named : last == 1 ? 1 - year : year == 0 || order == DateOrder.DMY ? 1 : 0;
        int digits = parts.get(year).length();
        if (year == month
                || (digits != 2 && digits != 4)
                || (order == DateOrder.YMD && year > 0 && named < 0 && last == 2)) {
            return Double.NaN;
        }
        int y = fullYear(year);
        int m = number(month);
        int d = last == 1 ? 1 : number(3 - year - month);
        return m >= 1 && m <= 12 && YearMonth.of(y, m).isValidDay(d)
                ? Seconds.of(LocalDate.of(y, m, d)) + seconds
                : Double.NaN;
    }

    /** Whether the order of the column makes a difference to how this cell is read. */
    public boolean showsItsOrder() {
        return parts.get(0).length() == 4 || named >= 0 || parts.size() == 2;
    }

    /** Whether it is a month's name with a small number, which may be a day or a year. */
    public boolean mayLackYear() {
        return parts.size() == 2 && named >= 0 && parts.get(1 - named).length() <= 2;
    }

    /** The year if it was written with two digits, else 0. */
    public int shortYear(DateOrder order) {
        return parts.get(yearPosition(order)).length() == 2 ? fullYear(yearPosition(order)) : 0;
    }

    private int yearPosition(DateOrder order) {
        int last = parts.size() - 1;
        boolean first = parts.get(0).length() == 4
                || (order == DateOrder.YMD && named != 0 && parts.get(last).length() < 4);
        return first ? 0 : last;
    }

    private int fullYear(int position) {
        return parts.get(position).length() == 4
                ? number(position)
                : FIRST_SHORT_YEAR + Math.floorMod(number(position) - FIRST_SHORT_YEAR, 100);
    }

    public int number(int position) {
        return Integer.parseInt(parts.get(position));
    }

    /** From 1, or 0 if no month begins so. */
    public static int month(String name) {
        for (Month month : Month.values()) {
            if (month.name().regionMatches(true, 0, name, 0, name.length())) {
                return month.getValue();
            }
        }
        return 0;
    }
}
