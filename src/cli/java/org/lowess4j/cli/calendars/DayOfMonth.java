package org.lowess4j.cli.calendars;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;

/** Where monthly dates fall in their months: on one day or on the last, or on the nearest working day. */
final class DayOfMonth {
    /** Every month has this day, and a later one may be its last. */
    private static final int SHORTEST_MONTH = 28;

    /** Weekends and holidays move a date by up to so many days, and a last one by a day more. */
    private static final int MOVED_DAYS = 3;

    final int usualDay;
    private final boolean atEnds;
    private final boolean avoidsWeekends;
    private final boolean oftenMoves;

    /** There is at least one. */
    DayOfMonth(List<LocalDate> dates) {
        int count = dates.size();
        this.usualDay =
                dates.stream().mapToInt(LocalDate::getDayOfMonth).sorted().toArray()[count / 2];
        long lastOnes = dates.stream()
                .filter(date -> daysLeft(date) == 0
                        || date.equals(weekdayFrom(YearMonth.from(date).atEndOfMonth(), -1)))
                .count();
        this.atEnds = lastOnes > 0.8 * count;
        long moved = dates.stream()
                .filter(date -> !date.equals(plainDateIn(YearMonth.from(date))))
                .count();
        this.avoidsWeekends = moved > 0 && dates.stream().noneMatch(DayOfMonth::isWeekend);
        this.oftenMoves = moved > Math.max(1, count / 10);
    }

    static boolean isWeekend(LocalDate date) {
        return date.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0;
    }

    LocalDate in(YearMonth month) {
        return avoidsWeekends
                ? weekdayFrom(plainDateIn(month), usualDay >= SHORTEST_MONTH ? -1 : 1)
                : plainDateIn(month);
    }

    boolean allows(LocalDate date) {
        YearMonth month = YearMonth.from(date);
        int offset = Math.abs(date.getDayOfMonth() - plainDateIn(month).getDayOfMonth());
        boolean mayBeLast = usualDay >= SHORTEST_MONTH && daysLeft(date) <= (oftenMoves ? MOVED_DAYS + 1 : 0);
        return offset <= (oftenMoves ? MOVED_DAYS : 0) || mayBeLast || date.equals(in(month));
    }

    private LocalDate plainDateIn(YearMonth month) {
        return atEnds ? month.atEndOfMonth() : month.atDay(Math.min(usualDay, month.lengthOfMonth()));
    }

    private static int daysLeft(LocalDate date) {
        return date.lengthOfMonth() - date.getDayOfMonth();
    }

    private static LocalDate weekdayFrom(LocalDate date, int direction) {
        return isWeekend(date) ? weekdayFrom(date.plusDays(direction), direction) : date;
    }
}
