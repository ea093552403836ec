package org.lowess4j.cli.tables;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.Missing;
import org.lowess4j.cli.cells.Row;

/** What separates the cells of a line. The order is that of preference between equally good readings. */
public enum Delimiter {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    PIPE('|'),
    /** Any run of blanks. */
    SPACES(' '),
    /** Two or more blanks, so that a cell may hold single ones. */
    ALIGNED(' '),
    /** The whole line is one cell; no text holds this character. */
    NONE('\0');

    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\S++");
    private static final Pattern WIDE_GAP = Pattern.compile("\\s{2,}+|\t");

    final char character;

    Delimiter(char character) {
        this.character = character;
    }

    /** The delimiter with this name or character. */
    public static Optional<Delimiter> named(String name) {
        String wanted = name.equals("\\t") ? "tab" : name;
        return Arrays.stream(values())
                .filter(d -> d.name().equalsIgnoreCase(wanted) || wanted.equals(String.valueOf(d.character)))
                .findFirst();
    }

    boolean isBlanks() {
        return character == ' ';
    }

    /** A line that starts with the comment mark is split by itself, so that a stray quote in it does no harm. */
    Stream<Row> split(Reader text, char commentMark) {
        if (isBlanks()) {
            AtomicLong line = new AtomicLong();
            return new BufferedReader(text)
                    .lines()
                    .map(content -> row(line.incrementAndGet(), splitLine(content), commentMark));
        }
        return parser().commentCharacter(commentMark).commentStrategy(CommentStrategy.READ).ofCsvRecord(text).stream()
                .map(record -> row(
                        record.getStartingLineNumber(),
                        record.isComment() ? splitLine(commentMark + record.getField(0)) : record.getFields(),
                        commentMark));
    }

    List<String> splitLine(String line) {
        return isBlanks()
                ? splitAtBlanks(line)
                : parser().ofCsvRecord(line).stream()
                        .findFirst()
                        .map(CsvRecord::getFields)
                        .orElse(List.of());
    }

    private static Row row(long line, List<String> cells, char commentMark) {
        String first = cells.isEmpty() || Cells.startsWithDigit(cells.get(0)) ? "" : Cells.trim(cells.get(0));
        boolean marked = !first.isEmpty() && (first.charAt(0) == '#' || first.charAt(0) == commentMark);
        return new Row(line, cells, marked && !Missing.USUAL.matches(first));
    }

    private CsvReader.CsvReaderBuilder parser() {
        return CsvReader.builder()
                .fieldSeparator(character)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(4 * TextSource.MAX_LINE_LENGTH);
    }

    private List<String> splitAtBlanks(String line) {
        if (this == ALIGNED) {
            return List.of(WIDE_GAP.split(line.strip()));
        }
        return WORD.matcher(line)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toList();
    }
}
