package org.lowess4j.internal.formulation;

import static org.lowess4j.internal.backend.TargetBlock.LANES;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Reference;
import org.lowess4j.internal.neighbors.Windows;
import org.lowess4j.internal.parallel.Workers;
import org.lowess4j.internal.sums.BlockSums;
import org.lowess4j.internal.sums.SumsSpec;

/** WINDOW: one fused loop over the rows of neighboring windows, a target to a lane. */
final class WindowFitter implements Fitter {
    /** Rows are added in aligned runs of this many, which bounds rounding and keeps them in the first-level cache. */
    private static final int RUN_ROWS = 512;

    private final Backend backend;
    private final Rows rows;
    private final LocalSpec spec;
    private final SumsSpec sumsSpec;
    // Both are made on demand: a lone prediction on the moment tree needs neither.
    private @Nullable BlockSums sums;

    private @Nullable Fitter careful;

    WindowFitter(Rows rows, LocalSpec spec, SumsSpec sumsSpec, Backend backend) {
        this.backend = backend;
        this.rows = rows;
        this.spec = spec;
        this.sumsSpec = sumsSpec;
    }

    @Override
    public void fit(Targets targets, int from, int to, Estimates out) {
        Windows windows = targets.windows();
        for (int first = from, end; first < to; first = end) {
            end = blockEnd(windows, first, (int) Math.min(to, (long) first + LANES));
            long refused = windows.isNearestRows(first) ? 1 : fitBlock(windows, first, end, out);
            for (; refused != 0; refused &= refused - 1) {
                fitCarefully(targets, first + Long.numberOfTrailingZeros(refused), out);
            }
        }
    }

    void fitCarefully(Targets targets, int j, Estimates out) {
        if (careful == null) {
            careful = new CarefulFitter(rows, spec, out.withInfluence, backend);
        }
        careful.fit(targets, j, j + 1, out);
    }

    /** Lanes must overlap, or they spend their time on each other's rows, and must want the loop they would get alone. */
    private static int blockEnd(Windows windows, int first, int limit) {
        long rowLimit = 2L * (windows.to[first] - windows.from[first]) + 2 * LANES;
        boolean moderate = TargetBlock.isModerate(windows.bandwidth[first]);
        int end = first + 1, runEnd = windows.runEnd(first, limit);
        while (end < runEnd
                && windows.to[end] - windows.from[first] <= rowLimit
                && TargetBlock.isModerate(windows.bandwidth[end]) == moderate) {
            end++;
        }
        return end;
    }

    private long fitBlock(Windows windows, int first, int end, Estimates out) {
        if (sums == null) {
            sums = new BlockSums(sumsSpec, false);
        }
        sums.load(windows, first, end - first);
        for (int j = first; j < end; j++) {
            sums.block.reference[j - first] =
                    Reference.near(rows.weighted, windows.split[j], windows.from[j], windows.to[j]);
        }
        for (int run = windows.from[first] / RUN_ROWS; run <= (windows.to[end - 1] - 1) / RUN_ROWS; run++) {
            sums.addRows(rows.weighted, run * RUN_ROWS, Workers.end(run, RUN_ROWS, rows.size));
        }
        return sums.solve(RUN_ROWS + rows.size / RUN_ROWS, out, first);
    }
}
