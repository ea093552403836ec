package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.generate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lowess4j.testing.DirectFit;
import org.lowess4j.testing.HardRows;

/** The default path at a size where it works in large tiles, against direct sums at sampled rows. */
class MillionRowsTest {
    private static final int N = 1_000_000;
    private static final int K = 300_000;

    @ParameterizedTest(name = "x {0}, y {1}, weights {2}, {3}, degree {4}")
    @CsvSource({
        "uniform,noisy,one,TRICUBE,1", "uniform,fill,one,TRICUBE,1", "uniform,step,zero runs,TRICUBE,1",
                "uniform,decay,wild,TRICUBE,1",
        "cauchy,spikes,one,TRICUBE,1", "lognormal,noisy,zeros,TRICUBE,1", "few clusters,noisy,one,TRICUBE,1",
                "clusters,step,random,TRICUBE,1",
        "gaps,noisy,decay,TRICUBE,1", "timestamps,offset,one,TRICUBE,1", "uniform,spikes,one,TRICUBE,2",
                "few clusters,noisy,one,TRICUBE,2",
        "gaps,fill,one,QUARTIC,0", "lognormal,step,one,EPANECHNIKOV,1"
    })
    void matchesDirectSums(String xShape, String yShape, String weightShape, Kernel kernel, int degree) {
        Random random = new Random(xShape.hashCode() + 31L * yShape.hashCode());
        HardRows rows = new HardRows(random, N, xShape, yShape, weightShape);
        Lowess lowess = Lowess.defaults()
                .withNeighbors(K)
                .withKernel(kernel)
                .withLocalModel(LocalModel.polynomial(degree))
                .withIterations(yShape.equals("noisy") || yShape.equals("spikes") ? 1 : 0);
        LowessFit fit = lowess.fit(rows.x, rows.y, rows.weights);
        double[] fitted = fit.fitted();
        double[] robustness = fit.robustnessWeights();
        double[] weights = generate(N, i -> rows.weights[i] * robustness[i]);
        double[] takingPart = IntStream.range(0, N)
                .filter(i -> rows.weights[i] > 0)
                .mapToDouble(i -> rows.x[i])
                .toArray();

        for (int row : sampledRows(random)) {
            double t = rows.x[row];
            DirectFit direct =
                    DirectFit.at(t, DirectFit.bandwidth(takingPart, t, K), kernel, degree, rows.x, rows.y, weights);
            // An offset in y must cost no more than its own rounding.
            double allowed = yShape.equals("offset") ? 4 * Math.ulp(1e9) : direct.allowance(1e-10);
            assertThat(fitted[row]).as("row %d", row).isCloseTo(direct.value(), within(allowed));
            assertThat(fit.predict(t)).as("row %d alone", row).isCloseTo(direct.value(), within(allowed));
        }
        assertThat(Arrays.mismatch(
                        lowess.withThreads(3).fit(rows.x, rows.y, rows.weights).fitted(), fitted))
                .isEqualTo(-1);
    }

    /** Later passes take over the tiles of the first, which must be those of the same y. */
    @Test
    void aPlanGivesTheBitsOfAFitWhateverItSmoothedBefore() {
        int n = 100_000;
        double[] x = new HardRows(new Random(1), n, "uniform", "noisy", "one").x;
        double[] out = new double[n];
        Lowess lowess = Lowess.defaults().withSpan(0.3);
        Lowess.Plan plan = lowess.plan(x);
        for (String shape : List.of("noisy", "fill", "step", "spikes", "decay", "noisy")) {
            double[] y = new HardRows(new Random(1), n, "uniform", shape, "one").y;
            plan.smooth(y, out);
            assertThat(Arrays.mismatch(out, lowess.fit(x, y).fitted()))
                    .as(shape)
                    .isEqualTo(-1);
        }
    }

    /** The ends, where the windows start to move, where the middle row enters and leaves them, and anywhere. */
    private static int[] sampledRows(Random random) {
        IntStream special = IntStream.of(K / 2, N / 2 - K / 2, N / 2, N / 2 + K / 2, N - K / 2)
                .flatMap(row -> IntStream.of(row - 1000, row + 1000));
        return IntStream.concat(IntStream.concat(IntStream.of(0, N - 1), special), random.ints(12, 0, N))
                .toArray();
    }
}
