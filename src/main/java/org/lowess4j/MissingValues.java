package org.lowess4j;

/** What NaN in the input means. Infinite values are always refused. */
public enum MissingValues {
    /** It is an error, which names the array and the index. The default. */
    REFUSE,
    /** A row without y or weight takes no part but is fitted, which fills gaps. A row or target without x gets NaN. */
    SKIP
}
