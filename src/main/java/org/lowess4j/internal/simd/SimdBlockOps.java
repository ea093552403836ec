package org.lowess4j.internal.simd;

import static org.lowess4j.internal.simd.Species.UP_TO_FOUR;
import static org.lowess4j.internal.simd.Species.WIDEST;

import org.lowess4j.internal.backend.Piece;
import org.lowess4j.internal.backend.ScalarBlockOps;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.backend.WeightedRows;

/**
 * The block loops. Each row is broadcast to all lanes, so no sum is ever reduced across lanes, and a row outside
 * a lane's window adds an exact zero there.
 */
final class SimdBlockOps extends ScalarBlockOps {
    private static final int STEP = WIDEST.length();

    @Override
    public void addTricubeRows(WeightedRows rows, int from, int to, TargetBlock block) {
        for (int lane = 0; lane < block.count; lane += STEP) {
            block.listRun(from, to, lane, lane + STEP - 1);
            SimdLineRows.addRuns(rows, block, lane);
        }
        SimdLineRows.divideOutBandwidths(block);
    }

    @Override
    public void addLooseTricubeRows(WeightedRows rows, TargetBlock block) {
        for (int lane = 0; lane < block.count; lane += STEP) {
            block.listLooseRuns(lane, lane + STEP - 1);
            SimdLineRows.addRuns(rows, block, lane);
        }
        if (!block.raw) {
            SimdLineRows.divideOutBandwidths(block);
        }
    }

    @Override
    public void addRows(WeightedRows rows, int from, int to, TargetBlock block, int firstLane, int endLane) {
        for (int lane = firstLane; lane < Math.min(endLane, block.count); lane += STEP) {
            SimdRows.add(rows, Math.max(from, block.from[lane]), Math.min(to, block.to[lane + STEP - 1]), block, lane);
        }
    }

    @Override
    public void addPiece(Piece piece, double[] table, int at, TargetBlock block) {
        if (block.raw) {
            SimdLines.addPiece(piece, table, at, block);
        } else {
            SimdPieces.add(piece, table, at, block);
        }
    }

    @Override
    public void solveLines(TargetBlock block, double roundoff, double leastWeight) {
        SimdLines.solve(block, roundoff, leastWeight);
    }

    @Override
    public void addRunningMoments(
            WeightedRows rows, int[] cuts, int steps, Piece piece, double[] table, int at, int stride) {
        if (UP_TO_FOUR.length() < 4) {
            super.addRunningMoments(rows, cuts, steps, piece, table, at, stride);
            return;
        }
        SimdMoments.addRunning(rows, cuts, steps, piece, table, at, stride);
    }
}
