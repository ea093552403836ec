package org.lowess4j.cli.tables;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.Decimal;
import org.lowess4j.cli.cells.Missing;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.cells.Quantity;
import org.lowess4j.cli.cells.Row;
import org.lowess4j.cli.support.Indices;

/** Watches the columns that are not read as values, for those whose numbers allow only one decimal mark. */
final class OtherColumns {
    /** A column that has shown its mark is watched for so many rows, in case it holds text after all. */
    private static final int WATCHED_ROWS = 1000;

    private final Header header;
    private final Missing missing;
    private final int[] positions;
    private final @Nullable Decimal[] shown;
    private final boolean[] isRuledOut;
    private long rows;

    OtherColumns(Layout layout, IntPredicate isChosen, Missing missing) {
        this.header = layout.header;
        this.missing = missing;
        this.positions =
                Indices.where(layout.width, position -> !isChosen.test(position) && layout.body.holdsValues(position));
        this.shown = new Decimal[positions.length];
        this.isRuledOut = new boolean[positions.length];
    }

    void see(Row row) {
        List<String> cells = row.cells();
        rows++;
        for (int i = 0; i < positions.length && positions[i] < cells.size(); i++) {
            String cell = cells.get(positions[i]);
            if (!isRuledOut[i]
                    && (shown[i] == null || rows <= WATCHED_ROWS)
                    && Numbers.hasMark(cell)
                    && row.typed(positions[i]) == null) {
                see(i, Cells.trim(cell));
            }
        }
    }

    /** For each mark, the name of a column that proves it. */
    Map<Decimal, String> proofs() {
        Map<Decimal, String> proofs = new EnumMap<>(Decimal.class);
        for (int i = 0; i < positions.length; i++) {
            if (shown[i] != null && !isRuledOut[i]) {
                proofs.putIfAbsent(shown[i], header.name(positions[i]));
            }
        }
        return proofs;
    }

    private void see(int i, String cell) {
        Quantity dressed = Cells.isNumber(cell) ? null : Quantity.parse(cell);
        String number = dressed == null ? cell : dressed.number();
        boolean byPoint = !Double.isNaN(Numbers.parse(number, Decimal.POINT));
        boolean byComma = !Double.isNaN(Numbers.parse(number, Decimal.COMMA));
        // A number that ends in its mark is rather an ordinal.
        if (byPoint != byComma && !number.endsWith(".")) {
            Decimal mark = byPoint ? Decimal.POINT : Decimal.COMMA;
            isRuledOut[i] = shown[i] != null && shown[i] != mark;
            shown[i] = mark;
        } else if (!byPoint && !byComma) {
            isRuledOut[i] = !missing.matches(cell);
        }
    }
}
