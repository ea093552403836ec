package org.lowess4j.cli.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lowess4j.CurveTable;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.support.Notice;

/**
 * What a command has to show.
 *
 * @param table goes out as CSV
 * @param notices go to standard error: the notes in one line, and the others in a line each
 * @param curves for --save
 */
public record Report(List<Column> table, List<Notice> notices, List<CurveTable> curves) {
    /** A line for each row or target, series after series. */
    public static Report inLines(Dataset data, List<Outcome> outcomes, List<Notice> aboutFlags) {
        List<Outcome> fitted = outcomes.stream().filter(Outcome::hasResults).toList();
        return of(LongTable.of(data, fitted), Summary.ofLines(data, fitted), data, outcomes, aboutFlags);
    }

    /** The file in its own shape, with each series' one column of results in place of its y. */
    public static Report inPlace(Dataset data, List<Outcome> outcomes, List<Notice> aboutFlags) {
        List<Outcome> fitted = outcomes.stream().filter(Outcome::hasResults).toList();
        return of(WideTable.of(data, fitted), Summary.ofWideTable(data, fitted), data, outcomes, aboutFlags);
    }

    public Report and(List<Notice> more) {
        return new Report(table, Stream.concat(notices.stream(), more.stream()).toList(), curves);
    }

    private static Report of(
            List<Column> table, String counts, Dataset data, List<Outcome> outcomes, List<Notice> aboutFlags) {
        List<CurveTable> curves =
                outcomes.stream().flatMap(outcome -> outcome.saved().stream()).toList();
        List<Notice> notices = new ArrayList<>(List.of(Notice.note(counts)));
        notices.addAll(Summary.ofFile(data.notices));
        notices.addAll(aboutFlags);
        Summary.ofSaved(curves).ifPresent(notices::add);
        notices.addAll(new SeriesNotices(data, outcomes).pooled());
        return new Report(table, notices, curves);
    }
}
