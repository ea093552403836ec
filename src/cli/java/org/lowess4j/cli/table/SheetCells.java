package org.lowess4j.cli.table;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.table.Delimiter.Row;
import org.lowess4j.cli.table.ReadOptions.Decimal;

/** Writes a sheet's cells as the texts that a CSV file would hold, so that one set of rules reads both. */
final class SheetCells {
    /** Quoted and escaped text, padding, and brackets other than those of elapsed time. */
    private static final Pattern LITERAL =
            Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|standard", Pattern.CASE_INSENSITIVE);

    /** The day number of the year 10000. */
    private static final double LAST_DAY = 2_958_466;

    private enum Format {
        NUMBER,
        DATE,
        TIME
    }

    private final boolean from1904;
    private final boolean decimalComma;
    private final Map<String, Format> formats = new HashMap<>();

    SheetCells(boolean from1904, @Nullable Decimal decimal) {
        this.from1904 = from1904;
        this.decimalComma = decimal == Decimal.COMMA;
    }

    Row of(org.dhatim.fastexcel.reader.Row row) {
        List<String> texts = new ArrayList<>(row.getCellCount());
        for (Cell cell : row) {
            texts.add(cell == null ? "" : text(cell));
        }
        // The library counts rows that state no number from 0, but places their cells right.
        long line = row.stream()
                .filter(Objects::nonNull)
                .mapToLong(cell -> cell.getAddress().getRow() + 1L)
                .findFirst()
                .orElse(0);
        return new Row(line, texts, false);
    }

    /** A formula gives the value that it had when the file was saved. */
    private String text(Cell cell) {
        if (cell.getValue() instanceof BigDecimal stored) {
            double number = stored.doubleValue();
            Format format = formatOf(cell);
            if (format == Format.TIME && number >= 0 && number < 400) {
                return TimesOfDay.format(Math.rint(number * Seconds.DAY * 1000) / 1000);
            }
            return format != Format.NUMBER && Math.abs(number) < LAST_DAY ? date(number) : number(number);
        }
        if (cell.getValue() instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        boolean neverComputed = cell.getType() == CellType.FORMULA
                && cell.getValue() == null
                && cell.getFormula() != null
                && !cell.getFormula().contains("\"\"");
        return neverComputed ? "=" + cell.getFormula() : cell.getText();
    }

    /** The 1900 system counts a February 29 that never was. */
    private String date(double days) {
        LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days >= 1 && days < 60 ? 31 : 30);
        LocalDateTime time = zero.atStartOfDay().plus(Math.round(days * Seconds.DAY * 1000), ChronoUnit.MILLIS);
        return time.toString().replaceFirst("T00:00$", "");
    }

    /** A fourth decimal keeps 1.234 from passing for a thousand. */
    private String number(double value) {
        String text = TableWriter.number(value);
        text = text.length() > 4 && text.charAt(text.length() - 4) == '.' && !text.contains("E") ? text + "0" : text;
        return decimalComma ? text.replace('.', ',') : text;
    }

    private Format formatOf(Cell cell) {
        Integer id = cell.getDataFormatId();
        if (cell.getDataFormatString() == null) {
            // The built-in dates and times of East Asian editions have no pattern.
            return id != null && (id == 32 || id == 33)
                    ? Format.TIME
                    : id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)) ? Format.DATE : Format.NUMBER;
        }
        return formats.computeIfAbsent(cell.getDataFormatString(), pattern -> {
            String letters = LITERAL.matcher(pattern).replaceAll("").toLowerCase(Locale.ROOT);
            return letters.matches(".*([yd]|mmm).*")
                    ? Format.DATE
                    : letters.matches(".*[hs].*") ? Format.TIME : Format.NUMBER;
        });
    }
}
