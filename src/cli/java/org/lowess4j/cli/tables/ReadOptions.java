package org.lowess4j.cli.tables;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.Conventions;
import org.lowess4j.cli.support.Threads;

/**
 * What the user has settled about a file's form; null leaves it to be found from the file.
 *
 * @param header the header's line from 1, or 0 for none
 * @param skip how many lines at the top are not data
 */
public record ReadOptions(
        Charset encoding,
        @Nullable Delimiter delimiter,
        Conventions conventions,
        @Nullable Integer header,
        int skip,
        @Nullable String sheet,
        Threads threads) {
    /** For a second file, which shares the conventions of the first but has a layout of its own. */
    public ReadOptions withAnyLayout() {
        return new ReadOptions(encoding, null, conventions, null, 0, null, threads);
    }

    public ReadOptions with(Conventions other) {
        return new ReadOptions(encoding, delimiter, other, header, skip, sheet, threads);
    }

    /** The last line that {@link #leavesOut} may hold for. */
    long lastLeftOut() {
        return Math.max(skip, header == null ? 0 : header - 1L);
    }

    boolean leavesOut(long line) {
        return line <= lastLeftOut() && (header == null || line != header);
    }
}
