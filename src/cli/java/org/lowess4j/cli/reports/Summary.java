package org.lowess4j.cli.reports;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.lowess4j.CurveTable;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.cli.support.Words;

/** The parts of the line that sums a command up. */
final class Summary {
    private static final int MOST_NOTES_ON_THE_FILE = 8;
    private static final int MOST_WARNINGS_ON_THE_FILE = 10;

    private Summary() {}

    /** A table of thousands of columns may have a notice for each. */
    static List<Notice> ofFile(List<Notice> all) {
        List<Notice> warnings = all.stream()
                .filter(notice -> notice.kind() == Notice.Kind.WARNING)
                .toList();
        return Stream.concat(
                        Words.atMost(MOST_NOTES_ON_THE_FILE, Notice.lines(all, Notice.Kind.NOTE), "notes on columns")
                                .stream()
                                .map(Notice::note),
                        Words.atMost(
                                        MOST_WARNINGS_ON_THE_FILE,
                                        warnings.stream().map(Notice::text).toList(),
                                        "columns")
                                .stream()
                                .map(text -> warnings.get(0).withText(text)))
                .toList();
    }

    static String ofLines(Dataset data, List<Outcome> fitted) {
        long used = fitted.stream()
                .mapToLong(outcome -> outcome.series.usableRows().length)
                .sum();
        long rejected = fitted.stream()
                .flatMapToDouble(outcome -> Arrays.stream(outcome.robustness()))
                .filter(weight -> weight == 0)
                .count();
        return rows(used, (long) data.rows() * data.y.size())
                + (fitted.get(0).robustness().length > 0 ? ", " + rejected + " rejected as outliers" : "")
                + groups(data.series.size());
    }

    /** A row is used if any series uses it. */
    static String ofWideTable(Dataset data, List<Outcome> fitted) {
        BitSet used = new BitSet();
        fitted.forEach(outcome -> Arrays.stream(outcome.series.usableRows())
                .map(outcome.series.group::inFile)
                .forEach(used::set));
        return data.y.size() + " series"
                + (data.isAcross()
                        ? " of " + data.rows() + " values"
                        : "; " + rows(used.cardinality(), data.rows()) + groups(data.groups.size()));
    }

    static Optional<Notice> ofSaved(List<CurveTable> tables) {
        long knots = tables.stream().mapToLong(table -> table.knots().length).sum();
        return tables.stream()
                .map(CurveTable::largestError)
                .max(Double::compare)
                .map(error ->
                        Notice.note(String.format(Locale.ROOT, "saved %d knots, off by up to %.2g", knots, error)));
    }

    private static String rows(long used, long all) {
        return Words.count(used, "row") + " used, " + (all - used) + " skipped";
    }

    private static String groups(int count) {
        return count > 1 ? ", in " + count + " groups" : "";
    }
}
