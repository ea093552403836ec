package org.lowess4j.cli.flags;

import org.lowess4j.cli.columns.Request;

/** What the user says that a column of coordinates holds. */
public enum AxisType {
    NUMBER,
    DATE;

    /** For one column. */
    public Request.Digits digits() {
        return this == DATE ? Request.Digits.ANY_DATES : Request.Digits.NUMBERS;
    }

    /** For all that a flag names, which may then be the parts of a date. */
    public Request.Digits digitsOfAll() {
        return this == DATE ? Request.Digits.DATE_PARTS : Request.Digits.NUMBERS;
    }
}
