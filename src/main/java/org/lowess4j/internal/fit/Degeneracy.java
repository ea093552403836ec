package org.lowess4j.internal.fit;

import java.util.function.IntUnaryOperator;
import org.lowess4j.internal.model.Estimate;

/** How many targets needed each degenerate rule in the final pass, and how many needed any. */
public record Degeneracy(int nearestRows, int withoutRobustness, int columnDropped, int any) {
    static final Degeneracy NONE = new Degeneracy(0, 0, 0, 0);

    /** Target j stands for {@code copies.applyAsInt(j)} targets at the same place. */
    static Degeneracy of(byte[] rules, IntUnaryOperator copies) {
        int nearest = 0, without = 0, dropped = 0, any = 0;
        for (int j = 0; j < rules.length; j++) {
            if ((rules[j] & ~Estimate.MAY_BE_SLIVER) != 0) {
                int count = copies.applyAsInt(j);
                nearest += (rules[j] & Estimate.NEAREST_ROWS) != 0 ? count : 0;
                without += (rules[j] & Estimate.WITHOUT_ROBUSTNESS) != 0 ? count : 0;
                dropped += (rules[j] & Estimate.COLUMN_DROPPED) != 0 ? count : 0;
                any += count;
            }
        }
        return new Degeneracy(nearest, without, dropped, any);
    }
}
