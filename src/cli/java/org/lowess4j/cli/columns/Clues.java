package org.lowess4j.cli.columns;

import java.util.Map;
import java.util.function.Predicate;
import org.lowess4j.cli.cells.Decimal;

/**
 * What the rest of a file says about the chosen columns.
 *
 * @param hasSemicolons whether those part the cells, as they do where points part thousands
 * @param decimalProofs the marks that other columns prove, and one such column for each
 * @param isName whether the header has a name
 */
public record Clues(boolean hasSemicolons, Map<Decimal, String> decimalProofs, Predicate<String> isName) {
    static final Clues NONE = new Clues(false, Map.of(), name -> false);
}
