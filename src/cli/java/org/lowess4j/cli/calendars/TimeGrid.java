package org.lowess4j.cli.calendars;

import static org.lowess4j.cli.cells.Seconds.DAY;
import static org.lowess4j.cli.cells.Seconds.HOUR;
import static org.lowess4j.cli.cells.Seconds.WEEK;
import static org.lowess4j.cli.cells.Seconds.YEAR;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.cells.Seconds;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.cli.support.Words;

/** Places rows on evenly spaced steps: of a number, of a duration, or of calendar months. */
public final class TimeGrid {
    // Numbers such as 2020.083 are rounded, so they may miss a step by this share. A date may miss it by a millisecond.
    private static final double ROUNDED_SHARE = 0.01;
    private static final double ROUNDED_SECONDS = 1e-3;

    // A grid may have this many steps for each row, and a gap may be this many times as long as all the rest.
    private static final int MOST_STEPS_FOR_A_ROW = 20;
    private static final int LONGEST_GAP = 3;

    /** Sums of steps such as 0.1 are rounded to so many digits. */
    private static final MathContext DIGITS = new MathContext(14);

    private static final int LONGEST_ARRAY = 1 << 30;

    // The rows on the grid, in the order of their times, and the step of each.
    final int[] rows;
    final int[] steps;

    private final Column times;
    private final Clock clock;

    /** Null unless the steps are months. */
    private final @Nullable DayOfMonth dayOfMonth;

    private final boolean inMonths;
    private final double step;

    /** Of the rows: on the clock, or in months. */
    private final double[] places;

    private TimeGrid(Column times, int[] timed) {
        this.times = times;
        this.clock = Clock.of(times, timed);
        this.rows = Indices.sorted(timed, clock::at);
        double[] sorted = Arrays.stream(rows).mapToDouble(clock::at).toArray();
        refuseRepeats(sorted);
        this.inMonths = times.kind == Kind.DATE && isMonthly(sorted);
        this.dayOfMonth = inMonths
                ? new DayOfMonth(Arrays.stream(sorted).mapToObj(Seconds::dateOf).toList())
                : null;
        this.places = dayOfMonth == null ? sorted : months(sorted, dayOfMonth);
        this.step = usualGap(places);
        this.steps = count();
    }

    /**
     * The rows with a y make the grid. One without is a step if it lies on a free one, and else a note to be passed
     * over.
     */
    public static TimeGrid of(Column times, double[] y) {
        int[] timed = Indices.where(y.length, row -> !Double.isNaN(times.values()[row]));
        int[] measured =
                Arrays.stream(timed).filter(row -> !Double.isNaN(y[row])).toArray();
        if (measured.length == timed.length) {
            return new TimeGrid(times, timed).ofLimitedSize();
        }
        TimeGrid ofValues;
        try {
            ofValues = new TimeGrid(times, measured);
        } catch (DataException uneven) {
            try {
                return new TimeGrid(times, timed).ofLimitedSize();
            } catch (DataException alsoUneven) {
                throw uneven;
            }
        }
        Set<Double> taken = new HashSet<>();
        Arrays.stream(ofValues.steps).forEach(step -> taken.add((double) step));
        int[] kept = Arrays.stream(timed)
                .filter(row -> {
                    double step = ofValues.stepOf(row);
                    return !Double.isNaN(y[row]) || (!Double.isNaN(step) && taken.add(step));
                })
                .toArray();
        // So many are no notes: they show a finer grid than the values do.
        boolean isFiner = 2 * (timed.length - kept.length) >= measured.length;
        return new TimeGrid(times, isFiner ? timed : kept).ofLimitedSize();
    }

    /** A value for each step, from those of the rows; NaN where there is no row. */
    public double[] atSteps(double[] atRows) {
        return Indices.spread(Indices.gather(atRows, rows), steps, size());
    }

    /** The way back; NaN for a row that is no step. */
    public double[] atRows(double[] atSteps) {
        return Indices.spread(Indices.gather(atSteps, steps), rows, times.size());
    }

    public int size() {
        return steps[steps.length - 1] + 1;
    }

    /** The time of any step, on the grid's clock. A month without a row has its date on the usual day. */
    double onClock(int index) {
        int last = rows.length - 1;
        int further = index - steps[last];
        if (dayOfMonth == null) {
            double time = places[last] + further * (times.kind.isTimed() ? step : unit());
            return times.kind.isTimed() ? time : new BigDecimal(time, DIGITS).doubleValue();
        }
        YearMonth month = YearMonth.of(0, 1).plusMonths((long) (places[last] + further * step));
        return Seconds.of(dayOfMonth.in(month)) + clock.timeOfDay(rows[last]);
    }

    /** The value of x at a step after the last row, whose offset it keeps. */
    public double timeAt(int index) {
        return onClock(index) - clock.ahead(rows[rows.length - 1]);
    }

    /** The seconds in a step; 0 for months, and for times that are no dates. */
    double secondsInStep() {
        return times.kind == Kind.DATE && !inMonths ? step : 0;
    }

    boolean isInMonths() {
        return inMonths;
    }

    boolean isOnLocalClock() {
        return clock.isLocal();
    }

    /** The steps in a year of months or weeks, a week of days, or a day of shorter steps. */
    public int usualPeriod() {
        double period =
                !times.kind.isTimed() ? 0 : inMonths ? 12 / step : step == WEEK ? 52 : step == DAY ? 7 : DAY / step;
        if (period < 2 || !isWhole(period)) {
            throw new DataException("give --period, since there is no obvious one for "
                    + (times.kind.isTimed() ? "steps of " + describeStep() : "rows without dates" + adviceOnNumbers()));
        }
        return (int) Math.rint(period);
    }

    /** The steps in a period that the user wrote as a duration. */
    public int stepsIn(String written, double seconds) {
        UsageException.unless(
                times.kind.isTimed(),
                "--period " + written + " has a unit of time, but --x holds no dates; give a number of steps"
                        + adviceOnNumbers());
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

    public String describeStep() {
        if (!times.kind.isTimed()) {
            return Numbers.text(new BigDecimal(step, new MathContext(12)).doubleValue());
        }
        String length =
                !inMonths ? new Width(step, true).describe() : step == 1 ? "month" : Numbers.text(step) + " months";
        return Character.isDigit(length.charAt(0)) ? length : "1 " + length;
    }

    /** All steps together give their length more exactly than one rounded gap does. */
    private double unit() {
        return rows.length < 2 ? step : (places[rows.length - 1] - places[0]) / steps[rows.length - 1];
    }

    /** For any row with a time; NaN if it is off the grid. */
    private double stepOf(int row) {
        double place = inMonths ? monthOf(Seconds.dateOf(clock.at(row))) : clock.at(row);
        int found = Arrays.binarySearch(places, place);
        int near = Math.min(places.length - 1, found >= 0 ? found : -found - 1);
        double gap = (place - places[near]) / unit();
        boolean isOff = isOff(gap, unit()) || (dayOfMonth != null && !dayOfMonth.allows(Seconds.dateOf(clock.at(row))));
        return isOff ? Double.NaN : steps[near] + Math.rint(gap);
    }

    private boolean isOff(double gap, double unit) {
        double slack = inMonths
                ? 1e-9
                : times.kind.isTimed()
                        ? Math.min(ROUNDED_SHARE, ROUNDED_SECONDS / unit)
                        : 2 * ROUNDED_SHARE * Math.min(10, Math.abs(gap));
        return Math.abs(gap - Math.rint(gap)) > slack;
    }

    private void refuseRepeats(double[] sorted) {
        int[] repeats = IntStream.range(1, sorted.length)
                .filter(i -> sorted[i] == sorted[i - 1])
                .toArray();
        if (repeats.length > 0) {
            boolean mayBeAutumn = times.kind == Kind.DATE
                    && times.hasTimesOfDay()
                    && Arrays.stream(repeats).allMatch(i -> isAtNight(rows[i]));
            throw fault(
                    repeats[0],
                    "occurs more than once; "
                            + (mayBeAutumn
                                    ? "if the clocks went back from summer time then, write the times in UTC or with their offsets; else "
                                    : "")
                            + "keep one row for it, or separate the series with --by");
        }
    }

    /** Clocks go back between midnight and four. */
    private boolean isAtNight(int row) {
        return (clock.timeOfDay(row) + HOUR) % DAY <= 5 * HOUR;
    }

    /** Whether the usual gap is some months, and not a fixed number of days that is nearly as long. */
    private static boolean isMonthly(double[] sorted) {
        double[] gaps = gaps(sorted);
        double usual = gaps.length == 0 ? 0 : gaps[(gaps.length - 1) / 2];
        double months = usual / (YEAR / 12);
        boolean inWeeks = Arrays.stream(gaps).allMatch(gap -> gap % WEEK == 0);
        boolean inThirties = Arrays.stream(gaps).allMatch(gap -> gap % (30 * DAY) == 0);
        return usual >= 28 * DAY && Math.abs(months - Math.rint(months)) < 0.1 && !inWeeks && !inThirties;
    }

    private double[] months(double[] sorted, DayOfMonth day) {
        return Indices.generate(sorted.length, i -> {
            if (!day.allows(Seconds.dateOf(sorted[i]))) {
                throw fault(
                        i,
                        "is off the grid of months, whose dates fall on day " + day.usualDay
                                + "; correct or remove it");
            }
            return monthOf(Seconds.dateOf(sorted[i]));
        });
    }

    private static double monthOf(LocalDate date) {
        return (double) date.getLong(ChronoField.PROLEPTIC_MONTH);
    }

    /** The shortest gap that is common: a stray time makes only two short ones. */
    private static double usualGap(double[] places) {
        double[] gaps = gaps(places);
        return gaps.length == 0 ? 1 : gaps[Math.min((gaps.length - 1) / 2, Math.max(2, gaps.length / 10))];
    }

    private int[] count() {
        double[] counts = new double[places.length];
        for (int i = 1; i < places.length; i++) {
            // The steps so far give the step more exactly than one rounded gap does.
            double unit = counts[i - 1] < 10 ? step : (places[i - 1] - places[0]) / counts[i - 1];
            double gap = (places[i] - places[i - 1]) / unit;
            if (gap < 0.5 || isOff(gap, unit)) {
                boolean firstIsOff = i == 1 && places.length > 2 && isWhole((places[2] - places[1]) / step);
                throw fault(
                        firstIsOff ? 0 : i,
                        "is off the grid of the others, whose step is " + describeStep()
                                + "; correct or remove it, or leave --x out to take the rows as they come"
                                + adviceOnNumbers());
            }
            counts[i] = counts[i - 1] + Math.rint(gap);
        }
        return Arrays.stream(counts).mapToInt(count -> (int) count).toArray();
    }

    private TimeGrid ofLimitedSize() {
        int widest = 1;
        for (int i = 1; i < places.length; i++) {
            widest = places[i] - places[i - 1] > places[widest] - places[widest - 1] ? i : widest;
        }
        double total = Math.rint((places[rows.length - 1] - places[0]) / step);
        double longest = places.length < 2 ? 0 : Math.rint((places[widest] - places[widest - 1]) / step);
        if (total > Math.min(LONGEST_ARRAY, (double) MOST_STEPS_FOR_A_ROW * places.length)
                || (longest > 1 && longest > LONGEST_GAP * (total - longest))) {
            throw fault(
                    2 * widest < places.length ? widest - 1 : widest,
                    "lies " + Numbers.text(longest) + " steps from the next row, which makes a grid of "
                            + Numbers.text(total + 1) + " steps for " + places.length
                            + " rows; correct or remove it");
        }
        return this;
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

    /** Row numbers are none of the file's columns. */
    private String adviceOnNumbers() {
        return times.kind.isTimed() || times.position().isEmpty()
                ? ""
                : "; if these numbers are years, day numbers or seconds, give --x-type date";
    }

    private DataException fault(int index, String problem) {
        return new DataException("in column " + Words.quote(times.name) + ", "
                + times.format().apply(times.values()[rows[index]]) + " " + problem);
    }
}
