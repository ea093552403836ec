package org.lowess4j.cli.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lowess4j.cli.table.ReadOptions.Decimal;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Box;

/** Turns raw cells into numbers, dates or labels, and checks them against what each column is for. */
final class ColumnTypes {
    private static final int PARALLEL_CELLS = 100_000;

    private final ReadOptions options;
    private final Delimiter delimiter;
    private final List<String> notes, warnings = new ArrayList<>();
    private final Set<Decimal> evidence = EnumSet.noneOf(Decimal.class);

    /** The marks that columns which were not chosen prove, and one such column for each. */
    private final Map<Decimal, String> otherProofs;

    private final FillCodes fillCodes = new FillCodes("column");
    private final Map<Integer, String> unread = new ConcurrentSkipListMap<>();

    /** It adds to the notes. */
    ColumnTypes(ReadOptions options, Delimiter delimiter, List<String> notes, Map<Decimal, String> otherProofs) {
        this.options = options;
        this.delimiter = delimiter;
        this.notes = notes;
        this.otherProofs = otherProofs;
    }

    Table convert(List<Request> asked, List<RawColumn> raw) {
        int[] parts = Indexing.where(raw.size(), i -> asked.get(i).digits().mayBeParts());
        Optional<Column> date =
                DateParts.read(Arrays.stream(parts).mapToObj(raw::get).toList());
        IntPredicate isPart = i -> date.isPresent() && i >= parts[0] && i <= parts[parts.length - 1];
        List<Request> requests = asked.stream()
                .map(request -> request.with(request.digits().alone()))
                .toList();
        boolean severalSeries = requests.stream()
                        .filter(request -> request.isNumber() && request.type() != Request.Type.CELL)
                        .count()
                > 1;
        IntPredicate mayFail = i -> severalSeries && requests.get(i).isNumber();
        Execution execution = Execution.QUIET.withThreads(
                (long) raw.get(0).size() * raw.size() < PARALLEL_CELLS ? 1 : options.threads());
        List<Optional<NumberColumn>> numbers = execution.map(
                raw.size(),
                i -> isPart.test(i) || !holdsNumbers(requests.get(i), raw.get(i))
                        ? Optional.empty()
                        : attempt(raw.get(i), mayFail.test(i), () -> new NumberColumn(raw.get(i), options.decimal())));
        weighEvidence(numbers.stream().flatMap(Optional::stream).toList());
        Map<String, List<Column>> byFlag = new LinkedHashMap<>();
        for (int i = 0; i < raw.size(); i++) {
            Request request = requests.get(i);
            RawColumn cells = raw.get(i);
            Optional<NumberColumn> parsed = numbers.get(i);
            List<Column> columns = byFlag.computeIfAbsent(request.flag(), flag -> new ArrayList<>());
            if (!isPart.test(i)) {
                columns.add(attempt(
                                cells,
                                mayFail.test(i),
                                () -> parsed.isPresent()
                                        ? numbers(request, cells, parsed.get())
                                        : others(request, cells))
                        .orElseGet(() -> Column.numbers(cells.name, Indexing.filled(cells.size(), Double.NaN)))
                        .placedAt(cells.position));
            } else if (i == parts[0]) {
                columns.add(date.orElseThrow().placedAt(Column.JOINED));
            }
        }
        if (severalSeries
                && IntStream.range(0, raw.size())
                        .filter(mayFail)
                        .allMatch(i -> unread.containsKey(raw.get(i).position))) {
            throw new DataException(unread.values().iterator().next());
        }
        notes.addAll(0, fillCodes.notes());
        return new Table(byFlag, notes, warnings, unread);
    }

    /** One bad series among several does not stop the others. */
    private <T> Optional<T> attempt(RawColumn cells, boolean mayFail, Supplier<T> reading) {
        try {
            return mayFail && unread.containsKey(cells.position) ? Optional.empty() : Optional.of(reading.get());
        } catch (DataException fault) {
            if (!mayFail) {
                throw fault;
            }
            unread.put(cells.position, String.valueOf(fault.getMessage()));
            return Optional.empty();
        }
    }

    /** The chosen columns come first. */
    private void weighEvidence(List<NumberColumn> chosen) {
        if (chosen.stream().anyMatch(NumberColumn::needsComma)) {
            evidence.add(Decimal.COMMA);
        }
        if (chosen.stream().anyMatch(NumberColumn::needsPoint)) {
            evidence.add(Decimal.POINT);
        }
        if (evidence.isEmpty()) {
            evidence.addAll(otherProofs.keySet());
            String ofComma = otherProofs.get(Decimal.COMMA);
            if (ofComma != null && chosen.stream().anyMatch(column -> column.disputedRow() >= 0)) {
                notes.add("the decimal mark is the comma, as in column " + DataException.quote(ofComma));
            }
        }
    }

    private static boolean holdsNumbers(Request request, RawColumn cells) {
        if (request.type() != Request.Type.COORDINATE) {
            return request.isNumber() ? !Durations.fill(cells) : request.type() == Request.Type.WEIGHT;
        }
        if (isRowNumber(request, cells)) {
            return false;
        }
        int first = cells.firstPresent(), row = first;
        if (first < 0) {
            return true;
        }
        if (!Cells.isNumber(cells.get(first))
                && !isDateOrTime(cells.get(first))
                && Quantity.parse(cells.get(first)) == null) {
            throw cells.unreadable(first, "is not a number or a date");
        }
        // Years may be followed by quarters or months.
        while (row < cells.size() - 1 && (DateColumn.isYear(cells.get(row)) || cells.isMissing(row))) {
            row++;
        }
        return !isDateOrTime(cells.get(row));
    }

    /** A column that the user did not name serves as x only if it starts with a number or a date. */
    private static boolean isRowNumber(Request request, RawColumn cells) {
        int first = request.name() == null && request.type() == Request.Type.COORDINATE ? cells.firstPresent() : -2;
        return first == -1
                || (first >= 0 && !Cells.isNumber(Cells.narrowed(cells.get(first))) && !isDateOrTime(cells.get(first)));
    }

    private static boolean isDateOrTime(String cell) {
        return !Cells.isNumber(cell) && (DateText.parse(cell) != null || !Double.isNaN(TimesOfDay.parse(cell)));
    }

    private Column numbers(Request request, RawColumn cells, NumberColumn parsed) {
        String unit = parsed.unit();
        double[] values = cells.missing.blankOut(parsed.values(evidence, delimiter));
        // The series of a CELL lies along its row.
        if (request.isNumber()
                && request.type() != Request.Type.CELL
                && options.missing().takesFillCodes()) {
            fillCodes.blankOut(cells.name, values);
        }
        Box range = Box.around(new double[][] {values}, 0, values.length);
        check(values, range, request.type(), cells);
        if (!unit.isEmpty()) {
            notes.add("column " + DataException.quote(cells.name)
                    + (unit.equals(Quantity.TRUTH)
                            ? " read as 1 for TRUE and 0 for FALSE"
                            : " is in " + DataException.quote(unit)));
        }
        Optional<double[]> dates = request.type() == Request.Type.COORDINATE
                ? DigitDates.read(cells, values, request, notes)
                : Optional.empty();
        if (dates.isPresent()) {
            return new Column(cells.name, Column.Kind.DATE, dates.get(), List.of());
        }
        Column column = Column.numbers(cells.name, values);
        warnings.addAll(Sentinels.warningsAbout(column, range.low(0), range.high(0)));
        return column;
    }

    private Column others(Request request, RawColumn cells) {
        if (request.type() == Request.Type.LABEL) {
            return labels(cells);
        }
        if (request.type() == Request.Type.TEXT) {
            return new Column(
                    cells.name,
                    Column.Kind.LABEL,
                    IntStream.range(0, cells.size()).asDoubleStream().toArray(),
                    cells.asList());
        }
        if (request.isNumber()) {
            double[] seconds = Durations.read(cells, notes);
            check(seconds, Box.around(new double[][] {seconds}, 0, seconds.length), request.type(), cells);
            return Column.numbers(cells.name, seconds);
        }
        if (isRowNumber(request, cells)) {
            notes.add("fitted against the row number, since " + request.flag() + " is not given");
            return Column.numbers(
                    "row",
                    IntStream.rangeClosed(1, cells.size()).asDoubleStream().toArray());
        }
        if (!Double.isNaN(TimesOfDay.parse(cells.get(cells.firstPresent())))) {
            return new Column(cells.name, Column.Kind.TIME, TimesOfDay.read(cells), List.of());
        }
        return YearlessDates.read(cells, options.dateOrder(), notes)
                .map(seconds -> new Column(cells.name, Column.Kind.DATE, seconds, List.of()))
                .orElseGet(() -> DateColumn.read(cells, options.dateOrder(), notes));
    }

    private static void check(double[] values, Box range, Request.Type type, RawColumn cells) {
        double limit = type == Request.Type.COORDINATE ? Checks.MAX_COORDINATE : Double.MAX_VALUE;
        double least = type == Request.Type.WEIGHT ? 0 : type == Request.Type.POSITIVE ? Double.MIN_VALUE : -limit;
        boolean allFine = range.low(0) >= least && range.high(0) <= limit;
        for (int row = 0; !allFine && row < values.length; row++) {
            if (Math.abs(values[row]) > limit) {
                throw cells.fault(row, "is beyond the limit of " + limit + "; use a larger unit");
            }
            if (values[row] < least) {
                throw cells.fault(
                        row,
                        type == Request.Type.WEIGHT
                                ? "is negative, but a weight must be at least 0"
                                : "has no logarithm; correct it, add a constant to the column, or do without logarithms");
            }
        }
    }

    /** Labels are numbered in order of first appearance. "NA" stays a label, since it may be a country or a region. */
    private static Column labels(RawColumn cells) {
        Map<String, Integer> codes = new LinkedHashMap<>();
        double[] values = new double[cells.size()];
        Arrays.setAll(values, row -> codes.computeIfAbsent(cells.get(row), label -> codes.size()));
        return new Column(cells.name, Column.Kind.LABEL, values, List.copyOf(codes.keySet()));
    }
}
