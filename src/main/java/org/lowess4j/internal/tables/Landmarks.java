package org.lowess4j.internal.tables;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.lowess4j.Curve;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.fit.Domain;
import org.lowess4j.internal.fit.LocalFits;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Search;

/** The {@link Curve#landmarks} of the library's own curves. */
public final class Landmarks {
    /** Chosen: so many cost a few milliseconds, and follow any skew or cluster of the rows. */
    public static final int LEAST = 4096;

    /** Chosen: a curve has no feature much narrower than its window. */
    private static final int TO_A_WINDOW = 16;

    // Chosen: a spiky curve gets so many, or fewer if their windows would hold more rows than this in all. Long windows
    // have small spikes.
    private static final int FOR_SPIKES = 1 << 16;
    private static final int ROWS_FOR_SPIKES = 1 << 25;

    private Landmarks() {}

    public static double[] of(LocalFits fits) {
        Engine engine = fits.engine;
        double[] x = engine.rows.x();
        boolean spiky = !engine.model.isSmooth();
        DoubleStream some = DoubleStream.concat(
                Arrays.stream(of(x, count(x.length, engine.windowRows(), spiky), fits.domain())),
                isolatedPoints(engine));
        if (!engine.bandwidth.isWidth() || engine.windowRows() > TO_A_WINDOW) {
            return some.toArray();
        }
        // A line through the last two rows holds until one leaves the window, and only then jumps to the other's y.
        double reach =
                Distances.greatestEqual(Kernels.reach(engine.kernel, engine.rows.layout.width(engine.bandwidth)));
        return DoubleStream.concat(some, Arrays.stream(x).flatMap(at -> DoubleStream.of(at - reach, at + reach)))
                .toArray();
    }

    /**
     * Midway between two rows, both can lie on the window's edge, and have no weight. If the rows between them cannot
     * carry the model, the curve there differs from both its sides, where one of the two counts.
     */
    private static DoubleStream isolatedPoints(Engine engine) {
        Rows rows = engine.line;
        double[] x = rows.x();
        int size = rows.size();
        // The distinct x of the rows that have weight.
        double[] weighted = new double[size];
        int places = 0;
        for (int row = 0; row < size; row++) {
            if (rows.weight()[row] > 0 && (places == 0 || x[row] > weighted[places - 1])) {
                weighted[places++] = x[row];
            }
        }
        double diameter = engine.bandwidth.isWidth() ? 2 * engine.rows.layout.width(engine.bandwidth) : 0;
        DoubleStream.Builder points = DoubleStream.builder();
        for (int left = 0, right = 0, passed = 0; left < size; left++) {
            right = diameter > 0
                    ? Search.gallop(x, right, x[left], Distances.leastEqual(diameter))
                    : left + engine.windowRows() - 1;
            while (passed < places && weighted[passed] <= x[left]) {
                passed++;
            }
            int needed = passed + engine.model.degree;
            if (right < size && (needed >= places || weighted[needed] >= x[right])) {
                points.add(x[left] + (x[right] - x[left]) / 2);
            }
        }
        return points.build();
    }

    /**
     * How many a curve needs, whose windows hold about so many of its rows. A spiky one can jump out and back anywhere,
     * as a quantile's does.
     */
    private static int count(int rows, int window, boolean spiky) {
        long forWindows = Math.min((long) TO_A_WINDOW * rows / window, Math.max(rows, FOR_SPIKES));
        return (int) Math.max(Math.max(LEAST, forWindows), spiky ? Math.min(FOR_SPIKES, ROWS_FOR_SPIKES / window) : 0);
    }

    /** About so many: some of the sorted places, or all of them and more in between. */
    public static double[] among(double[] places, int count) {
        double[] some = Indexing.evenlyAmong(new double[][] {places}, count)[0];
        double[] x = Indexing.gather(some, Indexing.where(some.length, i -> i == 0 || some[i - 1] < some[i]));
        int times = count / x.length;
        double[] all = new double[times * (x.length - 1) + 1];
        Arrays.setAll(
                all,
                j -> j % times == 0
                        ? x[j / times]
                        : x[j / times] + (x[j / times + 1] - x[j / times]) / times * (j % times));
        return all;
    }

    /**
     * The same, with the ends of the range and of every gap. A row between two gaps is a single point, which no probe
     * would hit.
     */
    public static double[] of(double[] places, int count, Domain domain) {
        DoubleStream.Builder all = DoubleStream.builder();
        Arrays.stream(among(places, count)).forEach(all);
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
    public static Curve shapedLike(Curve model, Curve values) {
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
    public static double[] around(double[] rows) {
        double[] both = new double[2 * rows.length];
        Arrays.setAll(both, i -> i % 2 == 0 ? Math.nextDown(rows[i / 2]) : rows[i / 2]);
        return both;
    }
}
