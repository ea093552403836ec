package org.lowess4j.cli.calendars;

import static org.lowess4j.cli.cells.Seconds.DAY;
import static org.lowess4j.cli.cells.Seconds.HOUR;
import static org.lowess4j.cli.cells.Seconds.WEEK;
import static org.lowess4j.cli.cells.Seconds.YEAR;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.support.UsageException;

/** A length along x or time: a bare number, or a number of seconds if it was given with a unit. */
public record Width(double amount, boolean timed) {
    private static final Pattern FORM =
            Pattern.compile("(\\+?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?) ?(ms|s|min|h|d|w|y|)");
    private static final Map<String, Double> SECONDS =
            Map.of("ms", 1e-3, "min", 60.0, "h", HOUR, "d", DAY, "w", WEEK, "y", YEAR);

    /** Empty unless the text is a positive length. */
    public static Optional<Width> parse(String text) {
        Matcher form = FORM.matcher(text);
        double number = form.matches() ? Double.parseDouble(form.group(1)) : Double.NaN;
        return number > 0 && number < 1e300
                ? Optional.of(new Width(
                        number * SECONDS.getOrDefault(form.group(2), 1.0),
                        !form.group(2).isEmpty()))
                : Optional.empty();
    }

    /** In the largest unit that it is a whole number of: "year", "10 years", "90 minutes". */
    public String describe() {
        double[] lengths = {YEAR, WEEK, DAY, HOUR, 60, 1};
        int unit = IntStream.range(0, lengths.length)
                .filter(i -> amount % lengths[i] == 0)
                .findFirst()
                .orElse(lengths.length - 1);
        double count = Math.rint(amount / lengths[unit] * 1e6) / 1e6;
        String name = List.of("year", "week", "day", "hour", "minute", "second").get(unit);
        return !timed ? Numbers.text(amount) : count == 1 ? name : Numbers.text(count) + " " + name + "s";
    }

    /** The amount, once it is clear that a unit was given exactly if the axis holds dates. */
    public double along(boolean dates, String flag) {
        UsageException.unless(timed || !dates, flag + " measures dates, so it needs a unit, such as 90d or 52w");
        UsageException.unless(
                dates || !timed,
                flag + " has a unit of time, but measures plain or standardized numbers; leave the unit out");
        return amount;
    }
}
