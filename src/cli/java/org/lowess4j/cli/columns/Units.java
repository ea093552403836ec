package org.lowess4j.cli.columns;

import org.lowess4j.cli.cells.Quantity;
import org.lowess4j.cli.support.Words;

/** Follows the cells of a column of numbers, which must all be in one unit. */
final class Units {
    private String unit = "";
    private int firstWithUnit = -1;
    private int rowsWithUnit;
    private int firstOther = -1;
    private int firstBare = -1;

    /** A bare 0 is the same in every unit. */
    void see(int row, String cellUnit, double value) {
        if (cellUnit.isEmpty()) {
            firstBare = firstBare < 0 && value != 0 ? row : firstBare;
        } else if (rowsWithUnit++ == 0) {
            unit = cellUnit;
            firstWithUnit = row;
        } else if (firstOther < 0 && !cellUnit.equals(unit)) {
            firstOther = row;
        }
    }

    /** The one unit, or the empty string. Letters after a single number are more likely a slip. */
    String checked(RawColumn raw) {
        boolean lettered = !unit.isEmpty()
                && Character.isLetter(unit.charAt(0))
                && !unit.equals(Quantity.TRUTH)
                && !Quantity.isCurrency(unit);
        if (rowsWithUnit == 1 && lettered) {
            throw raw.unreadable(firstWithUnit, "is not a number");
        }
        int other = firstOther >= 0 || unit.isEmpty() || Quantity.isCurrency(unit) ? firstOther : firstBare;
        if (other >= 0) {
            int earlier = Math.min(other, firstWithUnit);
            throw raw.fault(
                    Math.max(other, firstWithUnit),
                    "has another unit than " + Words.quote(raw.get(earlier)) + " on line " + raw.line(earlier)
                            + "; use one unit throughout");
        }
        return unit;
    }
}
