package org.lowess4j.internal.fit;

import java.util.function.IntUnaryOperator;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;

/** How many targets needed each degenerate rule in the final pass, and how many needed any. */
public record Degeneracy(int nearestRows, int withoutRobustness, int columnDropped, int any) {

    /** Target j stands for {@code copies.applyAsInt(j)} targets at the same place. */
    public static Degeneracy of(Estimates results, IntUnaryOperator copies) {
        int nearest = 0;
        int without = 0;
        int dropped = 0;
        int any = 0;
        for (int j = 0; results.hasRules() && j < results.count(); j++) {
            if ((results.rules(j) & ~Estimate.MAY_BE_SLIVER) != 0) {
                int count = copies.applyAsInt(j);
                nearest += (results.rules(j) & Estimate.NEAREST_ROWS) != 0 ? count : 0;
                without += (results.rules(j) & Estimate.WITHOUT_ROBUSTNESS) != 0 ? count : 0;
                dropped += (results.rules(j) & Estimate.COLUMN_DROPPED) != 0 ? count : 0;
                any += count;
            }
        }
        return new Degeneracy(nearest, without, dropped, any);
    }
}
