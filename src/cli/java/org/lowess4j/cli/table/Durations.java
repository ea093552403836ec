package org.lowess4j.cli.table;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as a stopwatch shows them, in seconds: minutes and seconds, perhaps after hours. */
final class Durations {
    private static final Pattern FORM =
            Pattern.compile("([-+]?)(\\d{1,6}):(?:([0-5]\\d):)?([0-5]\\d(?:[.,]\\d{1,9})?)");

    private Durations() {}

    /** NaN if the text is none. */
    static double parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            return Double.NaN;
        }
        double first = Integer.parseInt(form.group(2)),
                minutes = form.group(3) == null ? first : 60 * first + Integer.parseInt(form.group(3));
        return (form.group(1).equals("-") ? -1 : 1)
                * (60 * minutes + Double.parseDouble(form.group(4).replace(',', '.')));
    }

    static boolean fill(RawColumn raw) {
        int first = raw.firstPresent();
        return first >= 0 && !Double.isNaN(parse(raw.get(first)));
    }

    /** It adds to the notes. */
    static double[] read(RawColumn raw, List<String> notes) {
        double[] seconds = new double[raw.size()];
        boolean anyOfTwoParts = false;
        for (int row = 0; row < seconds.length; row++) {
            String cell = raw.get(row);
            seconds[row] = parse(cell);
            if (Double.isNaN(seconds[row]) && !raw.isMissing(row)) {
                throw raw.unreadable(row, "is not a duration such as 5:47 or 1:05:47, as the cells above it are");
            }
            anyOfTwoParts |= !Double.isNaN(seconds[row]) && cell.indexOf(':') == cell.lastIndexOf(':');
        }
        notes.add("column " + DataException.quote(raw.name) + " read as durations in seconds"
                + (anyOfTwoParts ? ", with two parts as minutes and seconds" : ""));
        return seconds;
    }
}
