package org.lowess4j.internal.engine;

import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Backends;

/** How a pass finds its local fits, and what that costs. There is one for each formulation, but two for MOMENTS. */
public enum Route {
    LOOP(Formulation.LOOP),
    MATRIX(Formulation.MATRIX),
    WINDOW(Formulation.WINDOW),
    /** For least squares under a polynomial kernel. */
    TILES(Formulation.MOMENTS),
    /** For the Gaussian and the logistic model. */
    PROXIES(Formulation.MOMENTS);

    /** Measured by CrossoverBenchmark: tiles overtake WINDOW at about this many rows to a window. */
    public static final int CROSSOVER_ROWS = 128;

    /** Measured: from this many rows to a bandwidth on, proxies are quicker than the rows. */
    private static final int PROXY_ROWS = 192;

    /** Chosen: windows of this many rows have large tiles, where little is left for vectors to save. */
    private static final int TILED_ROWS = 200_000;

    /** Measured: with the flag and without, 16 rows with windows of 8 take the same time. */
    private static final int FEW_PAIRS = 128;

    /** Measured, roughly: the nanoseconds that vectors save on each row of a window's sums. */
    private static final double SAVED_FOR_A_PAIR = 1;

    /**
     * Chosen: chunks hold about this many row-target pairs: some milliseconds, so that threads share evenly and
     * interrupts are heard.
     */
    private static final int CHUNK_PAIRS = 1 << 20;

    /** Chosen: a target's solve costs about as much as this many pairs. */
    private static final int PAIRS_FOR_A_SOLVE = 64;

    // Measured: a chunk of tiles starts afresh, so it should hold several mosaics, and those grow with the window.
    private static final int LEAST_CHUNK = 8192;
    private static final int MOST_CHUNK = 65_536;

    /** Chosen: so many targets take a few milliseconds from proxies. */
    private static final int PROXY_CHUNK = 1024;

    public final Formulation formulation;

    Route(Formulation formulation) {
        this.formulation = formulation;
    }

    /** AUTO takes MOMENTS where the windows are long enough for it to pay. */
    static Route choose(Formulation asked, Engine engine) {
        if (asked == Formulation.LOOP) {
            return LOOP;
        }
        if (asked == Formulation.MATRIX) {
            return MATRIX;
        }
        if (asked == Formulation.WINDOW || (asked == Formulation.AUTO && !momentsPay(engine))) {
            return WINDOW;
        }
        return engine.model.isLeastSquares() && engine.kernel != Kernel.GAUSSIAN ? TILES : PROXIES;
    }

    private static boolean momentsPay(Engine engine) {
        if (engine.fromSums) {
            return engine.windowRows() >= CROSSOVER_ROWS;
        }
        return engine.rows.dimensions == 1
                && engine.model.isSmooth()
                && !engine.careful
                && engine.windowRows() >= PROXY_ROWS;
    }

    /** Whether so many targets with windows of so many rows are too few for vectors to gain. */
    public static boolean areFewPairs(int targets, int windowRows) {
        return (long) targets * windowRows <= FEW_PAIRS;
    }

    /** The back end for a job that sums so many row-target pairs of polynomial windows. */
    public static Backend backendForPairs(double pairs) {
        return Backends.forJob(SAVED_FOR_A_PAIR * pairs);
    }

    /** Whether a target's time does not grow with its window. */
    public boolean sharesSums() {
        return formulation == Formulation.MOMENTS;
    }

    /** For each local fit. All were measured, roughly. */
    double nanosSavedByVectors(Engine engine) {
        if (this == TILES) {
            boolean hasMoreMoments = engine.model.degree == 2 || engine.withInfluence;
            return hasMoreMoments ? 400 : engine.windowRows() < TILED_ROWS ? 100 : 25;
        }
        if (this == PROXIES) {
            return engine.model.logistic ? 1500 : 3000;
        }
        if (this == WINDOW) {
            return (engine.careful ? 5.0 : engine.fromSums ? SAVED_FOR_A_PAIR : 16) * engine.windowRows();
        }
        return this == MATRIX ? 2.0 * engine.rows.size() : 0;
    }

    /** How many targets a thread takes at a time. */
    int chunkSize(Engine engine) {
        if (this == TILES) {
            return Math.max(LEAST_CHUNK, Math.min(MOST_CHUNK, Integer.highestOneBit(engine.windowRows() / 4)));
        }
        if (this == PROXIES) {
            return PROXY_CHUNK;
        }
        int pairs = engine.fromSums && this == WINDOW ? CHUNK_PAIRS : CHUNK_PAIRS / 4;
        int visited = (this == WINDOW ? engine.windowRows() : engine.rows.size()) + PAIRS_FOR_A_SOLVE;
        return Math.max(Backend.STRIPES, Integer.highestOneBit(pairs / visited));
    }
}
