package org.lowess4j.cli.flags;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Conventions;
import org.lowess4j.cli.cells.DateOrder;
import org.lowess4j.cli.cells.DatePattern;
import org.lowess4j.cli.cells.Decimal;
import org.lowess4j.cli.cells.Missing;
import org.lowess4j.cli.support.Threads;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.cli.support.Words;
import org.lowess4j.cli.tables.Delimiter;
import org.lowess4j.cli.tables.ReadOptions;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which file to read, and how. */
public final class FileFlags {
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
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--date-format",
            paramLabel = "PATTERN",
            description =
                    "The form of the dates, if it is not known, as Java's DateTimeFormatter takes it: yyyyMMdd:HHmm.")
    private @Nullable String datePattern;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as windows-1252. Default: UTF-8, or what a byte-order mark says.")
    private @Nullable String encoding;

    public String name() {
        return file;
    }

    public ReadOptions options(Threads threads) {
        UsageException.unlessBetween("--skip", skip, 0, Integer.MAX_VALUE);
        UsageException.unlessBetween("--header", header == null ? 0 : header, 0, Integer.MAX_VALUE);
        Map<String, Decimal> marks =
                Map.of("point", Decimal.POINT, ".", Decimal.POINT, "comma", Decimal.COMMA, ",", Decimal.COMMA);
        Conventions conventions = new Conventions(
                new Missing(missing, fillCodes == Codes.MISSING),
                choose("--decimal", decimal, name -> Optional.ofNullable(marks.get(name)), "point or comma"),
                dateOrder,
                datePattern == null ? null : new DatePattern(datePattern),
                null);
        Charset charset = choose(
                "--encoding",
                encoding,
                FileFlags::charset,
                "an encoding that Java knows, such as UTF-8 or windows-1251");
        return new ReadOptions(
                charset == null ? StandardCharsets.UTF_8 : charset,
                choose("--delimiter", delimiter, Delimiter::named, "comma, semicolon, tab, pipe, spaces or aligned"),
                conventions,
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
                        .orElseThrow(() ->
                                new UsageException(flag + " is " + Words.quote(name) + ", but must be " + allowed));
    }

    private static Optional<Charset> charset(String name) {
        try {
            return Optional.of(Charset.forName(name));
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }
}
