package org.lowess4j.cli;

import static org.lowess4j.cli.table.Seconds.DAY;
import static org.lowess4j.cli.table.Seconds.HOUR;
import static org.lowess4j.cli.table.Seconds.WEEK;
import static org.lowess4j.cli.table.Seconds.YEAR;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.TableWriter;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;

/** Places rows on evenly spaced steps: of a number, of a duration, or of calendar months. */
final class TimeGrid {
    /** Numbers such as 2020.083 are rounded, so they may miss a step by this share. A date may miss it by a millisecond. */
    private static final double ROUNDED_SHARE = 0.01, ROUNDED_SECONDS = 1e-3;

    /** A grid may have this many steps for each row, and a gap may be this many times as long as all the rest. */
    private static final int MOST_STEPS_FOR_A_ROW = 20, LONGEST_GAP = 3;

    /** The rows that have a time, in its order, and the step of each. */
    final int[] rows, steps;

    private final Column times;
    private final boolean inMonths;
    private final double step;

    TimeGrid(Column times) {
        double[] all = times.values();
        this.times = times;
        this.rows = Indexing.where(all.length, row -> !Double.isNaN(all[row]));
        double[] sorted = Indexing.gather(all, rows);
        IndexSort.sort(sorted, rows);
        refuseRepeats(sorted);
        this.inMonths = times.kind == Column.Kind.DATE && isMonthly(sorted);
        double[] places = inMonths ? months(sorted) : sorted;
        this.step = usualGap(places);
        this.steps = count(places);
    }

    /** Without a column of times, the rows are the steps. */
    static Column timesOf(Group group) {
        return group.x().isEmpty()
                ? Column.numbers("row", Indexing.evenlySpaced(1, group.table.rows(), group.table.rows()))
                : group.x().get(0);
    }

    int size() {
        return steps[steps.length - 1] + 1;
    }

    /** The steps in a year of months or weeks, a week of days, or a day of shorter steps. */
    int usualPeriod() {
        double period =
                !times.kind.isTimed() ? 0 : inMonths ? 12 / step : step == WEEK ? 52 : step == DAY ? 7 : DAY / step;
        if (period < 2 || !isWhole(period)) {
            throw new DataException("give --period, since there is no obvious one for "
                    + (times.kind.isTimed() ? "steps of " + describeStep() : "rows without dates"));
        }
        return (int) Math.rint(period);
    }

    /** The steps in a period that the user wrote as a duration. */
    int stepsIn(String written, double seconds) {
        UsageException.unless(
                times.kind.isTimed(),
                "--period " + written + " has a unit of time, but --x holds no dates; give a number of steps");
        double period = (inMonths ? 12 * seconds / YEAR : seconds) / step;
        if (!isWhole(period) || Math.rint(period) < 2) {
            throw new DataException("--period " + written + " is "
                    + new BigDecimal(period, new MathContext(6))
                            .stripTrailingZeros()
                            .toPlainString() + " steps of " + describeStep()
                    + ", but must be a whole number of at least 2"
                    + (period < 2 ? "" : "; take " + Math.round(period) + ", though the season then drifts a little"));
        }
        return (int) Math.rint(period);
    }

    String describeStep() {
        if (!times.kind.isTimed()) {
            return TableWriter.number(new BigDecimal(step, new MathContext(12)).doubleValue());
        }
        double[] lengths = {WEEK, DAY, HOUR, 60, 1};
        int unit = IntStream.range(0, lengths.length)
                .filter(i -> step % lengths[i] == 0)
                .findFirst()
                .orElse(lengths.length - 1);
        double count = inMonths ? step : Math.rint(step / lengths[unit] * 1e6) / 1e6;
        return TableWriter.number(count) + " "
                + (inMonths
                        ? "month"
                        : List.of("week", "day", "hour", "minute", "second").get(unit)) + (count == 1 ? "" : "s");
    }

    private void refuseRepeats(double[] sorted) {
        for (int i = 1; i < sorted.length; i++) {
            if (sorted[i] == sorted[i - 1]) {
                throw fault(i, "occurs more than once; keep one row for it, or separate the series with --by");
            }
        }
    }

    /** Whether the usual gap is some months, and not a fixed number of days that is nearly as long. */
    private static boolean isMonthly(double[] sorted) {
        double[] gaps = gaps(sorted);
        double usual = gaps.length == 0 ? 0 : gaps[(gaps.length - 1) / 2], months = usual / (YEAR / 12);
        boolean inWeeks = Arrays.stream(gaps).allMatch(gap -> gap % WEEK == 0),
                inThirties = Arrays.stream(gaps).allMatch(gap -> gap % (30 * DAY) == 0);
        return usual >= 28 * DAY && Math.abs(months - Math.rint(months)) < 0.1 && !inWeeks && !inThirties;
    }

    /** Each date's month. All fall on one day of it; or if many do not, within three days, as first working days do. */
    private double[] months(double[] sorted) {
        LocalDate[] dates = Arrays.stream(sorted)
                .mapToObj(time -> LocalDate.ofEpochDay(Math.round(Math.floor(time / DAY))))
                .toArray(LocalDate[]::new);
        int usualDay =
                Arrays.stream(dates).mapToInt(LocalDate::getDayOfMonth).sorted().toArray()[dates.length / 2];
        boolean wanders =
                Arrays.stream(dates).filter(date -> offset(date, usualDay) != 0).count()
                        > Math.max(1, dates.length / 10);
        for (int i = 0; i < dates.length; i++) {
            if (Math.abs(offset(dates[i], usualDay)) > (wanders ? 3 : 0)) {
                throw fault(
                        i, "is off the grid of months, whose dates fall on day " + usualDay + "; correct or remove it");
            }
        }
        return Arrays.stream(dates)
                .mapToDouble(date -> (double) date.getLong(ChronoField.PROLEPTIC_MONTH))
                .toArray();
    }

    /** A month's last day stands for any later one. */
    private static int offset(LocalDate date, int usualDay) {
        return usualDay >= 28 && date.getDayOfMonth() == date.lengthOfMonth() ? 0 : date.getDayOfMonth() - usualDay;
    }

    /** The shortest gap that is common: a stray time makes only two short ones. */
    private static double usualGap(double[] places) {
        double[] gaps = gaps(places);
        return gaps.length == 0 ? 1 : gaps[Math.min((gaps.length - 1) / 2, Math.max(2, gaps.length / 10))];
    }

    private int[] count(double[] places) {
        double[] counts = new double[places.length];
        int widest = 1;
        for (int i = 1; i < places.length; i++) {
            // The steps so far give the step more exactly than one rounded gap does.
            double unit = counts[i - 1] < 10 ? step : (places[i - 1] - places[0]) / counts[i - 1],
                    gap = (places[i] - places[i - 1]) / unit;
            double slack = inMonths
                    ? 0
                    : times.kind.isTimed() ? Math.min(ROUNDED_SHARE, ROUNDED_SECONDS / unit) : 2 * ROUNDED_SHARE;
            if (gap < 0.5 || Math.abs(gap - Math.rint(gap)) > slack * (times.kind.isTimed() ? 1 : Math.min(10, gap))) {
                boolean firstIsOff = i == 1 && places.length > 2 && isWhole((places[2] - places[1]) / step);
                throw fault(
                        firstIsOff ? 0 : i,
                        "is off the grid of the others, whose step is " + describeStep() + "; correct or remove it, "
                                + (times.kind.isTimed() ? "" : "give --x-type date if these are dates, ")
                                + "or leave --x out to take the rows as they come");
            }
            counts[i] = counts[i - 1] + Math.rint(gap);
            widest = counts[i] - counts[i - 1] > counts[widest] - counts[widest - 1] ? i : widest;
        }
        double total = counts[counts.length - 1], longest = places.length < 2 ? 0 : counts[widest] - counts[widest - 1];
        if (total > Math.min(Checks.MAX_ARRAY_LENGTH / 2.0, (double) MOST_STEPS_FOR_A_ROW * places.length)
                || (longest > 1 && longest > LONGEST_GAP * (total - longest))) {
            throw fault(
                    2 * widest < places.length ? widest - 1 : widest,
                    "lies " + TableWriter.number(longest) + " steps from the next row, which makes a grid of "
                            + TableWriter.number(total + 1) + " steps for " + places.length
                            + " rows; correct or remove it");
        }
        return Arrays.stream(counts).mapToInt(count -> (int) count).toArray();
    }

    /** In rising order. */
    private static double[] gaps(double[] sorted) {
        return IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .sorted()
                .toArray();
    }

    private static boolean isWhole(double count) {
        return Math.abs(count - Math.rint(count)) <= 1e-6 * Math.min(count, 1000);
    }

    private DataException fault(int index, String problem) {
        return new DataException("in column " + DataException.quote(times.name) + ", "
                + TableWriter.format(times).apply(times.values()[rows[index]]) + " " + problem);
    }
}
