package org.lowess4j.cli.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.parallel.Execution;

/** Turns raw cells into numbers, dates or labels, and checks them against what each column is for. */
final class ColumnTypes {
    private static final int PARALLEL_ROWS = 50_000;

    private ColumnTypes() {}

    static Map<String, List<Column>> convert(
            List<Request> requests, List<RawColumn> raw, ReadOptions options, Delimiter delimiter) {
        Execution execution = Execution.QUIET.withThreads(raw.get(0).size() < PARALLEL_ROWS ? 1 : options.threads());
        List<Optional<NumberColumn>> numbers = execution.map(
                raw.size(),
                i -> requests.get(i).type() == Request.Type.LABEL || holdsDates(requests.get(i), raw.get(i))
                        ? Optional.empty()
                        : Optional.of(new NumberColumn(raw.get(i), options.decimal())));
        Set<ReadOptions.Decimal> evidence = EnumSet.noneOf(ReadOptions.Decimal.class);
        numbers.forEach(column -> column.flatMap(NumberColumn::evidence).ifPresent(evidence::add));
        Map<String, List<Column>> byFlag = new LinkedHashMap<>();
        for (int i = 0; i < raw.size(); i++) {
            Request request = requests.get(i);
            RawColumn cells = raw.get(i);
            NumberColumn parsed = numbers.get(i).orElse(null);
            Column column = parsed != null
                    ? Column.numbers(cells.name, checked(parsed.values(evidence, delimiter), request.type(), cells))
                    : request.type() == Request.Type.LABEL
                            ? labels(cells)
                            : new Column(
                                    cells.name,
                                    Column.Kind.DATE,
                                    DateColumn.read(cells, options.dateOrder()),
                                    List.of());
            byFlag.computeIfAbsent(request.flag(), flag -> new ArrayList<>()).add(column);
        }
        return byFlag;
    }

    private static boolean holdsDates(Request request, RawColumn cells) {
        int first = request.type() == Request.Type.COORDINATE ? cells.firstPresent() : -1;
        if (first < 0 || Cells.isNumber(cells.get(first))) {
            return false;
        }
        if (DateText.parse(cells.get(first)) == null) {
            throw cells.fault(first, "is not a number or a date; correct it, or leave the cell empty to skip it");
        }
        return true;
    }

    private static double[] checked(double[] values, Request.Type type, RawColumn cells) {
        double limit = type == Request.Type.COORDINATE ? Checks.MAX_COORDINATE : Double.MAX_VALUE;
        for (int row = 0; row < values.length; row++) {
            if (Math.abs(values[row]) > limit) {
                throw cells.fault(row, "is beyond the limit of " + limit + "; use a larger unit");
            }
            if (type == Request.Type.WEIGHT && values[row] < 0) {
                throw cells.fault(row, "is negative, but a weight must be at least 0");
            }
        }
        return values;
    }

    /** Labels are numbered in order of first appearance. "NA" stays a label, since it may be a country or a region. */
    private static Column labels(RawColumn cells) {
        Map<String, Integer> codes = new LinkedHashMap<>();
        double[] values = new double[cells.size()];
        Arrays.setAll(values, row -> codes.computeIfAbsent(cells.get(row), label -> codes.size()));
        return new Column(cells.name, Column.Kind.LABEL, values, List.copyOf(codes.keySet()));
    }
}
