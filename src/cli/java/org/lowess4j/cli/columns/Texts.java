package org.lowess4j.cli.columns;

import java.util.AbstractList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lowess4j.cli.cells.Formulas;
import org.lowess4j.cli.support.Indices;

/** Columns that stay text. */
final class Texts {
    private Texts() {}

    /** Labels are numbered in order of first appearance. "NA" stays a label, since it may be a country or a region. */
    static Column labels(RawColumn cells) {
        Map<String, Integer> codes = new LinkedHashMap<>();
        double[] values = Indices.generate(
                cells.size(), row -> codes.computeIfAbsent(Formulas.restore(cells.get(row)), label -> codes.size()));
        return Column.labels(cells.name, values, List.copyOf(codes.keySet()));
    }

    /** A view, which keeps the cells packed. */
    static Column asTheyAre(RawColumn cells) {
        return Column.labels(cells.name, Indices.generate(cells.size(), row -> row), new AbstractList<>() {
            @Override
            public String get(int row) {
                return cells.get(row);
            }

            @Override
            public int size() {
                return cells.size();
            }
        });
    }
}
