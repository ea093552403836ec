package org.lowess4j.internal.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A stable sort of doubles that carries the permutation. Each level spreads the keys over buckets by the leading bits
 * of their own range, so skewed and clustered data cost only a level or two more than uniform data.
 */
public final class IndexSort {
    /** Measured: a shorter bucket is quicker by insertion. */
    private static final int INSERTION_LIMIT = 32;
    /** Derived: more buckets than this would overflow the first-level cache while scattering. */
    private static final int MAX_BITS = 11;

    private final long[] keys;
    private final long[] spareKeys;
    private final int[] order;
    private final int[] spareOrder;
    private final List<int[]> countsByDepth = new ArrayList<>();

    /** Scratch for any number of sorts that move this order. One thread at a time. */
    public IndexSort(int[] order) {
        this.keys = new long[order.length];
        this.order = order;
        this.spareKeys = new long[order.length];
        this.spareOrder = new int[order.length];
    }

    public static boolean isSorted(double[] values) {
        return isSorted(values, values.length);
    }

    public static boolean isSorted(double[] values, int count) {
        for (int i = 1; i < count; i++) {
            if (!(values[i - 1] <= values[i])) {
                return false;
            }
        }
        return true;
    }

    /** Sorts {@code values}, which hold no NaN, and moves {@code order} alike. */
    public static void sort(double[] values, int[] order) {
        if (!isSorted(values)) {
            new IndexSort(order).sortFirst(values, values.length);
        }
    }

    /** The same for the first values, of which there is one at least. */
    public void sortFirst(double[] values, int count) {
        for (int i = 0; i < count; i++) {
            keys[i] = flipIfNegative(Double.doubleToRawLongBits(values[i] + 0.0));
        }
        sort(0, count, 0);
        for (int i = 0; i < count; i++) {
            values[i] = Double.longBitsToDouble(flipIfNegative(keys[i]));
        }
    }

    /** Sorts {@code values} and returns where each one came from. */
    public static int[] sort(double[] values) {
        int[] order = identity(values.length);
        sort(values, order);
        return order;
    }

    public static int[] identity(int length) {
        int[] order = new int[length];
        for (int i = 0; i < length; i++) {
            order[i] = i;
        }
        return order;
    }

    /** Makes the bits of doubles order as signed integers; it is its own inverse. */
    private static long flipIfNegative(long bits) {
        return bits ^ ((bits >> 63) >>> 1);
    }

    private void sort(int from, int to, int depth) {
        long min = keys[from];
        long max = min;
        for (int i = from + 1; i < to; i++) {
            min = Math.min(min, keys[i]);
            max = Math.max(max, keys[i]);
        }
        if (min == max) {
            return;
        }
        int bits = Math.min(MAX_BITS, 32 - Integer.numberOfLeadingZeros(to - from));
        int shift = Math.max(0, 64 - Long.numberOfLeadingZeros(max - min) - bits);
        int[] ends = scatter(from, to, min, shift, 1 << bits, depth);
        int start = from;
        int unsorted = from;
        for (int bucket = 0; bucket < 1 << bits; start = ends[bucket++]) {
            if (ends[bucket] - start > INSERTION_LIMIT) {
                insertionSort(unsorted, start);
                sort(start, ends[bucket], depth + 1);
                unsorted = ends[bucket];
            }
        }
        insertionSort(unsorted, to);
    }

    /** Groups the keys by bucket and returns where each bucket ends. */
    private int[] scatter(int from, int to, long min, int shift, int buckets, int depth) {
        if (depth == countsByDepth.size()) {
            countsByDepth.add(new int[Math.min(1 << MAX_BITS, 2 * Math.min(keys.length, 1 << MAX_BITS))]);
        }
        int[] next = countsByDepth.get(depth);
        Arrays.fill(next, 0, buckets, 0);
        for (int i = from; i < to; i++) {
            next[(int) ((keys[i] - min) >>> shift)]++;
        }
        for (int bucket = 0, start = from; bucket < buckets; bucket++) {
            int size = next[bucket];
            next[bucket] = start;
            start += size;
        }
        for (int i = from; i < to; i++) {
            int at = next[(int) ((keys[i] - min) >>> shift)]++;
            spareKeys[at] = keys[i];
            spareOrder[at] = order[i];
        }
        System.arraycopy(spareKeys, from, keys, from, to - from);
        System.arraycopy(spareOrder, from, order, from, to - from);
        return next;
    }

    private void insertionSort(int from, int to) {
        for (int i = from + 1; i < to; i++) {
            long key = keys[i];
            int index = order[i];
            int j = i;
            for (; j > from && keys[j - 1] > key; j--) {
                keys[j] = keys[j - 1];
                order[j] = order[j - 1];
            }
            keys[j] = key;
            order[j] = index;
        }
    }
}
