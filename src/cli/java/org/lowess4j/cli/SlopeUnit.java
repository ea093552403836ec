package org.lowess4j.cli;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.Column;
import picocli.CommandLine.Option;

/** The length of x that printed slopes refer to. */
final class SlopeUnit {
    private static final String FLAG = "--slope-per";

    @Option(
            names = FLAG,
            paramLabel = "LENGTH",
            converter = Width.Converter.class,
            description = "Give slopes per this length of x, such as 1y or 100. Default: 1, or a second along dates.")
    private @Nullable Width length;

    void check(boolean hasSlopes) {
        UsageException.unless(length == null || hasSlopes, FLAG + " needs --slopes or --band slope");
    }

    /** Among several predictors, a duration applies to those of dates, and a bare number to the others. */
    double along(Column x) {
        return length != null && length.timed() == x.kind.isTimed() ? length.amount() : 1;
    }

    /** For the summary. It refuses a length that suits none of the predictors. */
    Optional<String> describe(List<Column> x) {
        boolean anyTimed = x.stream().anyMatch(column -> column.kind.isTimed()),
                allTimed = x.stream().allMatch(column -> column.kind.isTimed());
        if (length == null) {
            return anyTimed ? Optional.of("slopes per second (" + FLAG + " changes that)") : Optional.empty();
        }
        length.along(length.timed() ? anyTimed : allTimed, FLAG);
        return Optional.of("slopes per " + length.describe()
                + (anyTimed && !length.timed() ? ", and along dates per second" : ""));
    }
}
