package org.lowess4j.tuning;

import java.util.Random;
import java.util.function.IntPredicate;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;

/** A division of row indices into training and test rows, each in rising order. Immutable. */
public final class Split {
    final int[] train;
    final int[] test;

    Split(int rows, IntPredicate isTest) {
        this.train = Indexing.where(rows, isTest.negate());
        this.test = Indexing.where(rows, isTest);
    }

    /**
     * {@return a seeded random split that leaves at least one row on each side}
     *
     * @param rows how many rows there are, at least 2
     * @param testFraction the share to test on, strictly between 0 and 1; rounded to whole rows
     * @param seed any number
     */
    public static Split random(int rows, double testFraction, long seed) {
        Checks.atLeast("rows", rows, 2);
        long tested =
                Math.max(1, Math.min(rows - 1, Math.round(Checks.probability("testFraction", testFraction) * rows)));
        int[] rank = shuffled(rows, seed);
        return new Split(rows, row -> rank[row] < tested);
    }

    /** {@return the training rows} */
    public int[] train() {
        return train.clone();
    }

    /** {@return the test rows} */
    public int[] test() {
        return test.clone();
    }

    /**
     * {@return the training rows of an array}
     *
     * @param values x, y or weights, with the same number of values for each row
     */
    public double[] train(double[] values) {
        return select(values, train);
    }

    /**
     * {@return the test rows of an array}
     *
     * @param values x, y or weights, with the same number of values for each row
     */
    public double[] test(double[] values) {
        return select(values, test);
    }

    /** java.util.Random's sequence is specified, so a seed means the same split on every JDK. */
    static int[] shuffled(int rows, long seed) {
        Random random = new Random(seed);
        int[] order = IndexSort.identity(rows);
        for (int i = rows - 1; i > 0; i--) {
            int other = random.nextInt(i + 1);
            int kept = order[i];
            order[i] = order[other];
            order[other] = kept;
        }
        return order;
    }

    private double[] select(double[] values, int[] rows) {
        int total = train.length + test.length;
        if (Checks.present("values", values).length == 0 || values.length % total != 0) {
            throw Checks.bad("values.length", values.length, "a positive multiple of the " + total + " rows");
        }
        return Indexing.gather(values, values.length / total, rows);
    }
}
