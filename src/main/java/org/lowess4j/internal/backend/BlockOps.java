package org.lowess4j.internal.backend;

/** Loops that add rows, one by one or as moments, to the sums of a block of targets. Rows are sorted by x. */
public interface BlockOps {
    /** Adds rows [from, to) to all sums up to a quadratic's of lanes [firstLane, endLane), which are whole squads. */
    void addRows(WeightedRows rows, int from, int to, TargetBlock block, int firstLane, int endLane);

    /**
     * Adds rows [from, to) to the line sums under the tricube kernel. Multiplications limit its speed, so it weighs
     * by (h³ − |x − t|³)³ and divides h out at the end, which needs a moderate h.
     */
    void addTricubeRows(WeightedRows rows, int from, int to, TargetBlock block);

    /** The same for each squad's loose rows: those between its targets, and between its left or its right edges. */
    void addLooseTricubeRows(WeightedRows rows, TargetBlock block);

    /** Adds moments to the block's sums: squad i gets entry i of the table that starts at {@code at}. */
    void addPiece(Piece piece, double[] table, int at, TargetBlock block);

    /**
     * Solves each lane's line, and bounds its rounding error; {@code roundoff} is the relative error of adding rows
     * directly. Fills the block's values, slopes and margins. A line that may be a sliver gets no margin.
     */
    void solveLines(TargetBlock block, double roundoff, double leastWeight);

    /**
     * Walks from row cuts[0] to cuts[steps], up or down. At each cut it adds the moments of all rows passed so far,
     * in the frame of {@code piece}, to the next entry of the table; entries start at {@code at}, {@code stride} apart.
     */
    void addRunningMoments(WeightedRows rows, int[] cuts, int steps, Piece piece, double[] table, int at, int stride);
}
