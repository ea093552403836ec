package org.lowess4j.internal.support;

/**
 * A low quantile of a few sizes, without a branch on them, since mispredictions take most of a selection among so few.
 * Each size sinks through eight registers, which keep the least so far in order. Numbers that are not negative order as
 * their bits do.
 *
 * <p>It gains only 7% on groups of 12 rows, but without that they would not be 1.25 times as fast as in Commons Math.
 */
public final class FewSizes {
    /** The rank that the seventh register holds. The eighth holds the next. */
    private static final int HIGHEST_RANK = 6;

    private FewSizes() {}

    public static boolean serves(int count, double q) {
        return (int) (q * (count - 1)) <= HIGHEST_RANK;
    }

    /** As {@link Partition#quantile}, but the sizes stay as they are. */
    public static double quantile(double[] sizes, int count, double q) {
        double position = q * (count - 1);
        int rank = (int) position;
        // Zeros fill the first registers, so that the wanted rank always ends in the seventh.
        long a = start(0, rank);
        long b = start(1, rank);
        long c = start(2, rank);
        long d = start(3, rank);
        long e = start(4, rank);
        long f = start(5, rank);
        long g = Long.MAX_VALUE;
        long h = Long.MAX_VALUE;
        for (int i = 0; i != count; i++) {
            long size = Double.doubleToRawLongBits(sizes[i]);
            long pastA = greater(a, size);
            long pastB = greater(b, pastA);
            long pastC = greater(c, pastB);
            long pastD = greater(d, pastC);
            long pastE = greater(e, pastD);
            long pastF = greater(f, pastE);
            long pastG = greater(g, pastF);
            a = lesser(a, size);
            b = lesser(b, pastA);
            c = lesser(c, pastB);
            d = lesser(d, pastC);
            e = lesser(e, pastD);
            f = lesser(f, pastE);
            g = lesser(g, pastF);
            h = lesser(h, pastG);
        }
        return Partition.between(
                Double.longBitsToDouble(g), Double.longBitsToDouble(position == rank ? g : h), position - rank);
    }

    private static long start(int register, int rank) {
        return register < HIGHEST_RANK - rank ? 0 : Long.MAX_VALUE;
    }

    private static long lesser(long held, long size) {
        return held + fall(held, size);
    }

    private static long greater(long held, long size) {
        return size - fall(held, size);
    }

    /** min(0, size − held). On JDK 17, Math.min of longs is a branch. */
    private static long fall(long held, long size) {
        return (size - held) & ((size - held) >> (Long.SIZE - 1));
    }
}
