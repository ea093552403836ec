package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.testing.DirectFit;
import org.lowess4j.testing.HardRows;
import org.lowess4j.testing.PreciseFit;

/** MOMENTS at 200,000 rows against 60-digit direct sums, to the promised 1e-10 of the size of y in the window. */
class MomentsAccuracyTest {
    private static final int N = 200_000;

    @ParameterizedTest(name = "x {0}, y {1}, weights {2}, {3}, degree {4}, k = {5}")
    @CsvSource({
        "uniform,noisy,one,TRICUBE,1,60000", "lognormal,noisy,random,TRICUBE,1,4000", "cauchy,noisy,one,QUARTIC,1,4000",
        "clusters,noisy,one,TRICUBE,1,4000", "tied,noisy,random,TRICUBE,1,4000", "timestamps,offset,one,TRICUBE,1,4000",
        "tiny,huge,one,TRICUBE,1,4000", "uniform,fill,one,TRICUBE,1,4000", "uniform,decay,one,EPANECHNIKOV,1,4000",
        "uniform,noisy,wild,TRICUBE,1,4000", "uniform,noisy,decay,TRICUBE,1,4000", "lognormal,noisy,one,TRICUBE,2,4000",
        "uniform,decay,random,QUARTIC,2,4000", "clusters,fill,one,EPANECHNIKOV,0,4000"
    })
    void matchesAPreciseDirectSum(String xShape, String yShape, String weightShape, Kernel kernel, int degree, int k) {
        Random random = new Random(xShape.hashCode() + 31L * yShape.hashCode());
        HardRows given = new HardRows(random, N, xShape, yShape, weightShape);
        double[] x = given.x;
        double[] y = given.y;
        double[] weights = given.weights;
        LowessFit fit = Lowess.defaults()
                .withFormulation(Formulation.MOMENTS)
                .withNeighbors(k)
                .withKernel(kernel)
                .withLocalModel(LocalModel.polynomial(degree))
                .withIterations(yShape.equals("noisy") ? 1 : 0)
                .fit(x, y, weights);
        double[] fitted = fit.fitted();
        double[] robustness = fit.robustnessWeights();
        double[] combined = generate(N, i -> weights[i] * robustness[i]);
        int[] rows = k > 4000
                ? new int[] {0, N / 3}
                : new int[] {
                    0,
                    N - 1,
                    N - 300,
                    N / 2 - k / 2 - 200,
                    N / 2 + k / 2 + 200,
                    N / 2 + 9,
                    random.nextInt(N),
                    random.nextInt(N)
                };
        for (int row : rows) {
            double t = x[row];
            double h = DirectFit.bandwidth(x, t, k);
            PreciseFit exact = PreciseFit.at(t, h, kernel, degree, x, y, combined);
            // An offset in y must cost no more than its own rounding.
            double tolerance = yShape.equals("offset") ? 2 * Math.ulp(1e9) : 1e-10 * exact.sizeOfY();
            assertThat(fitted[row]).as("swept, row %d", row).isCloseTo(exact.value(), within(tolerance));
            assertThat(fit.predict(t)).as("alone, row %d", row).isCloseTo(exact.value(), within(tolerance));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"clusters", "rejected zone", "gap"})
    void agreesWithLoopAtEveryRowWhereItsFallbacksAreNeeded(String shape) {
        Random random = new Random(1);
        double[] x = generate(
                4000,
                i -> shape.equals("clusters")
                        ? 3 * random.nextInt(5) + 1e-5 * random.nextGaussian()
                        : shape.equals("gap") && i < 20 ? 1e4 + i : 10 * random.nextDouble());
        double[] y =
                generate(4000, i -> random.nextGaussian() * (shape.equals("rejected zone") && x[i] > 6.5 ? 1e6 : 1));
        Lowess lowess = Lowess.defaults()
                .withSpan(shape.equals("rejected zone") ? 0.15 : 0.3)
                .withIterations(1);
        LowessFit fit = lowess.withFormulation(Formulation.MOMENTS).fit(x, y);
        LowessFit reference = lowess.withFormulation(Formulation.LOOP).fit(x, y);
        assertClose(
                fit.fitted(), reference.fitted(), 1e-10 * Arrays.stream(y).max().orElseThrow());
        assertThat(fit.summary()).hasToString(reference.summary().toString());
        assertThat(fit.summary().targetsWithoutRobustness() > 0).isEqualTo(shape.equals("rejected zone"));
    }

    static Stream<Arguments> kernelsAndModels() {
        List<LocalModel> models = List.of(
                LocalModel.polynomial(0),
                LocalModel.polynomial(1),
                LocalModel.polynomial(2),
                LocalModel.ridge(0.5),
                LocalModel.ridge(0.5, 2),
                LocalModel.throughOrigin());
        return Stream.of(Kernel.TRICUBE, Kernel.QUARTIC, Kernel.EPANECHNIKOV)
                .flatMap(kernel -> models.stream().map(model -> Arguments.of(kernel, model)));
    }

    /**
     * Each has its own number of moments. So many targets so close together make the tiles that rows make only by the
     * hundred thousand.
     */
    @ParameterizedTest
    @MethodSource("kernelsAndModels")
    void everyKernelAndModelAgreesWithLoopInSmallTilesLargeOnesAndAlone(Kernel kernel, LocalModel model) {
        HardRows rows = new HardRows(new Random(1), 1200, "uniform", "noisy", "random");
        Lowess lowess =
                Lowess.defaults().withKernel(kernel).withLocalModel(model).withIterations(1);
        LowessFit fit = lowess.withFormulation(Formulation.MOMENTS).fit(rows.x, rows.y, rows.weights);
        LowessFit reference = lowess.withFormulation(Formulation.LOOP).fit(rows.x, rows.y, rows.weights);
        for (double[] targets : List.of(grid(0, 10, 600), grid(0, 0.005, 300), grid(5, 5.005, 300), grid(0, 10, 7))) {
            assertClose(fit.predict(targets), reference.predict(targets), 1e-10);
            assertClose(fit.slopes(targets), reference.slopes(targets), 1e-8);
            assertClose(fit.standardErrors(targets), reference.standardErrors(targets), 1e-9);
        }
    }
}
