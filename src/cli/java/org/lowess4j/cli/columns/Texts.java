package org.lowess4j.cli.columns;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.lowess4j.cli.cells.Formulas;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.Words;

/** Columns that stay text. */
final class Texts {
    private Texts() {}

    /** Labels are numbered in order of first appearance. "NA" stays a label, since it may be a country or a region. */
    static Column labels(RawColumn cells) {
        Map<String, Integer> codes = new HashMap<>();
        List<String> labels = new ArrayList<>();
        double[] values = Indices.generate(cells.size(), row -> {
            String label = Formulas.restore(cells.get(row));
            return codes.computeIfAbsent(Words.canonical(label), first -> {
                labels.add(label);
                return labels.size() - 1;
            });
        });
        return Column.labels(cells.name, values, labels);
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
