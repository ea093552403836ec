package org.lowess4j.cli.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Missing;
import org.lowess4j.cli.cells.Row;
import org.lowess4j.cli.cells.Typed;

/**
 * Turns a table that has a series in each row, before any cell is read: the names of its columns become x, and each row
 * a y.
 */
public final class Across {
    private Across() {}

    /** The same list if nothing is read across. The columns that were stay in it, for their names and places. */
    public static List<Chosen> turn(List<Chosen> chosen, Row header) {
        List<Chosen> across = chosen.stream()
                .filter(each -> each.request().role() == Role.ACROSS)
                .toList();
        if (across.isEmpty()) {
            return chosen;
        }
        List<RawColumn> columns = across.stream().map(Chosen::cells).toList();
        Optional<RawColumn> labels = chosen.stream()
                .filter(each -> each.request().role() == Role.CARRIED)
                .map(Chosen::cells)
                .findFirst();
        List<Chosen> turned = new ArrayList<>(chosen);
        turned.add(new Chosen(
                Request.of(Role.X, Role.ACROSS.flag)
                        .with(across.get(0).request().digits()),
                new Names(columns, header)));
        for (int row = 0; row < columns.get(0).size(); row++) {
            String label = labels.isEmpty() ? "" : labels.get().get(row).strip();
            turned.add(new Chosen(
                    Request.of(Role.Y, label), new OneRow(label.isEmpty() ? "row " + (row + 1) : label, columns, row)));
        }
        return turned;
    }

    private static final class Names extends RawColumn {
        private final List<RawColumn> columns;
        private final Row header;

        Names(List<RawColumn> columns, Row header) {
            super(Role.ACROSS.flag, Missing.USUAL);
            this.columns = columns;
            this.header = header;
        }

        @Override
        public int size() {
            return columns.size();
        }

        @Override
        String get(int index) {
            return columns.get(index).name;
        }

        @Override
        @Nullable
        Typed typed(int index) {
            return header.typed(columns.get(index).position().orElseThrow());
        }

        @Override
        long line(int index) {
            return header.line();
        }

        @Override
        String place(int index) {
            return name + " takes x from the names of its columns, but ";
        }

        @Override
        String remedy(String cell) {
            return "choose other columns, or rename them";
        }
    }

    private static final class OneRow extends RawColumn {
        private final List<RawColumn> columns;
        private final int row;

        OneRow(String name, List<RawColumn> columns, int row) {
            super(name, columns.get(0).missing);
            this.columns = columns;
            this.row = row;
        }

        @Override
        public int size() {
            return columns.size();
        }

        @Override
        String get(int index) {
            return columns.get(index).get(row);
        }

        @Override
        @Nullable
        Typed typed(int index) {
            return columns.get(index).typed(row);
        }

        @Override
        long line(int index) {
            return columns.get(index).line(row);
        }

        @Override
        String noun() {
            return "row";
        }

        @Override
        String place(int index) {
            return columns.get(index).place(row);
        }
    }
}
