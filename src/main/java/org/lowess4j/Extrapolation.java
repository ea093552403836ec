package org.lowess4j;

import org.lowess4j.internal.fit.Outside;

/** What a prediction gives outside the range of the rows that took part; with several predictors, in any of them. */
public enum Extrapolation {
    /** The local fit at the target, as anywhere else. The default. */
    LOCAL_FIT(Outside.LOCAL_FIT),
    /** The value at the nearest point of the range. */
    CLAMP(Outside.CLAMP),
    /** NaN. */
    NAN(Outside.NAN),
    /** An {@link IllegalArgumentException}. */
    ERROR(Outside.ERROR);

    final Outside outside;

    Extrapolation(Outside outside) {
        this.outside = outside;
    }
}
