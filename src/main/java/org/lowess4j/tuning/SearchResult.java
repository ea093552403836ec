package org.lowess4j.tuning;

import java.util.List;
import org.lowess4j.Curve;
import org.lowess4j.internal.support.Lazy;

/** The outcome of a search. The best score is optimistic, because it was picked for being the lowest. */
public final class SearchResult {
    private final List<Score> table;

    private final Lazy<Curve> curve;

    SearchResult(List<Score> table, Lazy<Curve> curve) {
        this.table = table;
        this.curve = curve;
    }

    /** {@return every candidate's score, best first; equal scores keep the order given} */
    public List<Score> table() {
        return table;
    }

    /** {@return the first entry of the table} */
    public Score best() {
        return table.get(0);
    }

    /** {@return the best candidate, refitted on all rows by the first call} */
    public Curve curve() {
        return curve.get();
    }
}
