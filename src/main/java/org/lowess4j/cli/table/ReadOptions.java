package org.lowess4j.cli.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user has settled about a file's form; null leaves it to be found from the file. */
public record ReadOptions(
        @Nullable Charset encoding,
        @Nullable Delimiter delimiter,
        @Nullable Decimal decimal,
        @Nullable DateOrder dateOrder) {
    public static final ReadOptions DETECT = new ReadOptions(null, null, null, null);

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
