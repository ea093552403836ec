package org.lowess4j.cli.tables;

import static org.lowess4j.cli.cells.Seconds.DAY;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.lowess4j.cli.cells.ClockText;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.cells.Row;
import org.lowess4j.cli.cells.Seconds;
import org.lowess4j.cli.cells.Typed;

/**
 * Turns a sheet's rows into ours. Numbers, dates and times keep their values, and get the text that we would print for
 * them.
 */
final class SheetCells {
    /** Quoted and escaped text, padding, and brackets other than those of elapsed time. */
    private static final Pattern LITERAL =
            Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|standard", Pattern.CASE_INSENSITIVE);

    // The day number of the year 10000, and the days of the longest time.
    private static final double LAST_DAY = 2_958_466;
    private static final double LONGEST_TIME = 400;

    private final boolean from1904;
    private final Map<String, Kind> formats = new HashMap<>();

    SheetCells(boolean from1904) {
        this.from1904 = from1904;
    }

    Row of(org.dhatim.fastexcel.reader.Row row) {
        List<String> texts = new ArrayList<>(row.getCellCount());
        Map<Integer, Typed> typed = new HashMap<>();
        long line = 0;
        for (Cell cell : row) {
            if (cell != null && cell.getValue() instanceof BigDecimal stored) {
                Typed value = valueOf(stored.doubleValue(), kindOf(cell));
                typed.put(texts.size(), value);
                texts.add(textOf(value));
            } else {
                texts.add(cell == null ? "" : textOf(cell));
            }
            // The library counts rows that state no number from 0, but places their cells right.
            line = cell == null || line > 0 ? line : cell.getAddress().getRow() + 1L;
        }
        return new Row(line, texts, false, typed);
    }

    private Typed valueOf(double number, Kind format) {
        double seconds = Math.rint(number * DAY * 1000) / 1000;
        if (format == Kind.TIME && number >= 0 && number < LONGEST_TIME) {
            return new Typed(Kind.TIME, seconds);
        }
        // The 1900 system counts a February 29 that never was.
        LocalDate zero =
                from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, number >= 1 && number < 60 ? 31 : 30);
        return format != Kind.NUMBER && Math.abs(number) < LAST_DAY
                ? new Typed(Kind.DATE, Math.rint((Seconds.of(zero) + seconds) * 1000) / 1000)
                : new Typed(Kind.NUMBER, number);
    }

    private static String textOf(Typed cell) {
        return switch (cell.kind()) {
            case TIME -> ClockText.format(cell.value());
            case DATE ->
                LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.round(cell.value() * 1000)), ZoneOffset.UTC)
                        .toString()
                        .replace("T00:00", cell.value() % DAY == 0 ? "" : "T00:00");
            default -> Numbers.text(cell.value());
        };
    }

    /** A formula gives the value that it had when the file was saved. */
    private static String textOf(Cell cell) {
        if (cell.getValue() instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        boolean neverComputed = cell.getType() == CellType.FORMULA
                && cell.getValue() == null
                && cell.getFormula() != null
                && !cell.getFormula().contains("\"\"");
        return neverComputed ? "=" + cell.getFormula() : cell.getText();
    }

    private Kind kindOf(Cell cell) {
        if (cell.getDataFormatString() == null) {
            // The built-in dates and times of East Asian editions have no pattern.
            int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
            return id == 32 || id == 33
                    ? Kind.TIME
                    : (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Kind.DATE : Kind.NUMBER;
        }
        return formats.computeIfAbsent(cell.getDataFormatString(), pattern -> {
            String letters = LITERAL.matcher(pattern).replaceAll("").toLowerCase(Locale.ROOT);
            return letters.matches(".*([yd]|mmm).*")
                    ? Kind.DATE
                    : letters.matches(".*[hs].*") ? Kind.TIME : Kind.NUMBER;
        });
    }
}
