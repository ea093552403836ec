package org.lowess4j.cli.tables;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Conventions;
import org.lowess4j.cli.cells.Row;
import org.lowess4j.cli.columns.Coordinates;
import org.lowess4j.cli.columns.PackedColumn;
import org.lowess4j.cli.columns.Request;

/** Tells whether x starts over, as it does where another table begins. */
final class Restarts {
    /** So many rows show whether x is in order. */
    private static final int REMEMBERED_ROWS = 200;

    private final Conventions conventions;
    private final Deque<Row> recent = new ArrayDeque<>();

    /** Null where its order says nothing: groups may each start over, and x may have been seen out of order. */
    private @Nullable Choice x;

    Restarts(List<Choice> choices, Conventions conventions) {
        this.conventions = conventions;
        boolean hasLabels = choices.stream().anyMatch(choice -> choice.request().type() == Request.Type.LABEL);
        this.x = choices.stream()
                .filter(choice -> !hasLabels && choice.request().type() == Request.Type.COORDINATE)
                .findFirst()
                .orElse(null);
    }

    /** For each row of data. */
    void see(Row row) {
        recent.addLast(row);
        if (recent.size() > REMEMBERED_ROWS) {
            recent.removeFirst();
        }
    }

    /** Whether x has only risen so far, or only fallen, and turns back at this row. */
    boolean turnsAt(Row next) {
        if (x == null) {
            return false;
        }
        PackedColumn cells = new PackedColumn("", x.position(), conventions.missing(), true);
        recent.forEach(cells::add);
        cells.add(next);
        double[] values = Arrays.stream(
                        Coordinates.roughly(x.request(), cells, conventions).orElse(new double[0]))
                .filter(value -> !Double.isNaN(value))
                .toArray();
        int last = values.length - 2;
        if (last < 0) {
            return false;
        }
        double direction = values[last] < values[0] ? -1 : 1;
        if (IntStream.range(0, last).anyMatch(i -> direction * (values[i + 1] - values[i]) < 0)) {
            x = null;
            return false;
        }
        return direction * (values[last + 1] - values[last]) < 0;
    }
}
