package org.lowess4j.internal.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import org.lowess4j.Kernel;
import org.lowess4j.internal.math.VmOptions;

/** Runs the default fit's vector loops on made-up rows until they stop allocating, which shows that C2 has them. */
final class WarmUp {
    private static final long GIVE_UP_NANOS = 10_000_000_000L;
    /** After this many rounds every loop is queued for C2, and only has to be kept from going stale there. */
    private static final int BUSY_ROUNDS = 300;

    private static final long REST_NANOS = 5_000_000;
    private static final int ROWS = 24;

    private final LongSupplier allocated = VmOptions.allocationCounter();
    private final double[] x = new double[ROWS];
    private final double[] out = new double[ROWS];
    private final double[] sums = new double[ArrayOps.SUMS_LENGTH];
    private final WeightedRows rows = new WeightedRows(x, x, x);
    private final TargetBlock block = new TargetBlock(Kernel.TRICUBE, 1, false, true);
    private final Piece piece = new Piece(Piece.BAND);
    private final int[] cuts = new int[4];
    private final Blend blend = new Blend(ROWS);

    WarmUp() {
        Arrays.setAll(x, i -> i + 1);
        Arrays.fill(block.bandwidth, ROWS);
        Arrays.fill(block.to, ROWS);
        piece.span(0, ROWS, 0);
        piece.side = 1;
        block.prepare();
    }

    void compile(BlockOps ops) {
        double[] table = new double[4 * piece.entry()];
        repeat(List.of(
                count -> {
                    lay(count, true);
                    ops.addPiece(piece, table, 0, block);
                },
                count -> {
                    lay(count, true);
                    ops.solveLines(block, 0, 0);
                },
                count -> {
                    lay(count, false);
                    ops.addTricubeRows(rows, 0, count / 8, block);
                    lay(count, true);
                    ops.addLooseTricubeRows(rows, block);
                },
                count -> {
                    int direction = count % 2 == 0 ? 1 : -1;
                    for (int cut = 0; cut < cuts.length; cut++) {
                        cuts[cut] = ROWS / 2 + direction * (cut * count / 16);
                    }
                    ops.addRunningMoments(rows, cuts, 3, piece, table, 0, piece.entry());
                }));
    }

    void compile(ArrayOps ops) {
        repeat(List.of(
                count -> ops.countBelow(x, 0, count, 9),
                count -> ops.keepBetween(x, 0, count, 9, 10, out),
                count -> ops.kernelWeights(Kernel.TRICUBE, x, 0, count, 9, 20, out, 0),
                count -> ops.multiply(x, 0, count, out, 0),
                count -> ops.addScaled(1, x, 0, count, out, 0),
                count -> ops.lineSums(x, x, 0, count, out, 0, 0, 0, sums),
                count -> ops.blendLine(x, 0, count, out, 0, 0, 1, blend)));
    }

    private void lay(int count, boolean raw) {
        block.count = 1 + count / 4;
        block.raw = raw;
        block.split[TargetBlock.SQUAD - 1] = count % 3;
    }

    /** A drill that is done drops out, so that it is not itself compiled with all its loops inlined. */
    private void repeat(List<IntConsumer> drills) {
        List<IntConsumer> pending = new ArrayList<>(drills);
        long start = System.nanoTime();
        for (int round = 0; !pending.isEmpty() && System.nanoTime() - start < GIVE_UP_NANOS; round++) {
            pending.removeIf(this::runsWithoutAllocating);
            if (round >= BUSY_ROUNDS) {
                LockSupport.parkNanos(REST_NANOS);
            }
        }
    }

    /** Lengths vary, so that the compiled code has seen empty loops and tails and need not be thrown away. */
    private boolean runsWithoutAllocating(IntConsumer drill) {
        long before = allocated.getAsLong();
        for (int count = 0; count <= ROWS; count++) {
            drill.accept(count);
        }
        return allocated.getAsLong() == before;
    }
}
