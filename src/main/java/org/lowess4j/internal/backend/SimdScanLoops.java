package org.lowess4j.internal.backend;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LE;
import static org.lowess4j.internal.backend.SimdSpecies.STEP;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST;
import static org.lowess4j.internal.backend.SimdSpecies.WIDEST_TYPE;

import jdk.incubator.vector.DoubleVector;

/** A vector body here, the scalar tail inherited. */
final class SimdScanLoops extends ScanLoops {
    @Override
    public boolean areNonNegative(double[] values, int from, int count) {
        int whole = count - count % (2 * STEP);
        DoubleVector flaws = zero(WIDEST);
        for (int i = from; i < from + whole; i += 2 * STEP) {
            DoubleVector even = fromArray(WIDEST, values, i), odd = fromArray(WIDEST, values, i + STEP);
            flaws = even.sub(even.abs()).add(odd.sub(odd.abs())).add(flaws);
        }
        return WIDEST_TYPE.cast(flaws).reduceLanes(ADD) == 0
                && super.areNonNegative(values, from + whole, count - whole);
    }

    @Override
    public int countBelow(double[] values, int from, int count, double limit) {
        int whole = count - count % (2 * STEP);
        // Adding ones is three times as fast as trueCount on JDK 17, and exact in any order.
        DoubleVector zero = zero(WIDEST), one = broadcast(WIDEST, 1.0), even = zero, odd = zero;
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
            vectors = Math.min(Long.SIZE, (end - first) / STEP);
            // JDK 17 has no compress. Callers keep few values, so skipping whole vectors does nearly as well.
            for (long hits = markHits(values, first, vectors, sieve); hits != 0; hits &= hits - 1) {
                int at = first + STEP * Long.numberOfTrailingZeros(hits);
                sieve.keep(values, at, at + STEP);
            }
        }
        super.sift(values, end, from + count - end, sieve);
    }

    /** Adds to the sieve's count and flaw, and returns a bit for each vector that has a value in the bracket. */
    private static long markHits(double[] values, int from, int vectors, Sieve sieve) {
        DoubleVector low = broadcast(WIDEST, sieve.low), high = broadcast(WIDEST, sieve.high);
        DoubleVector zero = zero(WIDEST), one = broadcast(WIDEST, 1.0), below = zero, flaws = zero;
        long hits = 0;
        for (int i = from + (vectors - 1) * STEP; i >= from; i -= STEP) {
            DoubleVector value = fromArray(WIDEST, values, i);
            below = zero.blend(one, value.lt(low)).add(below);
            flaws = value.sub(value.abs()).add(flaws);
            hits += hits + (value.compare(GE, low).and(value.compare(LE, high)).anyTrue() ? 1 : 0);
        }
        sieve.below += (int) WIDEST_TYPE.cast(below).reduceLanes(ADD);
        sieve.flaw += WIDEST_TYPE.cast(flaws).reduceLanes(ADD);
        return hits;
    }

    @Override
    int countLeading(double[] values, int from, int count, double low, double high) {
        int whole = WIDEST.loopBound(count);
        for (int i = 0; i < whole; i += STEP) {
            DoubleVector value = fromArray(WIDEST, values, from + i);
            if (!value.compare(GE, low).and(value.compare(LE, high)).allTrue()) {
                return i;
            }
        }
        return whole + super.countLeading(values, from + whole, count - whole, low, high);
    }

    @Override
    int countWithoutTrailing(double[] values, int from, int count, double low, double high) {
        int whole = WIDEST.loopBound(count);
        if (super.countWithoutTrailing(values, from + whole, count - whole, low, high) > 0) {
            return count;
        }
        for (int i = whole - STEP; i >= 0; i -= STEP) {
            DoubleVector value = fromArray(WIDEST, values, from + i);
            if (!value.compare(GE, low).and(value.compare(LE, high)).allTrue()) {
                return i + STEP;
            }
        }
        return 0;
    }
}
