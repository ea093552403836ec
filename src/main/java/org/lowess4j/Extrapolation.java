package org.lowess4j;

/** What a prediction gives outside the range of the rows that took part; with several predictors, in any of them. */
public enum Extrapolation {
    /** The local fit at the target, as anywhere else. The default. */
    LOCAL_FIT,
    /** The value at the nearest point of the range. */
    CLAMP,
    /** NaN. */
    NAN,
    /** An {@link IllegalArgumentException}. */
    ERROR
}
