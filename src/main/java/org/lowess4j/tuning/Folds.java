package org.lowess4j.tuning;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.lowess4j.internal.support.Checks;

/** How {@link CrossValidation} divides the rows that take part. Immutable. */
public final class Folds {
    /** For the number of input rows and those that take part, a label for each of the latter. */
    private final BiFunction<Integer, int[], int[]> labeling;

    private Folds(BiFunction<Integer, int[], int[]> labeling) {
        this.labeling = labeling;
    }

    /**
     * {@return seeded random folds whose sizes differ by at most one}
     *
     * @param count how many, from 2 to the number of rows
     * @param seed any number
     */
    public static Folds random(int count, long seed) {
        Checks.atLeast("folds", count, 2);
        return new Folds((rows, active) -> {
            if (count > active.length) {
                throw Checks.bad("folds", count, "at most the " + active.length + " rows that take part");
            }
            return Arrays.stream(Split.shuffled(active.length, seed))
                    .map(rank -> rank % count)
                    .toArray();
        });
    }

    /**
     * {@return the given folds, in rising order of their labels}
     *
     * @param labels any number for each row; rows with the same number form a fold
     */
    public static Folds given(int[] labels) {
        int[] copy = Checks.present("labels", labels).clone();
        return new Folds((rows, active) -> {
            if (copy.length != rows) {
                throw Checks.bad("labels.length", copy.length, rows + " (one for each row of x)");
            }
            return Arrays.stream(active).map(row -> copy[row]).toArray();
        });
    }

    int[] label(int rows, int[] active) {
        return labeling.apply(rows, active);
    }
}
