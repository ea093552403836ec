package org.lowess4j.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.any;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Lines;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.backend.MomentLoops;
import org.lowess4j.internal.backend.RowLoops;
import org.lowess4j.internal.backend.WindowLoops;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.guard.Guard;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.internal.windows.Windows;
import org.lowess4j.testing.DirectFit;
import org.lowess4j.testing.HardRows;
import org.lowess4j.testing.Samples;

/**
 * Whatever the guard accepts is within its accuracy of direct sums. A loose accuracy, or crowded targets, bring to a
 * few thousand rows the large tiles that otherwise start at several hundred thousand.
 */
class GuardTest {
    private static final int TRIES = 120;
    private static final int CHECKED_TARGETS = 100;
    private static final Kernel[] KERNELS = {Kernel.TRICUBE, Kernel.TRICUBE, Kernel.QUARTIC, Kernel.EPANECHNIKOV};

    private int cubics;
    private int solves;
    private int summedDirectly;
    private double worst;

    private final Backend counting = new Backend(
            1,
            new RowLoops() {
                @Override
                public void kernelWeights(
                        Kernel kernel, double[] x, int from, int count, double target, double h, double[] out, int at) {
                    summedDirectly++;
                    super.kernelWeights(kernel, x, from, count, target, h, out, at);
                }
            },
            Backend.SCALAR.scans,
            new WindowLoops() {
                @Override
                public boolean solveLines(LocalSums sums, Lines lines) {
                    solves++;
                    return super.solveLines(sums, lines);
                }
            },
            new MomentLoops() {
                @Override
                public void cubic(double[] c, double[] shift, double[] stretch, double[] out, int lane, int endLane) {
                    cubics++;
                    super.cubic(c, shift, stretch, out, lane, endLane);
                }
            },
            Backend.SCALAR.series);

    @ParameterizedTest
    @ValueSource(doubles = {1e-10, 1e-7, 1e-4})
    void acceptedValuesAreWithinTheAccuracy(double accuracy) {
        int tiled = 0;
        for (int seed = 0; seed < TRIES; seed++) {
            cubics = 0;
            check(new Random(1000L * seed + Math.getExponent(accuracy)), accuracy, seed);
            tiled += cubics > 0 ? 1 : 0;
        }
        assertThat(tiled).as("tries that had large tiles").isGreaterThan(TRIES / 3);
        assertThat(worst)
                .as("the largest share of the allowance that an error took")
                .isGreaterThan(0.005);
    }

    /** A group for each target, or a second attempt at many, takes several times as long. */
    @ParameterizedTest
    @ValueSource(ints = {1000, 3000, 5000, 10_000})
    void aGridIsSolvedInFullBatches(int points) {
        HardRows given = new HardRows(new Random(1), 100_000, "uniform", "noisy", "one");
        double[] targets = Samples.grid(given.x[0], given.x[99_999], points);
        Rows rows = new Rows(given.x).with(given.y, given.weights, null);
        Engine engine = new Engine(
                rows,
                Bandwidth.ofNeighbors(30_000),
                Kernel.TRICUBE,
                Model.leastSquares(1, 0, true),
                Formulation.MOMENTS,
                false);
        fit(engine, engine.locate(new double[][] {targets}, false, Workers.ONE), Guard.ACCURACY);
        assertThat(summedDirectly).isZero();
        assertThat(solves).isLessThan(20 + points / 100);
    }

    private void check(Random random, double accuracy, int seed) {
        int n = 1000 + random.nextInt(9000);
        int k = n / 20 + random.nextInt(n - n / 20);
        int degree = random.nextInt(3);
        String[] shapes = {
            any(random, HardRows.X_SHAPES), any(random, HardRows.Y_SHAPES), any(random, HardRows.WEIGHT_SHAPES)
        };
        HardRows given = new HardRows(random, n, shapes[0], shapes[1], shapes[2]);
        Kernel kernel = any(random, KERNELS);
        double[] targets = random.nextInt(3) == 0
                ? Arrays.stream(given.x).distinct().toArray()
                : crowdedTargets(random, given.x, k);
        Bandwidth rule = random.nextInt(4) == 0
                ? Bandwidth.ofWidth(DirectFit.bandwidth(given.x, targets[0], k))
                : Bandwidth.ofNeighbors(k);

        // A weight of 0 is robustness at work, since a row without prior weight takes no part.
        double[] prior = Samples.map(given.weights, weight -> weight > 0 ? weight : 1);
        Rows rows = new Rows(given.x).with(given.y, given.weights, prior);
        Engine engine = new Engine(rows, rule, kernel, Model.leastSquares(degree, 0, true), Formulation.MOMENTS, false);
        Targets located = engine.locate(new double[][] {targets}, false, Workers.ONE);
        Windows windows = located.windows();
        Estimates out = fit(engine, located, accuracy);

        for (int i = 0; i < CHECKED_TARGETS; i++) {
            int j = random.nextInt(targets.length);
            if ((out.rules(j) & (Estimate.NEAREST_ROWS | Estimate.COLUMN_DROPPED | Estimate.WITHOUT_ROBUSTNESS)) == 0) {
                DirectFit direct =
                        DirectFit.at(targets[j], windows.bandwidth(j), kernel, degree, given.x, given.y, given.weights);
                assertThat(out.values()[j])
                        .as("seed %d, %s, %s, degree %d, target %d", seed, Arrays.toString(shapes), kernel, degree, j)
                        .isCloseTo(direct.value(), within(direct.allowance(accuracy)));
                worst = Math.max(worst, Math.abs(out.values()[j] - direct.value()) / direct.allowance(accuracy));
            }
        }
    }

    private Estimates fit(Engine engine, Targets targets, double accuracy) {
        Estimates out = new Estimates(targets.count(), 1, false, false);
        engine.refresh();
        new TileFitter(engine, accuracy, counting).fit(targets, 0, targets.count(), out);
        return out;
    }

    private static double[] crowdedTargets(Random random, double[] x, int k) {
        double first = x[random.nextInt(x.length)];
        double length = DirectFit.bandwidth(x, first, k) * Math.pow(10, -1 - 2 * random.nextDouble());
        return Arrays.stream(Samples.grid(first, first + length, 5000))
                .distinct()
                .toArray();
    }
}
