package org.lowess4j.internal.backend;

import java.util.Arrays;
import org.lowess4j.internal.support.Partition;

/**
 * One quantile of each lane of a matrix. Short series go through a sorting network, all at once and without a branch.
 * It is Batcher's merge exchange, less the steps that do not lead to the two ranks. One thread at a time.
 */
public final class LaneQuantiles {
    /** Measured: a network takes n·log²n steps, and longer series are quicker one by one. */
    private static final int MOST_ROWS = 256;

    private final Selector selector;
    private final int length;
    private final double q;

    /** Pairs of rows to put in order, from the last step to the first. */
    private int[] network = {};

    public LaneQuantiles(int length, double q, Backend backend) {
        this.selector = new Selector(backend);
        this.length = length;
        this.q = q;
        if (length <= MOST_ROWS) {
            findNetwork();
        }
    }

    /** As {@link Selector#quantile} does, for each lane that is wanted. The others may hold anything. */
    public void find(LaneRows matrix, double[][] scratch, boolean[] wanted, int lanes, double[] out) {
        matrix.expire();
        if (length > MOST_ROWS) {
            for (int lane = 0; lane < lanes; lane++) {
                out[lane] = wanted[lane] ? selector.quantile(matrix.read(lane), 0, length, q) : 1;
            }
            return;
        }
        for (int row = 0; row < length; row++) {
            System.arraycopy(matrix.rows()[row], 0, scratch[row], 0, lanes);
        }
        for (int i = network.length - 2; i >= 0; i -= 2) {
            putInOrder(scratch[network[i]], scratch[network[i + 1]], lanes);
        }
        double position = q * (length - 1);
        double fraction = position - (int) position;
        double[] lower = scratch[(int) position];
        double[] upper = scratch[(int) Math.ceil(position)];
        for (int lane = 0; lane < lanes; lane++) {
            out[lane] = Partition.between(lower[lane], upper[lane], fraction);
        }
    }

    /** C2 vectorizes this loop, and the Vector API is no quicker. */
    private static void putInOrder(double[] first, double[] second, int lanes) {
        for (int s = 0; s < lanes; s++) {
            double a = first[s];
            double b = second[s];
            first[s] = Math.min(a, b);
            second[s] = Math.max(a, b);
        }
    }

    /**
     * Goes through the rounds backward. In each, row i meets row i + distance, if it has the round's value of one bit.
     */
    private void findNetwork() {
        boolean[] matters = new boolean[length];
        matters[(int) (q * (length - 1))] = true;
        matters[(int) Math.ceil(q * (length - 1))] = true;
        int count = 0;
        for (int bit = 1; bit < length; bit *= 2) {
            for (int far = 2 * bit; far / 2 < length; far *= 2) {
                int distance = far < length ? far - bit : bit;
                int value = far < length ? bit : 0;
                network = Arrays.copyOf(network, count + length);
                for (int i = 0; i + distance < length; i++) {
                    if ((i & bit) == value && (matters[i] || matters[i + distance])) {
                        matters[i] = true;
                        matters[i + distance] = true;
                        network[count++] = i;
                        network[count++] = i + distance;
                    }
                }
            }
        }
        network = Arrays.copyOf(network, count);
    }
}
