package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are the method's sums, over a smoother matrix that is found by smoothing each unit vector. */
class LocalVarianceTest {
    private static final Lowess LOCAL = Lowess.defaults().withVariance(Variance.LOCAL);

    @ParameterizedTest
    @CsvSource({"LOOP,1,0", "MATRIX,2,3", "WINDOW,1,3", "WINDOW,2,0", "MOMENTS,0,0", "MOMENTS,1,3", "MOMENTS,2,3"})
    void followsItsDefinition(Formulation formulation, int degree, int iterations) {
        Random random = new Random(1);
        int n = 90;
        double[] x = uniform(random, n);
        double[] w = map(x, t -> 0.5 + random.nextDouble());
        double[] y = map(x, t -> Math.sin(t) + (0.05 + 0.1 * t) * random.nextGaussian());
        Lowess lowess = LOCAL.withWidth(3).withLocalModel(LocalModel.polynomial(degree));
        double[][] influenceOf = IntStream.range(0, n)
                .mapToObj(j -> lowess.withIterations(0)
                        .fit(x, generate(n, i -> i == j ? 1 : 0), w)
                        .fitted())
                .toArray(double[][]::new);
        LowessFit fit =
                lowess.withIterations(iterations).withFormulation(formulation).fit(x, y, w);
        double[] rho = fit.robustnessWeights();
        double[] e = fit.residuals();
        double m = sum(n, i -> 5 * rho[i] - 4 * Math.sqrt(rho[i])) / n;
        double[] squares = generate(
                n,
                j -> Math.pow(rho[j] * e[j] / m, 2)
                        / (1
                                - 2 * influenceOf[j][j]
                                + sum(n, i -> influenceOf[i][j] * influenceOf[i][j] * w[j] / w[i])));
        double[] errors = generate(n, t -> Math.sqrt(sum(n, j -> influenceOf[j][t] * influenceOf[j][t] * squares[j])));
        assertClose(fit.standardErrors(x), errors, 1e-9);
        DoubleUnaryOperator kernel = d -> Math.pow(Math.max(0, 1 - Math.pow(Math.abs(d) / 3, 3)), 3);
        double[] noise = map(
                x,
                t -> sum(n, j -> kernel.applyAsDouble(x[j] - t) * w[j] * squares[j])
                        / sum(n, j -> kernel.applyAsDouble(x[j] - t)));
        assertClose(
                fit.predictionBand(x, 0.9).standardErrors(),
                generate(n, t -> Math.sqrt(errors[t] * errors[t] + noise[t])),
                1e-9);
    }

    @Test
    void sweepsAndTreeWalksAgreeWithLoopWhereTheNoiseSpansManyOrders() {
        Random random = new Random(2);
        double[] x = uniform(random, 3000);
        double[] y = map(x, t -> t < 1 ? 0 : Math.exp(-2 * t) * random.nextGaussian());
        Lowess lowess = LOCAL.withSpan(0.2).withIterations(0);
        LowessFit fit = lowess.fit(x, y);
        LowessFit reference = lowess.withFormulation(Formulation.LOOP).fit(x, y);
        for (double[] targets : new double[][] {grid(0.5, 10, 40), grid(0.5, 10, 1500)}) {
            double[] got = fit.standardErrors(targets);
            double[] wanted = reference.standardErrors(targets);
            assertClose(generate(got.length, j -> got[j] / wanted[j]), map(targets, t -> 1), 1e-7);
        }
    }

    @Test
    void aRowThatFitsItselfTakesTheNoiseOfAllRows() {
        Random random = new Random(3);
        double[] x = generate(50, i -> i < 49 ? random.nextDouble() : 9);
        double[] y = map(x, t -> 1e-200 * random.nextGaussian());
        LowessFit fit = LOCAL.withWidth(1).withIterations(0).fit(x, y);
        assertThat(fit.standardErrors(new double[] {9})[0] / fit.residualStandardDeviation())
                .isCloseTo(1, within(1e-12));
    }

    private static double sum(int n, IntToDoubleFunction term) {
        return IntStream.range(0, n).mapToDouble(term).sum();
    }
}
