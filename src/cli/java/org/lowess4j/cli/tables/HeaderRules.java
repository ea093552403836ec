package org.lowess4j.cli.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.DateText;
import org.lowess4j.cli.cells.Missing;
import org.lowess4j.cli.columns.DateColumn;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Indices;

/** Finds the header among the first lines of a file. */
final class HeaderRules {
    /** Names may be followed by one more comment, such as their units. */
    private static final int LAST_COMMENTS = 2;

    private static final int NEAR_DATA = 5;
    private static final int MOST_UNIT_ROWS = 4;

    private static final Pattern BRACKETED = Pattern.compile("[(\\[].*[)\\]]|\\d++[a-z]|\\P{L}*+");
    private static final List<Delimiter> OTHER_SPLITS =
            List.of(Delimiter.TAB, Delimiter.COMMA, Delimiter.SEMICOLON, Delimiter.ALIGNED, Delimiter.SPACES);

    private final Head head;
    private final List<Line> lines;
    private final Delimiter delimiter;
    private final Body body;
    private final RowRules rules;

    /** The names that were asked for, as {@link Header#key} has them. */
    private final List<String> keys;

    /** Whether those are places along x, so that their line looks like data. */
    private final boolean namesAreValues;

    /** The index of the first line of data, or the number of lines. */
    final int firstData;

    HeaderRules(
            Head head,
            List<Line> lines,
            Delimiter delimiter,
            Body body,
            RowRules rules,
            List<String> keys,
            boolean namesAreValues) {
        this.namesAreValues = namesAreValues;
        this.keys = keys;
        this.head = head;
        this.lines = lines;
        this.delimiter = delimiter;
        this.body = body;
        this.rules = rules;
        this.firstData = findFirstData();
    }

    /**
     * The line that has all the names. Of several it is the last above the data, and rather one as wide as they are.
     */
    Optional<Header> withNames() {
        boolean anyWord = namesAreValues || keys.stream().anyMatch(key -> !Cells.isNumber(key));
        return IntStream.range(0, keys.isEmpty() ? 0 : anyWord ? lines.size() : Math.min(lines.size(), firstData + 1))
                .filter(i -> hasKeys(names(i)))
                .filter(i -> anyWord || i < firstData || isPeriods(i))
                .boxed()
                .reduce((kept, later) ->
                        later < firstData && (isAsWide(later, firstData) || !isAsWide(kept, firstData)) ? later : kept)
                .map(this::at)
                .or(this::stacked);
    }

    /** Names that are spread over the last lines above the data. Each column takes the one that was asked for. */
    private Optional<Header> stacked() {
        List<Line> block = lines.subList(Math.max(0, firstData - 1 - MOST_UNIT_ROWS), firstData).stream()
                .filter(line -> line.size() == body.width)
                .toList();
        List<String> names = IntStream.range(0, body.width)
                .mapToObj(column -> block.stream()
                        .map(line -> line.cells.get(column))
                        .min(Comparator.comparing(name -> keys.contains(Header.key(name)) ? 0 : name.isEmpty() ? 2 : 1))
                        .orElse(""))
                .toList();
        return hasKeys(names) ? Optional.of(new Header(block.get(0).number(), names, false)) : Optional.empty();
    }

    Header onLine(long number) {
        return IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).number() == number)
                .mapToObj(this::at)
                .findFirst()
                .orElseThrow(() -> new DataException(
                        "--header is " + number + ", but that line is empty or past the end; count lines from 1"));
    }

    Header guess() {
        if (firstData == lines.size()) {
            return IntStream.range(0, lines.size())
                    .boxed()
                    .max(Comparator.comparingInt(i -> lines.get(i).filledWidth()))
                    .map(this::at)
                    .orElse(Header.NONE);
        }
        return Stream.<Supplier<OptionalInt>>of(this::lastNames, this::periods, this::topOfFacts, this::lastComment)
                .map(Supplier::get)
                .filter(OptionalInt::isPresent)
                .findFirst()
                .map(found -> at(found.getAsInt()))
                .orElse(Header.NONE);
    }

    /** The first row of data, unless names and a row with more values follow, which makes it a title. */
    private int findFirstData() {
        int first = lines.size();
        for (int i = 0; i < lines.size(); i++) {
            if (rules.isData(lines.get(i))
                    && (first == lines.size()
                            || (lines.get(i).values > lines.get(first).values && isNames(i - 1, i)))) {
                first = i;
            }
        }
        return first;
    }

    /** The last row of names with no value between it and the data. Units do only if there is nothing better. */
    private OptionalInt lastNames() {
        int units = -1;
        for (int i = firstData - 1, passed = 0;
                i >= 0 && passed <= MOST_UNIT_ROWS && (lines.get(i).row.marked() || body.fitting(lines.get(i)) == 0);
                i--) {
            if (!lines.get(i).row.marked() && isNames(i, firstData)) {
                if (!isUnits(i)) {
                    return OptionalInt.of(i);
                }
                units = Math.max(units, i);
            }
            passed += lines.get(i).row.marked() || rules.isRule(lines.get(i).cells) ? 0 : 1;
        }
        return units < 0 ? OptionalInt.empty() : OptionalInt.of(units);
    }

    /** A header such as "country,2019,2020", which looks like data. */
    private OptionalInt periods() {
        Line line = lines.get(firstData);
        return isPeriods(firstData) && !line.isValue(0) && line.values < line.filledWidth() && line.values > 1
                ? OptionalInt.of(firstData)
                : OptionalInt.empty();
    }

    /** The top of a block of named facts that are laid out in the table's columns, such as "age,2019,2020". */
    private OptionalInt topOfFacts() {
        int top = firstData;
        while (top > 0
                && lines.get(top - 1).size() == body.width
                && rules.isLabeled(lines.get(top - 1))
                && !lines.get(top - 1).row.marked()) {
            top--;
        }
        int last = firstData - 1;
        boolean yearsLast = top < last && isPeriods(last);
        return IntStream.range(yearsLast ? last : top, firstData)
                .filter(i -> isAsWide(i, firstData))
                .findFirst();
    }

    private OptionalInt lastComment() {
        int[] comments = Indices.where(
                firstData, i -> lines.get(i).row.marked() && Cells.hasLetter(String.join("", lines.get(i).cells)));
        return Arrays.stream(comments)
                .skip(Math.max(0, comments.length - LAST_COMMENTS))
                .filter(i -> isNames(i, firstData) && !String.join("", names(i)).matches(".*\\p{L}{5}[.:]"))
                .reduce((kept, later) -> isUnits(later) ? kept : later);
    }

    private boolean isNames(int candidate, int dataRow) {
        Line line = lines.get(candidate);
        return (line.row.marked()
                        || line.count(column -> body.fits(line, column) || line.kind(column) == Line.Kind.PLAIN) == 0)
                && names(candidate).stream().anyMatch(name -> !Missing.USUAL.matches(name) && Cells.hasLetter(name))
                && isAsWide(candidate, dataRow);
    }

    private boolean isAsWide(int candidate, int dataRow) {
        if (dataRow == lines.size()) {
            return true;
        }
        int width = Cells.filledWidth(names(candidate)) + (hasRowNames(candidate) ? 1 : 0);
        return (width >= lines.get(dataRow).filledWidth() || lines.get(dataRow).hasNoteAfter(width))
                && width <= Math.max(body.width, lines.get(dataRow).size());
    }

    /** Whether a column of values has no name, or all have symbols, format codes or brackets in place of one. */
    private boolean isUnits(int candidate) {
        List<String> names = names(candidate);
        List<String> ofValues = IntStream.range(0, names.size())
                .filter(body::holdsValues)
                .mapToObj(names::get)
                .toList();
        return ofValues.contains("") || ofValues.stream().allMatch(BRACKETED.asMatchPredicate());
    }

    /** Whether its values are distinct years or dates, and no later row's are. */
    private boolean isPeriods(int candidate) {
        Line line = lines.get(candidate);
        int[] columns = Indices.where(line.size(), line::isValue);
        Predicate<Line> allPeriods = other -> Arrays.stream(columns)
                .filter(other::isValue)
                .mapToObj(other.cells::get)
                .allMatch(cell -> DateColumn.isYear(cell) || DateText.parse(cell) != null);
        return columns.length > 0
                && candidate + 1 < lines.size()
                && allPeriods.test(line)
                && Arrays.stream(columns).mapToObj(line.cells::get).distinct().count() == columns.length
                && lines.stream().skip(candidate + 1L).noneMatch(other -> other.values > 0 && allPeriods.test(other));
    }

    /**
     * Every row has one cell more than the header, and its first is a name of its own. Without quotes as R writes them,
     * such a header could be a title, so its names must have been asked for.
     */
    private boolean hasRowNames(int candidate) {
        Line header = lines.get(candidate);
        if (header.row.marked() || header.size() + 1 != body.width || header.filledWidth() < header.size()) {
            return false;
        }
        List<Line> rows = lines.stream()
                .skip(candidate + 1L)
                .filter(line -> body.fitting(line) > 0 && !line.row.marked())
                .toList();
        // Between commas, a count and an extra cell are more likely an x and a decimal comma.
        Predicate<Line> counted = row ->
                delimiter != Delimiter.COMMA && row.cells.get(0).matches("\\d+") && body.holdsValues(body.width - 1);
        Predicate<Line> quoted = row -> head.text(row.number()).startsWith("\"");
        Predicate<Line> named = quoted.test(header)
                ? quoted
                : hasKeys(header.cells) ? counted.or(quoted).or(row -> row.kind(0) == Line.Kind.TEXT) : row -> false;
        return !rows.isEmpty()
                && rows.get(0).number() == header.number() + 1
                && rows.stream().anyMatch(row -> row.filledWidth() == body.width)
                && rows.stream().map(row -> row.cells.get(0)).distinct().count() == rows.size()
                && rows.stream().allMatch(row -> row.size() == body.width && named.test(row));
    }

    private boolean hasKeys(List<String> names) {
        return Header.hasAll(names, keys);
    }

    private Header at(int index) {
        boolean rowNames = hasRowNames(index);
        return new Header(
                lines.get(index).number(),
                rowNames ? Stream.concat(Stream.of(""), names(index).stream()).toList() : names(index),
                rowNames);
    }

    /** Names in a comment lose its mark. If they were asked for, they may be separated in another way than the data. */
    private List<String> names(int index) {
        Line line = lines.get(index);
        if (!line.row.marked()) {
            return line.cells;
        }
        List<String> own = withoutMark(line.cells);
        // Trying them all on a long comment would take a while.
        boolean nearData = lines.subList(index, Math.min(lines.size(), index + NEAR_DATA)).stream()
                .anyMatch(later -> later.values > 0);
        return own.size() == body.width || !nearData || keys.isEmpty() || hasKeys(own)
                ? own
                : OTHER_SPLITS.stream()
                        .map(other -> other
                                .splitLine(head.text(line.number()).strip().substring(1))
                                .stream()
                                .map(Cells::trim)
                                .toList())
                        .filter(names -> names.size() == body.width && hasKeys(names))
                        .findFirst()
                        .orElse(own);
    }

    private List<String> withoutMark(List<String> cells) {
        List<String> names = new ArrayList<>(cells);
        String first = names.isEmpty() ? "" : names.get(0);
        if (first.length() == 1 && delimiter.isBlanks()) {
            names.remove(0);
        } else if (first.startsWith("# ")
                || (first.startsWith("% ")
                        && (delimiter.isBlanks()
                                || lines.stream()
                                                .filter(line -> line.row.marked())
                                                .limit(2)
                                                .count()
                                        > 1))) {
            names.set(0, Cells.trim(first.substring(1)));
        }
        return names;
    }
}
