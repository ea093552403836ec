package org.lowess4j.cli.tables;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.lowess4j.cli.cells.Cells;

/**
 * Tells rows of data from what stands around them. In doubt a row is data, where a bad cell is an error and not lost. A
 * row whose chosen cells are all values is passed over only as a total.
 */
final class RowRules {
    private static final Pattern RULE = Pattern.compile("[-=_*+~:|.` \\u2500-\\u257F]*+");
    private static final Pattern WORDS =
            Pattern.compile("\\D*+|\\D.*(:|\\p{L}{2} .*\\p{L}{2}).*|\\P{L}*\\p{L}.*\\p{L} \\p{L}.*");
    private static final Pattern TOTAL =
            Pattern.compile("((grand )?totals?|sum|mean|average):?", Pattern.CASE_INSENSITIVE);

    private static final Pattern INFINITY = Pattern.compile("[-+]?inf(inity)?", Pattern.CASE_INSENSITIVE);

    private final Body body;
    private final boolean betweenBlanks;
    private final IntPredicate chosen;

    /** {@code chosen} holds for the columns that will be read as values. */
    RowRules(Body body, Delimiter delimiter, IntPredicate chosen) {
        this.body = body;
        this.betweenBlanks = delimiter.isBlanks();
        this.chosen = chosen;
    }

    /** Whether the data can start here. */
    boolean isData(Line line) {
        return line.values > 0
                && body.fitting(line) > 0
                && !isAside(line)
                && !(betweenBlanks && line.size() < body.width);
    }

    /** Whether the line is about the table: a comment, a rule, a sentence, units, or a named fact. */
    boolean isAside(Line line) {
        return isComment(line)
                || isRule(line.cells)
                || isProse(line)
                || isLabeled(line)
                || (body.fitting(line) == 0 && clashes(line));
    }

    /** A row that starts with the mark is still data if it has the cells for that, as "#1,2,3" does. */
    boolean isComment(Line line) {
        return line.row.marked()
                && (line.size() != body.width
                        || body.fitting(line) == 0
                        || (betweenBlanks && line.cells.get(0).length() == 1));
    }

    /** Dashes or the like, and nothing else. In a single column they mark a missing value. */
    boolean isRule(List<String> cells) {
        for (String cell : cells) {
            if (!cell.isEmpty()
                    && (Character.isLetterOrDigit(cell.charAt(cell.length() - 1))
                            || !RULE.matcher(cell).matches())) {
                return false;
            }
        }
        return cells.stream()
                .anyMatch(cell -> cell.strip().length() >= 3
                        && (body.width > 1 || cell.strip().length() > 3));
    }

    /** A row of units in which no column has one. */
    boolean isDashes(Line line) {
        return body.width > 1 && line.cells.stream().allMatch(cell -> cell.isEmpty() || cell.equals("-"));
    }

    /** Words where the first value should be, as in "Unit,kg" or "Source: the census, 2021". */
    boolean isLabeled(Line line) {
        int first = firstFilled(line);
        return first >= 0
                && chosen.test(first)
                && body.holdsValues(first)
                && line.kind(first) == Line.Kind.TEXT
                && Cells.hasLetter(line.cells.get(first))
                && !isInfinity(line, first)
                && WORDS.matcher(line.cells.get(first)).matches();
    }

    /** Where the footer starts among a file's last lines. It runs to the end, and holds no row that could be read. */
    int footerStart(List<Line> last) {
        int start = last.size();
        for (int i = last.size() - 1; i > 0; i--) {
            Line line = last.get(i);
            if (isComment(line) || isRule(line.cells) || (start < last.size() && isLoneValue(line))) {
                start = start == i + 1 ? i : start;
            } else if (isAside(line) || isNote(line, last.get(i - 1)) || isTotal(line, last)) {
                start = i;
            } else if (!clashes(line) && line.filledWidth() >= Math.min(2, body.width)) {
                break;
            }
        }
        return start;
    }

    /** Between blanks a sentence has cells too, and some may be numbers. */
    private boolean isProse(Line line) {
        int words = line.count(
                column -> line.kind(column) == Line.Kind.TEXT && (column >= body.width || body.holdsValues(column)));
        return betweenBlanks
                && (line.size() != body.width || clashes(line))
                && (words > body.fitting(line) || (body.fitting(line) == 0 && line.size() < body.width));
    }

    private boolean isLoneValue(Line line) {
        return betweenBlanks && body.width > 1 && line.size() == 1 && line.values == 1;
    }

    /** A lone text in a first column of text, after an empty or ruled line, or with a colon. */
    private boolean isNote(Line line, Line before) {
        return body.width > 1
                && line.filledWidth() == 1
                && line.kind(0) == Line.Kind.TEXT
                && (line.number() > before.number() + 1
                        || isRule(before.cells)
                        || line.cells.get(0).contains(": "));
    }

    /** The word must be alone of its kind, or it is a category. */
    private static boolean isTotal(Line line, List<Line> last) {
        int first = firstFilled(line);
        return first >= 0
                && TOTAL.matcher(line.cells.get(first)).matches()
                && last.stream()
                                .filter(other -> other.cells.contains(line.cells.get(first)))
                                .count()
                        == 1;
    }

    private boolean clashes(Line line) {
        return line.count(column -> chosen.test(column) && body.clashes(line, column) && !isInfinity(line, column)) > 0;
    }

    /** It is a value to be refused, and no word. */
    private static boolean isInfinity(Line line, int column) {
        return INFINITY.matcher(line.cells.get(column)).matches();
    }

    private static int firstFilled(Line line) {
        return IntStream.range(0, line.size())
                .filter(column -> !line.cells.get(column).isEmpty())
                .findFirst()
                .orElse(-1);
    }
}
