package org.lowess4j.cli;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.Delimiter;
import org.lowess4j.cli.table.Missing;
import org.lowess4j.cli.table.ReadOptions;
import org.lowess4j.cli.table.ReadOptions.DateOrder;
import org.lowess4j.cli.table.ReadOptions.Decimal;
import org.lowess4j.internal.support.Checks;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which file to read, and how. */
final class FileOptions {
    private enum Codes {
        MISSING,
        KEEP
    }

    @Parameters(
            paramLabel = "FILE",
            description = "A table: text, gzipped or not, or an .xlsx workbook; - is standard input.")
    String file;

    @Option(
            names = "--na",
            paramLabel = "TEXT",
            description = "One more mark of a missing value, such as 0 or LOD. Repeat it for several.")
    private List<String> missing = new ArrayList<>();

    @Option(
            names = "--fill-codes",
            paramLabel = "HOW",
            description =
                    "A y of all nines, such as -99.9 or 9999, that lies far from the rest: missing (default), or keep.")
    private Codes fillCodes = Codes.MISSING;

    @Option(
            names = "--header",
            paramLabel = "LINE",
            description = "The line of the names, counted from 1, or 0 for none. Default: found from the file.")
    private @Nullable Integer header;

    @Option(
            names = "--skip",
            paramLabel = "LINES",
            description = "Leave out this many lines at the top, except the one that --header names.")
    private int skip;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "A workbook's sheet. Default: the one that has the columns.")
    private @Nullable String sheet;

    @Option(
            names = "--delimiter",
            paramLabel = "NAME",
            description =
                    "comma, semicolon, tab, pipe, spaces, or aligned (two or more spaces). Default: found from the file.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma. Default: found from the file.")
    private @Nullable String decimal;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd. Default: found from the file.")
    private @Nullable String dateOrder;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Default: UTF-8, UTF-16 or Windows-1252, found from the file.")
    private @Nullable String encoding;

    ReadOptions readOptions(int threads) {
        UsageException.guard(
                () -> Checks.atLeast("--skip", skip, 0) + Checks.atLeast("--header", header == null ? 0 : header, 0));
        Map<String, Decimal> marks =
                Map.of("point", Decimal.POINT, ".", Decimal.POINT, "comma", Decimal.COMMA, ",", Decimal.COMMA);
        Map<String, DateOrder> orders = Map.of("dmy", DateOrder.DMY, "mdy", DateOrder.MDY, "ymd", DateOrder.YMD);
        return new ReadOptions(
                choose(
                        "--encoding",
                        encoding,
                        FileOptions::charset,
                        "an encoding that Java knows, such as UTF-8 or windows-1251"),
                choose("--delimiter", delimiter, Delimiter::named, "comma, semicolon, tab, pipe, spaces or aligned"),
                choose("--decimal", decimal, name -> Optional.ofNullable(marks.get(name)), "point or comma"),
                choose("--date-order", dateOrder, name -> Optional.ofNullable(orders.get(name)), "dmy, mdy or ymd"),
                new Missing(missing, fillCodes == Codes.MISSING),
                header,
                skip,
                sheet,
                threads);
    }

    private static <T> @Nullable T choose(
            String flag, @Nullable String name, Function<String, Optional<T>> lookup, String allowed) {
        return name == null
                ? null
                : lookup.apply(name.toLowerCase(Locale.ROOT))
                        .orElseThrow(() -> new UsageException(
                                flag + " is " + DataException.quote(name) + ", but must be " + allowed));
    }

    private static Optional<Charset> charset(String name) {
        try {
            return Optional.of(Charset.forName(name));
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }
}
