package org.lowess4j.cli.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.Decimal;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.cells.Quantity;
import org.lowess4j.cli.support.Words;

/** A column of numbers, read under each decimal convention that all of its cells allow. */
final class NumberColumn {
    private final RawColumn raw;
    private final Map<Decimal, double[]> readings = new EnumMap<>(Decimal.class);

    /** Whether the mark matters, and was left to be found. */
    private final boolean isOpen;

    /** The comma is tried only once the point has failed, or someone asks. */
    private boolean triedComma;

    private Units units = new Units();
    private boolean hasTrailingMinus;

    NumberColumn(RawColumn raw, @Nullable Decimal given) {
        this.raw = raw;
        this.isOpen = given == null && raw.hasDecimalMark();
        int furthest = read(given == null ? Decimal.POINT : given);
        if (readings.isEmpty() && isOpen) {
            furthest = Math.max(furthest, read(Decimal.COMMA));
        }
        if (readings.isEmpty()) {
            if (Quantity.parse(raw.get(furthest)) == null && !Cells.isNumber(raw.get(furthest))) {
                throw raw.unreadable(furthest, "is not a number");
            }
            throw raw.fault(
                    furthest,
                    given == null
                            ? "has another decimal separator than the cells above it; use one throughout"
                            : "is not a number under the --decimal given");
        }
    }

    /** For the summary. It refuses mixed units. */
    List<String> notes() {
        String unit = units.checked(raw);
        List<String> notes = new ArrayList<>();
        if (!unit.isEmpty()) {
            notes.add(raw.title()
                    + (unit.equals(Quantity.TRUTH)
                            ? " read as 1 for TRUE and 0 for FALSE"
                            : " is in " + Words.quote(unit)));
        }
        if (hasTrailingMinus) {
            notes.add(raw.title() + " has its minus signs after the numbers");
        }
        return notes;
    }

    boolean needsComma() {
        return isOpen && !readings.containsKey(Decimal.POINT);
    }

    boolean needsPoint() {
        return isOpen && disputedRow() < 0 && !readings.containsKey(Decimal.COMMA);
    }

    /** A row that the two conventions read differently, or −1. */
    int disputedRow() {
        if (isOpen && !triedComma) {
            read(Decimal.COMMA);
        }
        return readings.size() < 2 ? -1 : Arrays.mismatch(readings.get(Decimal.POINT), readings.get(Decimal.COMMA));
    }

    /** The values. What the file's other columns prove settles a column such as 1,234 that reads both ways. */
    double[] values(Set<Decimal> evidence, boolean hasSemicolons) {
        int disputed = evidence.equals(Set.of(Decimal.POINT)) ? -1 : disputedRow();
        if (disputed < 0) {
            return readings.values().iterator().next();
        }
        // Semicolons are the mark of a file from where points separate thousands. Elsewhere 1.234 is plain enough.
        boolean plain = raw.get(disputed).contains(".") && !hasSemicolons && evidence.isEmpty();
        if (evidence.size() != 1 && !plain) {
            throw raw.fault(
                    disputed,
                    "could have a decimal or a thousands separator; settle it with --decimal point or --decimal comma");
        }
        return Objects.requireNonNull(
                readings.get(plain ? Decimal.POINT : evidence.iterator().next()));
    }

    /** Returns the row at which this convention fails, or the number of rows. */
    private int read(Decimal decimal) {
        triedComma |= decimal == Decimal.COMMA;
        double[] values = new double[raw.size()];
        Units seen = new Units();
        for (int row = 0; row < values.length; row++) {
            values[row] = raw.number(row, decimal);
            if (!Double.isNaN(values[row])) {
                seen.see(row, "", values[row]);
            } else if (!raw.isMissing(row)) {
                Quantity dressed = Quantity.parse(raw.get(row));
                values[row] = dressed == null ? Double.NaN : Numbers.parse(dressed.number(), decimal);
                if (dressed == null || Double.isNaN(values[row])) {
                    return row;
                }
                seen.see(row, dressed.unit(), values[row]);
                hasTrailingMinus |= Quantity.hasTrailingMinus(raw.get(row));
            }
        }
        units = seen;
        readings.put(decimal, values);
        return values.length;
    }
}
