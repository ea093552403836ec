package org.lowess4j.internal.backend;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LE;
import static org.lowess4j.internal.backend.SimdSpecies.STEP;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST_TYPE;
import static org.lowess4j.internal.backend.SimdSpecies.ZEROS;

import jdk.incubator.vector.DoubleVector;

/** A vector body here, the scalar tail inherited. */
final class SimdScanLoops extends ScanLoops {
    /** Derived: a double holds a whole number of so many bits exactly. */
    private static final int BITS = 53;

    private static final double[] POWERS_OF_TWO = powersOfTwo();

    /** Measured: so many values share one test of a mask. */
    private static final int BLOCK = 4 * STEP;

    @Override
    public boolean areNonNegative(double[] values, int from, int count) {
        int whole = count - count % (2 * STEP);
        DoubleVector flaws = zero(WIDEST);
        for (int i = from; i < from + whole; i += 2 * STEP) {
            DoubleVector even = fromArray(WIDEST, values, i);
            DoubleVector odd = fromArray(WIDEST, values, i + STEP);
            flaws = even.sub(even.abs()).add(odd.sub(odd.abs())).add(flaws);
        }
        return WIDEST_TYPE.cast(flaws).reduceLanes(ADD) == 0
                && super.areNonNegative(values, from + whole, count - whole);
    }

    @Override
    public int countBelow(double[] values, int from, int count, double limit) {
        int whole = count - count % (2 * STEP);
        // Adding ones is three times as fast as trueCount on JDK 17, and exact in any order.
        DoubleVector zero = zero(WIDEST);
        DoubleVector one = broadcast(WIDEST, 1.0);
        DoubleVector even = zero;
        DoubleVector odd = zero;
        for (int i = 0; i < whole; i += 2 * STEP) {
            even = zero.blend(one, fromArray(WIDEST, values, from + i).lt(limit))
                    .add(even);
            odd = zero.blend(one, fromArray(WIDEST, values, from + i + STEP).lt(limit))
                    .add(odd);
        }
        return (int) WIDEST_TYPE.cast(even).add(odd).reduceLanes(ADD)
                + super.countBelow(values, from + whole, count - whole, limit);
    }

    @Override
    void sift(double[] values, int from, int count, Sieve sieve) {
        int end = from + WIDEST.loopBound(count);
        for (int first = from, vectors; first < end; first += vectors * STEP) {
            vectors = Math.min(BITS, (end - first) / STEP);
            mark(values, first, vectors, sieve);
            for (int lane = 0; lane < STEP; lane++) {
                long below = (long) sieve.marks[lane];
                long upToHigh = (long) sieve.marks[STEP + lane];
                sieve.below += Long.bitCount(below);
                sieve.flaw += sieve.marks[2 * STEP + lane];
                sieve.keep(values, first + lane, STEP, upToHigh & ~below);
            }
        }
        super.sift(values, end, from + count - end, sieve);
    }

    /**
     * Each lane sums 2ʲ over the vectors j in which it is below the bracket, and over those in which it is not above.
     * So it spells out a set of bits, with no test of a mask, which is slow on JDK 17, and no compress, which that
     * lacks.
     */
    private static void mark(double[] values, int from, int vectors, Sieve sieve) {
        DoubleVector low = broadcast(WIDEST, sieve.low);
        DoubleVector high = broadcast(WIDEST, sieve.high);
        DoubleVector zero = zero(WIDEST);
        DoubleVector below = fromArray(WIDEST, ZEROS, 0);
        DoubleVector upToHigh = fromArray(WIDEST, ZEROS, 1);
        DoubleVector flaws = fromArray(WIDEST, ZEROS, 2);
        for (int j = 0; j < vectors; j++) {
            DoubleVector value = fromArray(WIDEST, values, from + j * STEP);
            DoubleVector bit = broadcast(WIDEST, POWERS_OF_TWO[j]);
            below = zero.blend(bit, value.lt(low)).add(below);
            upToHigh = zero.blend(bit, value.compare(LE, high)).add(upToHigh);
            flaws = value.sub(value.abs()).add(flaws);
        }
        WIDEST_TYPE.cast(below).intoArray(sieve.marks, 0);
        WIDEST_TYPE.cast(upToHigh).intoArray(sieve.marks, STEP);
        WIDEST_TYPE.cast(flaws).intoArray(sieve.marks, 2 * STEP);
    }

    @Override
    int countLeading(double[] values, int from, int count, double low, double high) {
        int done = 0;
        while (done <= count - BLOCK && isBlockWithin(values, from + done, low, high)) {
            done += BLOCK;
        }
        return done + super.countLeading(values, from + done, count - done, low, high);
    }

    @Override
    int countWithoutTrailing(double[] values, int from, int count, double low, double high) {
        while (count >= BLOCK && isBlockWithin(values, from + count - BLOCK, low, high)) {
            count -= BLOCK;
        }
        return super.countWithoutTrailing(values, from, count, low, high);
    }

    /** A value is within if neither value − low nor high − value has a flaw. */
    private static boolean isBlockWithin(double[] values, int from, double low, double high) {
        DoubleVector least = broadcast(WIDEST, low);
        DoubleVector most = broadcast(WIDEST, high);
        DoubleVector flaws = zero(WIDEST);
        for (int i = 0; i < BLOCK; i += STEP) {
            DoubleVector value = fromArray(WIDEST, values, from + i);
            DoubleVector above = value.sub(least);
            DoubleVector under = most.sub(value);
            flaws = above.sub(above.abs()).add(under.sub(under.abs())).add(flaws);
        }
        return zero(WIDEST).eq(flaws).allTrue();
    }

    private static double[] powersOfTwo() {
        double[] powers = new double[BITS];
        for (int j = 0; j < BITS; j++) {
            powers[j] = (double) (1L << j);
        }
        return powers;
    }
}
