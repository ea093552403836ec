package org.lowess4j.internal.many;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.MissingValues;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.fit.Combinations;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Workers;

/** Smooths consecutive groups of rows, each with its own x. Each thread has a {@link SeriesSmoother} of its own. */
public final class ManyGroups implements Workers.Task {
    /**
     * Chosen: a thread takes the groups that start within so many rows, which is about a tenth of a millisecond's work.
     */
    private static final int CHUNK_ROWS = 2048;

    private final Settings inner;
    private final double[] x;
    private final double[] y;
    private final double[] fitted;
    private final double @Nullable [] weights;
    private final int[] starts;
    private final boolean[] allTakePart;
    private final @Nullable SeriesSmoother[] smoothers;
    private final Progress progress;
    private final int chunkRows;

    private ManyGroups(
            Settings settings, double[] x, double[] y, double @Nullable [] weights, int[] starts, Workers workers) {
        this.inner = settings.withinJobOn(workers);
        this.x = x;
        this.y = y;
        this.weights = weights;
        this.starts = starts;
        this.allTakePart = new boolean[starts.length - 1];
        for (int group = 0; group < allTakePart.length; group++) {
            check(group);
        }
        this.fitted = new double[y.length];
        this.smoothers = new SeriesSmoother[workers.threads()];
        this.progress = settings.execution().progress().startJobs(y.length, 1);
        this.chunkRows = Math.max(1, Math.min(CHUNK_ROWS, y.length / workers.threads() / 4));
    }

    public static double[] smooth(
            Settings settings, double[] x, double[] y, double @Nullable [] weights, int[] starts) {
        Combinations.check(settings);
        int rows = Checks.shape(x, settings.dimensions(), y, weights);
        checkStarts(Checks.present("starts", starts), rows);
        Workers workers = settings.workersFor(starts.length - 1);
        ManyGroups job = new ManyGroups(settings, x, y, weights, starts, workers);
        workers.run(Workers.chunks(rows, job.chunkRows), job);
        job.progress.finish();
        return job.fitted;
    }

    @Override
    public void run(int worker, int chunk) {
        SeriesSmoother smoother = smoothers[worker] == null ? new SeriesSmoother(inner) : smoothers[worker];
        smoothers[worker] = smoother;
        int endRow = Workers.end(chunk, chunkRows, y.length);
        int first = firstStartingAt(chunk * chunkRows);
        int group;
        for (group = first; starts[group] < endRow; group++) {
            int from = starts[group];
            int to = starts[group + 1];
            if (from < to && !smoother.smoothChecked(x, y, weights, from, to, allTakePart[group], fitted)) {
                Arrays.fill(fitted, from, to, Double.NaN);
            }
        }
        progress.advance(starts[group] - starts[first]);
    }

    /** A group that starts at this row, or else the first that starts after it. Those that it passes over are empty. */
    private int firstStartingAt(int row) {
        int found = Arrays.binarySearch(starts, row);
        return found >= 0 ? found : -found - 1;
    }

    /** All groups are checked first, so that the one that is named does not depend on the threads. */
    private void check(int group) {
        int from = starts[group];
        int to = starts[group + 1];
        try {
            allTakePart[group] = SeriesSmoother.checkValues(inner, x, y, weights, from, to);
            if (!allTakePart[group]
                    && inner.missingValues() == MissingValues.REFUSE
                    && !Input.anyTakesPart(x, inner.dimensions(), y, weights, from, to)) {
                throw Input.noneTakesPart(to - from);
            }
        } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException("group " + group + ": " + refused.getMessage(), refused);
        }
    }

    private static void checkStarts(int[] starts, int rows) {
        Checks.atLeast("starts.length", starts.length, 1);
        if (starts[0] != 0) {
            throw Checks.bad("starts[0]", starts[0], "0, so that every row is in a group");
        }
        for (int i = 1; i < starts.length; i++) {
            if (starts[i] < starts[i - 1] || starts[i] > rows) {
                throw Checks.bad(
                        "starts[" + i + "], where group " + (i - 1) + " ends,",
                        starts[i],
                        "from " + starts[i - 1] + ", where it starts, to " + rows + ", the number of rows");
            }
        }
        if (starts[starts.length - 1] != rows) {
            throw Checks.bad(
                    "the last of the starts",
                    starts[starts.length - 1],
                    rows + ", the number of rows; add that as the end of the last group");
        }
    }
}
