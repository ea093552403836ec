package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lowess4j.testing.Samples;
import org.lowess4j.testing.Study;

class AnchoredLowessTest {
    private static final Lowess PLAIN = Lowess.defaults().withIterations(0);
    private static final double[] X = grid(0, 5, 26);
    private static final double[] Y = map(X, Math::sin);
    private static final AnchoredLowess TEN = AnchoredLowess.of(PLAIN.withSpan(0.4), Anchors.evenly(10));

    @Test
    void reproducesTheCoefficientsThatMoepyPublishes() {
        double[] c = TEN.fit(X, Y).coefficients();
        assertClose(
                new double[] {c[0], c[1], c[8], c[9], c[18], c[19]},
                new double[] {0.05905438, 0.73999059, 2.03581046, -0.58348682, 0.6033549, -0.33232683},
                5e-8);
    }

    @Test
    void reproducesTheLoadingWeightsThatMoepyPublishes() {
        double[] weights =
                AnchoredLowess.of(PLAIN.withSpan(0.5), Anchors.everyRow()).loadingWeights(X);
        assertClose(
                Arrays.copyOf(weights, 5),
                new double[] {0.20861363, 0.18398963, 0.16064453, 0.13720751, 0.11473407},
                5e-9);
    }

    @Test
    @Tag(Study.TAG)
    void beatsMoepysErrorOnItsSine() {
        double[] x = grid(0, 5, 3000);
        double[] targets = Arrays.copyOfRange(grid(0, 5, 100), 1, 100);
        double[] values = AnchoredLowess.of(PLAIN.withSpan(0.1), Anchors.everyRow())
                .fit(x, map(x, Math::sin))
                .predict(targets);
        double percent = 100
                * Arrays.stream(generate(99, i -> Math.abs(values[i] / Math.sin(targets[i]) - 1)))
                        .average()
                        .orElseThrow();
        System.out.printf("anchored sine error %.4f%%%n", percent);
        assertThat(percent).isLessThanOrEqualTo(0.06);
    }

    @Test
    void unlikeMoepyALoneQueryEqualsTheSameQueryInABatch() {
        AnchoredFit fit = TEN.fit(X, Y);
        double[] targets = grid(-9, 14, 2500);
        assertThat(map(targets, fit::predict)).isEqualTo(fit.predict(targets)).doesNotContain(0);
    }

    @Test
    void unlikeMoepyGradedWeightsChangeTheFit() {
        // Two rows at each x, with y of 0 and 1 and weights of 1 and 3: every line is the constant 3/4.
        double[] x = generate(52, i -> X[i / 2]);
        double[] y = generate(52, i -> i % 2);
        assertClose(TEN.fit(x, y, map(y, v -> 1 + 2 * v)).predict(X), map(X, v -> 0.75), 1e-13);
        assertClose(TEN.fit(x, y).predict(X), map(X, v -> 0.5), 1e-13);
    }

    @Test
    void rebuildsFromItsArraysInTheOrderGiven() {
        AnchoredFit fit = AnchoredLowess.of(PLAIN.withKernel(Kernel.QUARTIC), Anchors.at(4, 1, 2.5, 1))
                .fit(X, Y);
        assertThat(fit.anchors()).containsExactly(4, 1, 2.5, 1);
        assertThat(AnchoredFit.ofLines(fit.kernel(), fit.anchors(), fit.bandwidths(), fit.values(), fit.slopes())
                        .predict(X))
                .isEqualTo(fit.predict(X));
        assertClose(
                AnchoredFit.of(fit.kernel(), fit.anchors(), fit.bandwidths(), fit.coefficients())
                        .predict(X),
                fit.predict(X),
                1e-14);
    }

    @ParameterizedTest
    @EnumSource(names = {"LOCAL_FIT", "CLAMP", "NAN"})
    void aRebuiltCurveTakesItsPolicyBack(Extrapolation policy) {
        AnchoredFit fit = AnchoredLowess.of(PLAIN.withExtrapolation(policy), Anchors.at(1, 4))
                .fit(X, Y);
        AnchoredFit rebuilt =
                AnchoredFit.ofLines(fit.kernel(), fit.anchors(), fit.bandwidths(), fit.values(), fit.slopes());
        assertThat(rebuilt.withExtrapolation(policy, 0, 5).predict(grid(-2, 7, 19)))
                .isEqualTo(fit.predict(grid(-2, 7, 19)));
        assertThatThrownBy(() -> rebuilt.withExtrapolation(policy, 5, 0)).hasMessageContaining("rising order");
    }

    @Test
    void beyondAllBandwidthsTheNearestAnchorsShareEqually() {
        AnchoredFit fit =
                AnchoredFit.of(Kernel.TRICUBE, new double[] {0, 10}, new double[] {1, 1}, new double[] {0, 1, 100, 0});
        assertThat(fit.predict(new double[] {4, 5, 6})).containsExactly(4, 52.5, 100);
    }

    @Property(tries = 60, seed = "1")
    void agreesWithLoopAndWithAUsersModelOnTiesAndTimestamps(@ForAll long seed) {
        Random random = new Random(seed);
        double[] x = generate(150, i -> random.nextInt(80) / 8.0);
        double[] y = noisySine(random, x);
        double[] weights = generate(150, i -> random.nextInt(3));
        Lowess lowess = Lowess.defaults().withSpan(0.3).withKernel(Samples.any(random, Kernel.values()));
        Anchors anchors = random.nextBoolean() ? Anchors.everyRow() : Anchors.evenly(9);
        AnchoredLowess anchored = AnchoredLowess.of(lowess, anchors);
        AnchoredDiagnostics rows = anchored.diagnose(x, y, weights);
        assertClose(rows.fitted(), rows.fit().predict(x), 0);
        assertClose(
                AnchoredLowess.of(lowess.withFormulation(Formulation.LOOP), anchors)
                        .fit(x, y, weights)
                        .predict(x),
                rows.fitted(),
                1e-10);
        assertClose(
                anchored.withLocalModel(
                                (near, result) -> LocalModel.polynomial(1).fit(near, result))
                        .fit(x, y, weights)
                        .predict(x),
                rows.fitted(),
                1e-10);
        assertClose(anchored.diagnose(map(x, v -> v + 1.7e12), y, weights).fitted(), rows.fitted(), 1e-10);
    }

    @Test
    void refusesBadAnchors() {
        assertThatThrownBy(() -> Anchors.at(1, Double.NaN)).hasMessageContaining("anchors[1] is NaN");
        assertThatThrownBy(Anchors::at).hasMessageContaining("number of anchors is 0");
        assertThatThrownBy(() -> Anchors.evenly(0)).hasMessageContaining("anchors is 0");
        assertThatThrownBy(() -> AnchoredLowess.of(PLAIN.withDimensions(2), Anchors.everyRow()))
                .hasMessageContaining("dimensions is 2");
        assertThatThrownBy(() -> AnchoredLowess.of(PLAIN.withNeighbors(2), Anchors.everyRow())
                        .loadingWeights(grid(0, 1, 50_000)))
                .hasMessageContaining("50000 x 50000");
    }
}
