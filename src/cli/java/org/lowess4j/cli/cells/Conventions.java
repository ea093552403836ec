package org.lowess4j.cli.cells;

import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about how cells are written. Null leaves it to be found from the file.
 *
 * @param usualDecimal that of a file which was read earlier; it counts where this one shows none
 */
public record Conventions(
        Missing missing,
        @Nullable Decimal decimal,
        @Nullable DateOrder dateOrder,
        @Nullable DatePattern datePattern,
        @Nullable Decimal usualDecimal) {
    public static final Conventions NONE = new Conventions(Missing.USUAL, null, null, null, null);
}
