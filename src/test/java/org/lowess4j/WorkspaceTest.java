package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lowess4j.testing.Samples.any;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lowess4j.testing.Groups;

/** A workspace and {@code smoothGroups} must give each series the bits of its own fit, whatever came before it. */
class WorkspaceTest {
    private static final Lowess SKIPPING = Lowess.defaults().withMissingValues(MissingValues.SKIP);

    private final double[] x = uniform(new Random(1), 30);
    private final double[] y = noisySine(new Random(2), x);
    private final int[] thirds = {0, 10, 20, 30};

    static Lowess anyLeastSquares(Random random) {
        Lowess lowess = any(
                        random,
                        List.of(
                                SKIPPING,
                                SKIPPING.withSpan(0.05 + 0.95 * random.nextDouble()),
                                SKIPPING.withNeighbors(2 + random.nextInt(14)),
                                SKIPPING.withWidth(0.2 + 3 * random.nextDouble())))
                .withBetweenRows(random.nextBoolean() ? BetweenRows.AUTO : any(random, BetweenRows.values()))
                .withExtrapolation(any(random, Extrapolation.values()));
        lowess = random.nextInt(4) == 0 ? lowess.withKernel(any(random, Kernel.values())) : lowess;
        lowess = random.nextBoolean() ? lowess.withIterations(random.nextInt(3)) : lowess;
        lowess = random.nextInt(4) == 0 ? lowess.withRobustness(any(random, Robustness.values())) : lowess;
        lowess = random.nextInt(6) == 0 ? lowess.withScaleQuantile(0.1 + 0.9 * random.nextDouble()) : lowess;
        lowess = random.nextInt(6) == 0 ? lowess.withMaxGap(0.5) : lowess;
        lowess = random.nextInt(5) == 0 ? lowess.withPeriod(7.3) : lowess.withStandardize(random.nextInt(4) == 0);
        return lowess.withLocalModel(
                switch (random.nextInt(8)) {
                    case 0 -> LocalModel.polynomial(0);
                    case 1 -> LocalModel.polynomial(2);
                    case 2 -> LocalModel.ridge(0.1, 1 + random.nextInt(2));
                    default -> LocalModel.polynomial(1);
                });
    }

    @Property(tries = 120, seed = "1")
    void leastSquaresOfOnePredictor(@ForAll long seed) {
        Random random = new Random(seed);
        Lowess lowess = anyLeastSquares(random);
        int mostRows = lowess.kernel() != Kernel.GAUSSIAN && random.nextInt(4) == 0 ? 2500 : 150;
        agreesWithLoneFits(lowess, new Groups(random, 8, mostRows), random);
    }

    @Property(tries = 24, seed = "2")
    void otherModelsAndFormulations(@ForAll long seed) {
        Random random = new Random(seed);
        Lowess lowess = any(
                random,
                List.of(
                        SKIPPING.withLocalModel(LocalModel.quantile(0.3)),
                        SKIPPING.withLocalModel(LocalModel.throughOrigin()),
                        SKIPPING.withFormulation(any(random, Formulation.values())),
                        SKIPPING.withTolerance(0.01)));
        agreesWithLoneFits(lowess, new Groups(random, 5, 100), random);
    }

    @Test
    void severalPredictorsOutcomesAndAToleranceThatPays() {
        Random random = new Random(1);
        double[] plane = uniform(random, 60);
        double[] many = uniform(random, 3000);
        double[] curve = noisySine(random, many);
        Lowess ofTwo = Lowess.defaults().withDimensions(2).withSpan(1);
        assertThat(ofTwo.smoothGroups(plane, y, thirds))
                .endsWith(ofTwo.fit(Arrays.copyOfRange(plane, 40, 60), Arrays.copyOfRange(y, 20, 30))
                        .fitted());

        double[] outcomes = generate(30, i -> y[i] > 0.5 ? 1 : 0);
        for (Lowess lowess : List.of(Lowess.defaults(), Lowess.defaults().withLocalModel(LocalModel.logistic()))) {
            assertThat(lowess.smoothGroups(x, outcomes, new int[] {0, 8, 30}))
                    .endsWith(lowess.fit(Arrays.copyOfRange(x, 8, 30), Arrays.copyOfRange(outcomes, 8, 30))
                            .fitted());
        }

        Lowess rough = Lowess.defaults()
                .withKernel(Kernel.GAUSSIAN)
                .withFormulation(Formulation.WINDOW)
                .withTolerance(0.01);
        assertThat(rough.fit(many, curve).summary().largestError()).isPositive();
        assertThat(rough.smoothGroups(many, curve, new int[] {0, 3000}))
                .isEqualTo(rough.fit(many, curve).fitted());
    }

    @Test
    void aWorkspaceTouchesOnlyItsRangeAndOnlyOnSuccess() {
        Lowess.Workspace work = Lowess.defaults().workspace();
        x[9] = Double.NaN;
        y[20] = Double.POSITIVE_INFINITY;
        double[] wanted = y.clone();
        System.arraycopy(
                Lowess.defaults()
                        .fit(Arrays.copyOfRange(x, 10, 20), Arrays.copyOfRange(y, 10, 20))
                        .fitted(),
                0,
                wanted,
                10,
                10);
        work.smooth(x, y, 10, 20, y);
        work.smooth(x, y, 4, 4, y);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> work.smooth(x, y, 5, 15, y))
                .withMessageContainingAll("x[9] is NaN", "SKIP");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> work.smooth(x, y, 15, 25, y))
                .withMessageContaining("y[20] is Infinity");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> work.smooth(x, y, new double[30], 10, 20, y))
                .withMessageContaining("none of the 10 rows takes part");
        assertThat(y).isEqualTo(wanted);
    }

    @Test
    void badRangesAndOptionsAreNamed() {
        Lowess.Workspace work = Lowess.defaults().workspace();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> work.smooth(x, y, -1, 5, y))
                .withMessageStartingWith("from is -1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> work.smooth(x, y, 6, 5, y))
                .withMessageStartingWith("from is 6");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> work.smooth(x, y, 10, 20, new double[10]))
                .withMessage("to is 20, but must be at most 10, the number of rows in out");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> work.smooth(x, y, null, 0, 5, y))
                .withMessageStartingWith("weights is null");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SKIPPING.withPeriod(1).withStandardize(true).workspace())
                .withMessageContaining("period");
    }

    @Test
    void theFirstBadGroupIsNamedByItsNumber() {
        Lowess lowess = Lowess.defaults().withThreads(3);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> lowess.smoothGroups(x, y, generate(30, i -> i < 20 ? 1 : 0), thirds))
                .withMessageStartingWith("group 2: none of the 10 rows takes part");
        y[12] = Double.NaN;
        x[25] = Double.NaN;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> lowess.smoothGroups(x, y, thirds))
                .withMessageStartingWith("group 1: y[12] is NaN");
    }

    @Test
    void startsMustCoverTheRowsInOrder() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SKIPPING.smoothGroups(x, y, new int[] {0, 10, 20}))
                .withMessageContainingAll("is 20", "30, the number of rows");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SKIPPING.smoothGroups(x, y, new int[] {10, 20, 30}))
                .withMessageStartingWith("starts[0] is 10");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SKIPPING.smoothGroups(x, y, new int[] {0, 20, 10, 30}))
                .withMessageStartingWith("starts[2], where group 1 ends, is 10");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SKIPPING.smoothGroups(x, y, new int[0]))
                .withMessageStartingWith("starts.length is 0");
    }

    @Test
    void aGroupWithoutRowsOrValuesCostsTheOthersNothing() {
        double[] wanted = SKIPPING.smoothGroups(x, y, thirds);
        Arrays.fill(y, 10, 20, Double.NaN);
        Arrays.fill(wanted, 10, 20, Double.NaN);
        for (int threads = 1; threads <= 3; threads++) {
            assertThat(SKIPPING.withThreads(threads).smoothGroups(x, y, new int[] {0, 0, 10, 10, 10, 20, 30, 30}))
                    .isEqualTo(wanted);
        }
        assertThat(SKIPPING.smoothGroups(new double[0], new double[0], new int[] {0}))
                .isEmpty();
    }

    @Test
    void groupsReportProgressAndHeedAnInterrupt() {
        Groups groups = new Groups(new Random(1), 200, 100);
        List<Double> heard = new ArrayList<>();
        SKIPPING.withThreads(2).withProgress(heard::add).smoothGroups(groups.x, groups.y, groups.starts);
        assertThat(heard).hasSizeGreaterThan(2).isSorted().endsWith(1.0).containsOnlyOnce(1.0);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> SKIPPING.smoothGroups(groups.x, groups.y, groups.starts))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    private static void agreesWithLoneFits(Lowess lowess, Groups groups, Random random) {
        Lowess.Workspace work = lowess.workspace();
        double[] out = new double[groups.x.length];
        double[] wanted = new double[out.length];
        for (boolean weighted : new boolean[] {false, true}) {
            for (int group = 0; group + 1 < groups.starts.length; group++) {
                int from = groups.starts[group];
                int to = groups.starts[group + 1];
                if (weighted) {
                    work.smooth(groups.x, groups.y, groups.weights, from, to, out);
                } else {
                    work.smooth(groups.x, groups.y, from, to, out);
                }
                System.arraycopy(groups.fittedAlone(lowess, group, weighted), 0, wanted, from, to - from);
            }
            assertClose(out, wanted, 0);
        }
        Lowess threaded = lowess.withThreads(any(random, List.of(1, 3, 20)));
        assertClose(threaded.smoothGroups(groups.x, groups.y, groups.weights, groups.starts), wanted, 0);
    }
}
