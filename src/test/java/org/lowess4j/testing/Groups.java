package org.lowess4j.testing;

import static org.lowess4j.testing.Samples.any;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.lowess4j.Lowess;

/**
 * Series in flat arrays. Each has its own length and its own troubles: ties, gaps, outliers, disorder or missing
 * values.
 */
public final class Groups {
    private static final List<String> X_SHAPES =
            List.of("uniform", "uniform", "lognormal", "few clusters", "gaps", "tied", "timestamps", "even");
    private static final List<String> Y_SHAPES =
            List.of("noisy", "noisy", "offset", "fill", "step", "constant", "line", "sparse", "outlier zone");
    private static final List<String> WEIGHT_SHAPES = List.of("one", "random", "wild", "zeros", "pin");

    public final int[] starts;
    public final double[] x;
    public final double[] y;
    public final double[] weights;

    /** The first row of each group takes part. */
    public Groups(Random random, int count, int mostRows) {
        starts = new int[count + 1];
        for (int group = 0; group < count; group++) {
            starts[group + 1] = starts[group] + (int) Math.pow(mostRows + 1, Math.sqrt(random.nextDouble()));
        }
        x = new double[starts[count]];
        y = new double[x.length];
        weights = new double[x.length];
        for (int group = 0; group < count; group++) {
            fill(random, starts[group], starts[group + 1] - starts[group]);
        }
    }

    /** The values of a fit of that group alone. */
    public double[] fittedAlone(Lowess lowess, int group, boolean weighted) {
        double[] ownX = part(x, group);
        double[] ownY = part(y, group);
        return (weighted ? lowess.fit(ownX, ownY, part(weights, group)) : lowess.fit(ownX, ownY)).fitted();
    }

    public double[] part(double[] all, int group) {
        return Arrays.copyOfRange(all, starts[group], starts[group + 1]);
    }

    private void fill(Random random, int from, int rows) {
        HardRows given =
                new HardRows(random, rows, any(random, X_SHAPES), any(random, Y_SHAPES), any(random, WEIGHT_SHAPES));
        List<Integer> order = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
        if (random.nextBoolean()) {
            Collections.shuffle(order, random);
        }
        double missing = any(random, List.of(0.0, 0.0, 0.03, 0.2));
        for (int i = 0; i < rows; i++) {
            x[from + i] = i > 0 && random.nextDouble() < missing / 4 ? Double.NaN : given.x[order.get(i)];
            y[from + i] = i > 0 && random.nextDouble() < missing * 2 ? Double.NaN : given.y[order.get(i)];
            weights[from + i] = i > 0 && random.nextDouble() < missing / 4 ? Double.NaN : given.weights[order.get(i)];
        }
        weights[from] = weights[from] == 0 ? 1 : weights[from];
    }
}
