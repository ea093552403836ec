package org.lowess4j;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.lowess4j.internal.fit.Domain;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Indexing;

/** The {@link Curve#landmarks} of the library's own curves. */
final class Landmarks {
    /** Chosen: so many cost a few milliseconds, and follow any skew or cluster of the rows. */
    private static final int LEAST = 4096;

    /** Chosen: a curve has no feature much narrower than its window. */
    private static final int TO_A_WINDOW = 16;

    private Landmarks() {}

    /** Some of the sorted places, whose windows hold about so many of them. */
    static double[] among(double[] places, int window) {
        long count = Math.max(LEAST, (long) TO_A_WINDOW * places.length / window);
        return Indexing.evenlyAmong(new double[][] {places}, (int) Math.min(count, Math.max(2, places.length)))[0]
                .clone();
    }

    /** The same, with the ends of the range and of every gap. A row between two gaps is a single point, which no probe would hit. */
    static double[] of(double[] places, int window, Domain domain) {
        DoubleStream.Builder all = DoubleStream.builder();
        Arrays.stream(among(places, window)).forEach(all);
        all.add(domain.range().low(0)).add(domain.range().high(0));
        double[] x = domain.x();
        for (int i = 1; i < x.length; i++) {
            if (Distances.exceeds(x[i] - x[i - 1], domain.maxGap())) {
                all.add(x[i - 1])
                        .add(Math.nextUp(x[i - 1]))
                        .add(Math.nextDown(x[i]))
                        .add(x[i]);
            }
        }
        return all.build().toArray();
    }

    /** Other values, with the period and the landmarks of a curve. */
    static Curve shapedLike(Curve model, Curve values) {
        return new Curve() {
            @Override
            public double[] predict(double[] targets) {
                return values.predict(targets);
            }

            @Override
            public OptionalDouble repeatsEvery() {
                return model.repeatsEvery();
            }

            @Override
            public double[] landmarks() {
                return model.landmarks();
            }
        };
    }

    /** For a curve that may jump at every row. */
    static double[] around(double[] rows) {
        double[] both = new double[2 * rows.length];
        Arrays.setAll(both, i -> i % 2 == 0 ? Math.nextDown(rows[i / 2]) : rows[i / 2]);
        return both;
    }
}
