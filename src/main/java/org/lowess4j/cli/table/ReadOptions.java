package org.lowess4j.cli.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user has settled about a file's form; null leaves it to be found from the file. */
public record ReadOptions(
        @Nullable Charset encoding,
        @Nullable Delimiter delimiter,
        @Nullable Decimal decimal,
        @Nullable DateOrder dateOrder,
        int threads) {
    /** For a second file, which shares the conventions of the first but may have a single column. */
    public ReadOptions withAnyDelimiter() {
        return new ReadOptions(encoding, null, decimal, dateOrder, threads);
    }

    public enum Decimal {
        POINT,
        COMMA
    }

    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }
}
