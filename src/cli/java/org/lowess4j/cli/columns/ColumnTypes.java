package org.lowess4j.cli.columns;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Conventions;
import org.lowess4j.cli.cells.Decimal;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.cli.support.Threads;
import org.lowess4j.cli.support.Words;

/**
 * Turns raw cells into numbers, dates or labels, and checks them against what each column is for. It serves one table.
 */
public final class ColumnTypes {
    private static final int PARALLEL_CELLS = 100_000;

    /** A column's numbers, if it holds any. A fault is kept for when the column's turn comes. */
    private record Parsed(
            Optional<NumberColumn> numbers, @Nullable DataException fault) {
        Optional<NumberColumn> orThrow() {
            if (fault != null) {
                throw fault;
            }
            return numbers;
        }
    }

    private final Conventions conventions;
    private final Threads threads;
    private final Clues clues;
    private final List<String> notes = new ArrayList<>();
    private final List<Notice> warnings = new ArrayList<>();
    private final FillCodes fillCodes = new FillCodes();

    /** The decimal marks that the file shows. */
    private final Set<Decimal> evidence = EnumSet.noneOf(Decimal.class);

    /** The coordinates that --date-format reads. */
    private final Set<Chosen> patterned = new HashSet<>();

    public ColumnTypes(Conventions conventions, Threads threads, Clues clues) {
        this.conventions = conventions;
        this.threads = threads;
        this.clues = clues;
    }

    public Table convert(List<Chosen> all, List<String> notesOnTheFile) {
        notes.addAll(notesOnTheFile);
        Map<Role, List<Column>> byRole = new EnumMap<>(Role.class);
        List<Chosen> parts = all.stream()
                .filter(each ->
                        each.request().digits().mayBeParts() && each.request().type() == Request.Type.COORDINATE)
                .toList();
        Optional<Column> date = DateParts.read(parts);
        date.ifPresent(column -> byRole.put(Role.X, List.of(column)));
        List<Chosen> chosen = date.isEmpty()
                ? all
                : all.stream().filter(each -> !parts.contains(each)).toList();
        choosePatterned(chosen);

        // A column that reads under both decimal marks waits for what the others show.
        boolean isLarge = (long) all.get(0).cells().size() * all.size() >= PARALLEL_CELLS;
        List<Parsed> numbers = (isLarge ? threads : Threads.ONE).map(chosen.size(), i -> parseNumbers(chosen.get(i)));
        weighEvidence(numbers.stream().flatMap(each -> each.numbers.stream()).toList());

        long series =
                chosen.stream().filter(each -> each.request().role() == Role.Y).count();
        Map<Integer, String> unread = new TreeMap<>();
        for (int i = 0; i < chosen.size(); i++) {
            RawColumn cells = chosen.get(i).cells();
            Role role = chosen.get(i).request().role();
            List<Column> columns = byRole.computeIfAbsent(role, first -> new ArrayList<>());
            try {
                columns.add(read(chosen.get(i), numbers.get(i).orThrow()));
            } catch (DataException fault) {
                // One bad series among several does not stop the others.
                if (role != Role.Y) {
                    throw fault;
                }
                unread.put(columns.size(), String.valueOf(fault.getMessage()));
                columns.add(Column.numbers(cells.name, Indices.filled(cells.size(), Double.NaN))
                        .placedAt(cells.position()));
            }
        }
        if (series > 0 && unread.size() == series) {
            throw new DataException(unread.values().iterator().next());
        }
        notes.addAll(0, fillCodes.notes());
        return new Table(
                byRole,
                Stream.concat(notes.stream().map(Notice::note), warnings.stream())
                        .toList(),
                unread);
    }

    private Parsed parseNumbers(Chosen chosen) {
        try {
            return new Parsed(
                    holdsNumbers(chosen)
                            ? Optional.of(new NumberColumn(chosen.cells(), conventions.decimal()))
                            : Optional.empty(),
                    null);
        } catch (DataException fault) {
            return new Parsed(Optional.empty(), fault);
        }
    }

    /** A pattern must suit some coordinate of the fitted file. Targets may also have the dates that were printed. */
    private void choosePatterned(List<Chosen> chosen) {
        List<Chosen> coordinates = chosen.stream()
                .filter(each -> each.request().type() == Request.Type.COORDINATE)
                .toList();
        coordinates.stream()
                .filter(each -> Coordinates.matches(each.cells(), conventions.datePattern()))
                .forEach(patterned::add);
        if (conventions.datePattern() != null && patterned.isEmpty() && !coordinates.isEmpty()) {
            Chosen last = coordinates.get(coordinates.size() - 1);
            if (last.request().frame() == null) {
                patterned.add(last);
            }
        }
    }

    private Coordinates.Writing writingOf(Chosen chosen) {
        return patterned.contains(chosen)
                ? Coordinates.Writing.PATTERN
                : Coordinates.writingOf(chosen.request(), chosen.cells());
    }

    private boolean holdsNumbers(Chosen chosen) {
        return switch (chosen.request().type()) {
            case COORDINATE -> writingOf(chosen) == Coordinates.Writing.NUMBERS;
            case NUMBER, POSITIVE -> !Durations.fill(chosen.cells());
            case WEIGHT -> true;
            case ROW_NUMBER, CELL, LABEL, TEXT -> false;
        };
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
            evidence.addAll(clues.decimalProofs().keySet());
            String ofComma = clues.decimalProofs().get(Decimal.COMMA);
            if (ofComma != null && chosen.stream().anyMatch(column -> column.disputedRow() >= 0)) {
                notes.add("the decimal mark is the comma, as in column " + Words.quote(ofComma));
            }
        }
        if (evidence.size() != 1 && conventions.usualDecimal() != null) {
            evidence.clear();
            evidence.add(conventions.usualDecimal());
        }
    }

    private Column read(Chosen chosen, Optional<NumberColumn> parsed) {
        RawColumn cells = chosen.cells();
        if (chosen.request().type() == Request.Type.COORDINATE
                || chosen.request().type() == Request.Type.ROW_NUMBER) {
            return coordinate(chosen, parsed);
        }
        Column column =
                switch (chosen.request().type()) {
                    case NUMBER, POSITIVE, WEIGHT ->
                        parsed.isPresent()
                                ? warned(Column.numbers(cells.name, numbers(chosen, parsed.get())), cells)
                                : Column.numbers(cells.name, checked(Durations.read(cells, notes), chosen));
                    case LABEL -> Texts.labels(cells);
                    case TEXT -> Texts.asTheyAre(cells);
                    // Its cells are read with their rows.
                    default -> Column.numbers(cells.name, new double[0]);
                };
        return column.placedAt(cells.position());
    }

    private Column coordinate(Chosen chosen, Optional<NumberColumn> parsed) {
        Request request = chosen.request();
        RawColumn cells = chosen.cells();
        Coordinates.Writing writing = writingOf(chosen);
        Axis axis =
                switch (writing) {
                    case ROW_NUMBERS ->
                        Axis.of(Kind.NUMBER, Column.rowNumbers(cells.size()).values(), Frame.Form.ROW_NUMBERS);
                    case NUMBERS -> DigitDates.read(cells, numbers(chosen, parsed.orElseThrow()), request, notes);
                    case PATTERN -> Coordinates.readBy(Objects.requireNonNull(conventions.datePattern()), cells);
                    case TIMES -> Coordinates.readTimes(cells);
                    case DATES -> Coordinates.readDates(request, cells, conventions.dateOrder(), notes);
                };
        if (writing != Coordinates.Writing.ROW_NUMBERS) {
            return warned(axis.column(cells.name, List.of(cells.name), request).placedAt(cells.position()), cells);
        }
        notes.add(
                request.frame() == null
                        ? "fitted against the row number, since " + request.flag() + " is not given"
                        : "x is the row number, as in the fit");
        return axis.column(Column.ROW, clues.isName().test(Column.ROW) ? List.of() : List.of(Column.ROW), request);
    }

    private double[] numbers(Chosen chosen, NumberColumn parsed) {
        RawColumn cells = chosen.cells();
        List<String> remarks = parsed.notes();
        double[] values = cells.missing.blankOut(parsed.values(evidence, clues.hasSemicolons()));
        if (chosen.request().isNumber() && conventions.missing().takesFillCodes()) {
            fillCodes.blankOut(cells, values);
        }
        notes.addAll(remarks);
        return checked(values, chosen);
    }

    private Column warned(Column column, RawColumn cells) {
        if (column.kind == Kind.NUMBER) {
            warnings.addAll(Sentinels.warningsAbout(cells.title(), column.values()));
        }
        return column;
    }

    private static double[] checked(double[] values, Chosen chosen) {
        Request.Type type = chosen.request().type();
        double limit = type == Request.Type.COORDINATE ? Axis.LARGEST : Double.MAX_VALUE;
        for (int row = 0; row < values.length; row++) {
            if (Math.abs(values[row]) > limit) {
                throw chosen.cells().fault(row, "is beyond the limit of " + limit + "; use a larger unit");
            }
            if (type == Request.Type.WEIGHT && values[row] < 0) {
                throw chosen.cells().fault(row, "is negative, but a weight must be at least 0");
            }
            if (type == Request.Type.POSITIVE && values[row] <= 0) {
                throw chosen.cells()
                        .fault(
                                row,
                                "has no logarithm; correct it, add a constant to the column, or do without logarithms");
            }
        }
        return values;
    }
}
