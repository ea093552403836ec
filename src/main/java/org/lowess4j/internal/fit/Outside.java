package org.lowess4j.internal.fit;

/** What a prediction does outside the data's range. */
public enum Outside {
    LOCAL_FIT,
    CLAMP,
    NAN,
    ERROR
}
