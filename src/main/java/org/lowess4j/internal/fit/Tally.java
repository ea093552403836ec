package org.lowess4j.internal.fit;

import java.util.function.IntUnaryOperator;
import org.lowess4j.internal.model.Estimate;

/** What happened in a fit. The last three count the targets that needed each degenerate rule in the final pass. */
public record Tally(
        int rowsUsed,
        int rowsSkipped,
        int rowsRejected,
        int iterations,
        int nearestRows,
        int withoutRobustness,
        int columnDropped,
        int degenerate) {
    /** Target j stands for {@code copies.applyAsInt(j)} targets at the same place. */
    static Tally of(int inputRows, RobustLoop loop, int iterations, byte[] rules, IntUnaryOperator copies) {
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
        int used = loop.robustness.length;
        return new Tally(used, inputRows - used, loop.rejectedRows(), iterations, nearest, without, dropped, any);
    }
}
