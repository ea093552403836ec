package org.lowess4j.cli;

import static org.lowess4j.cli.table.Seconds.DAY;
import static org.lowess4j.cli.table.Seconds.HOUR;
import static org.lowess4j.cli.table.Seconds.WEEK;
import static org.lowess4j.cli.table.Seconds.YEAR;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lowess4j.cli.table.TableWriter;
import org.lowess4j.internal.support.Checks;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A length along x or time: a bare number, or a number of seconds if it was given with a unit. */
record Width(double amount, boolean timed) {
    private static final Pattern FORM = Pattern.compile("([-+]?[\\d.]+(?:[eE][-+]?\\d+)?) ?(ms|s|min|h|d|w|y)?");
    private static final Map<String, Double> SECONDS =
            Map.of("ms", 1e-3, "s", 1.0, "min", 60.0, "h", HOUR, "d", DAY, "w", WEEK, "y", YEAR);

    static final class Converter implements ITypeConverter<Width> {
        @Override
        public Width convert(String text) {
            Matcher form = FORM.matcher(text);
            double number = form.matches() && form.group(1).matches("[^.]*\\d[^.]*\\.?[^.]*|[-+]?\\.\\d[^.]*")
                    ? Double.parseDouble(form.group(1))
                    : Double.NaN;
            if (!(number > 0 && number < Checks.MAX_COORDINATE)) {
                throw new TypeConversionException(
                        "'" + text
                                + "' is no positive width; write a number, or for dates a number with one of the units ms, s, min, h, d, w, y, such as 90d");
            }
            return form.group(2) == null
                    ? new Width(number, false)
                    : new Width(number * SECONDS.getOrDefault(form.group(2), 1.0), true);
        }
    }

    /** In the largest unit that it is a whole number of: "year", "10 years", "90 minutes". */
    String describe() {
        double[] lengths = {YEAR, WEEK, DAY, HOUR, 60, 1};
        int unit = IntStream.range(0, lengths.length)
                .filter(i -> amount % lengths[i] == 0)
                .findFirst()
                .orElse(lengths.length - 1);
        double count = Math.rint(amount / lengths[unit] * 1e6) / 1e6;
        String name = List.of("year", "week", "day", "hour", "minute", "second").get(unit);
        return !timed ? TableWriter.number(amount) : count == 1 ? name : TableWriter.number(count) + " " + name + "s";
    }

    /** The amount, once it is clear that a unit was given exactly if the axis holds dates. */
    double along(boolean dates, String flag) {
        UsageException.unless(timed || !dates, flag + " measures dates, so it needs a unit, such as 90d or 52w");
        UsageException.unless(
                dates || !timed,
                flag + " has a unit of time, but measures plain or standardized numbers; leave the unit out");
        return amount;
    }
}
