package org.lowess4j.cli.columns;

import java.util.List;
import org.lowess4j.cli.cells.ClockText;
import org.lowess4j.cli.cells.Kind;

/** A column of lengths of time as a stopwatch shows them, in seconds. */
final class Durations {
    private Durations() {}

    static boolean fill(RawColumn raw) {
        int first = raw.firstPresent();
        return first >= 0 && !Double.isNaN(ClockText.duration(raw.get(first)));
    }

    /** It adds to the notes. */
    static double[] read(RawColumn raw, List<String> notes) {
        double[] seconds = raw.read(
                row -> raw.typed(row) == null ? ClockText.duration(raw.get(row)) : raw.typed(row, Kind.TIME),
                "a duration such as 5:47 or 1:05:47, as the cells above it are");
        boolean anyOfTwoParts =
                raw.present().mapToObj(raw::get).anyMatch(cell -> cell.indexOf(':') == cell.lastIndexOf(':'));
        notes.add(raw.title() + " read as durations in seconds"
                + (anyOfTwoParts ? ", with two parts as minutes and seconds" : ""));
        return seconds;
    }
}
