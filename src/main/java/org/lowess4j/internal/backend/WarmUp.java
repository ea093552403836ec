package org.lowess4j.internal.backend;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/** Runs the default fit's vector loops on made-up rows until they stop allocating, which shows that C2 has them. */
final class WarmUp {
    private static final long GIVE_UP_NANOS = 10_000_000_000L;
    private static final long REST_NANOS = 200_000;
    private static final int ROWS = 64;

    private final double[] x = new double[ROWS];
    private final double[] out = new double[ROWS];
    private final double[] sums = new double[ArrayOps.SUMS_LENGTH];
    private final WeightedRows rows = new WeightedRows(x, x, x);
    private final TargetBlock block = new TargetBlock(KernelShape.TRICUBE, 1, false);
    private final Piece piece = new Piece(Piece.BAND);
    private final int[] cuts = new int[4];
    private final int[] down = {ROWS, 0, 0, 0};
    private final double[][] columns = {x};
    private final PlaneSums plane = new PlaneSums(new double[][] {x, x}, x, x);
    private final Blend blend = new Blend(ROWS);

    WarmUp() {
        Arrays.setAll(x, i -> i + 1);
        Arrays.fill(block.bandwidth, ROWS);
        Arrays.fill(block.to, ROWS);
        piece.span(0, ROWS, 0);
        piece.side = 1;
    }

    void compile(BlockOps ops) {
        double[] table = new double[4 * piece.entry()];
        repeat(count -> {
            block.count = 1 + count % TargetBlock.LANES;
            cuts[1] = count / 4;
            cuts[2] = count / 2;
            cuts[3] = count;
            down[1] = ROWS - count;
            block.raw = count % 4 != 0;
            block.prepare();
            ops.addTricubeRows(rows, 0, count, block);
            block.split[TargetBlock.SQUAD - 1] = count / 8;
            ops.addLooseTricubeRows(rows, block);
            for (int i = 0; i < 4; i++) {
                ops.addRunningMoments(rows, i % 2 == 0 ? cuts : down, 3, piece, table, 0, piece.entry());
                ops.addPiece(piece, table, 0, block);
                ops.solveLines(block, 0, 0);
            }
        });
    }

    void compile(ArrayOps ops) {
        repeat(count -> {
            ops.countBelow(x, 0, count, 9);
            ops.keepBetween(x, 0, count, 9, 10, out);
            ops.distances(x, 0, count, 9, out, 0);
            ops.addSquares(columns, 0, 0, count, x, x, out, 0);
            ops.squareRoots(out, 0, count, 1);
            ops.kernelWeights(KernelShape.TRICUBE, x, 0, count, 9, 20, out, 0);
            ops.multiply(x, 0, count, out, 0);
            ops.addScaled(1, x, 0, count, out, 0);
            ops.lineSums(x, x, 0, count, out, 0, 0, 0, sums);
            ops.products(out, x, columns, 0, 0, count, sums);
            ops.addToPlane(plane, 0, count, out, 0);
            ops.blendLine(x, 0, count, out, 0, 0, 1, blend);
        });
    }

    /** Lengths vary, so that the compiled code has seen empty loops and tails and need not be thrown away. */
    private static void repeat(IntConsumer drill) {
        long start = System.nanoTime();
        long before;
        do {
            LockSupport.parkNanos(REST_NANOS);
            before = VmOptions.allocatedBytes();
            for (int count = 0; count <= ROWS; count++) {
                drill.accept(count);
            }
        } while (VmOptions.allocatedBytes() > before && System.nanoTime() - start < GIVE_UP_NANOS);
    }
}
