package org.lowess4j.cli.table;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.BufferedReader;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;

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

    /** One line, or several if a quoted cell spans them. */
    record Row(long line, List<String> cells) {}

    /** The delimiter with this name or character. */
    public static Optional<Delimiter> named(String name) {
        String wanted = name.equals("\\t") ? "tab" : name.equalsIgnoreCase("space") ? "spaces" : name;
        return Arrays.stream(values())
                .filter(d -> d.name().equalsIgnoreCase(wanted) || wanted.equals(String.valueOf(d.character)))
                .findFirst();
    }

    boolean isBlanks() {
        return character == ' ';
    }

    Stream<Row> split(Reader text) {
        if (isBlanks()) {
            AtomicLong line = new AtomicLong();
            return new BufferedReader(text)
                    .lines()
                    .map(content -> new Row(line.incrementAndGet(), splitAtBlanks(content)));
        }
        return CsvReader.builder()
                .fieldSeparator(character)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(4 * TextSource.MAX_LINE_LENGTH)
                .ofCsvRecord(text)
                .stream()
                .map(record -> new Row(record.getStartingLineNumber(), record.getFields()));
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
