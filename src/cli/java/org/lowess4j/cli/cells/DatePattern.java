package org.lowess4j.cli.cells;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.cli.support.Words;

/** The form of date that --date-format gives. A period stands at its start. */
public final class DatePattern {
    /** No two of its fields are alike, and none is at its least. */
    private static final ZonedDateTime SAMPLE =
            ZonedDateTime.of(2021, 11, 23, 14, 47, 39, 123_000_000, ZoneId.of("UTC"));

    public final String pattern;

    /** Dates, or times of day. */
    public final Kind kind;

    private final DateTimeFormatter formatter;

    /** Refuses a pattern that would lose a field, as hh does without a. */
    public DatePattern(String pattern) {
        this.pattern = pattern;
        try {
            this.formatter = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .parseDefaulting(ChronoField.ERA, 1)
                    .toFormatter(Locale.US)
                    .withResolverStyle(ResolverStyle.STRICT);
            String sample = formatter.format(SAMPLE);
            TemporalAccessor fields = formatter.parse(sample);
            this.kind = fields.isSupported(ChronoField.YEAR) ? Kind.DATE : Kind.TIME;
            if (!formatter.format(resolve(fields)).equals(sample)
                    || !(kind == Kind.DATE || fields.isSupported(ChronoField.HOUR_OF_DAY))) {
                throw refusal("it does not give a date with its year, or a time of day");
            }
        } catch (IllegalArgumentException | DateTimeException invalid) {
            throw refusal(Words.printable(String.valueOf(invalid.getMessage())));
        }
    }

    /** Null if the text has another form. A time of day lies on the first day of 1970. */
    public @Nullable ZonedDateTime parse(String text) {
        try {
            return resolve(formatter.parse(text));
        } catch (DateTimeException otherForm) {
            return null;
        }
    }

    private ZonedDateTime resolve(TemporalAccessor fields) {
        LocalDate date = fields.query(TemporalQueries.localDate());
        if (date == null) {
            int firstOfQuarter = 3 * get(fields, IsoFields.QUARTER_OF_YEAR, 1) - 2;
            date = LocalDate.of(
                    get(fields, ChronoField.YEAR, 1970), get(fields, ChronoField.MONTH_OF_YEAR, firstOfQuarter), 1);
        }
        LocalTime time = Objects.requireNonNullElse(
                fields.query(TemporalQueries.localTime()),
                LocalTime.of(get(fields, ChronoField.HOUR_OF_DAY, 0), get(fields, ChronoField.MINUTE_OF_HOUR, 0)));
        // An offset settles the hour that a zone repeats.
        ZoneId zone = Objects.requireNonNullElse(fields.query(TemporalQueries.zone()), SAMPLE.getZone());
        return fields.isSupported(ChronoField.INSTANT_SECONDS)
                ? Instant.from(fields).atZone(zone)
                : ZonedDateTime.of(date, time, zone);
    }

    private static int get(TemporalAccessor fields, TemporalField field, int otherwise) {
        return fields.isSupported(field) ? (int) fields.getLong(field) : otherwise;
    }

    private UsageException refusal(String reason) {
        return new UsageException(
                "--date-format is " + Words.quote(pattern) + ", but " + reason
                        + "; write yyyy for the year, MM for the month, dd for the day, HH for the hour and mm for the minute, and other letters in single quotes");
    }
}
