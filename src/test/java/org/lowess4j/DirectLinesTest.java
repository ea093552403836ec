package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.any;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lowess4j.testing.DirectFit;
import org.lowess4j.testing.Groups;
import org.lowess4j.testing.HardRows;

/** Lines and means of short windows, which are summed row by row: in a pass, in a short fit, and for a lone target. */
class DirectLinesTest {
    private static final List<Kernel> KERNELS = List.of(Kernel.TRICUBE, Kernel.QUARTIC, Kernel.EPANECHNIKOV);

    /** Against compensated sums over orthogonal columns. */
    @Property(tries = 200, seed = "1")
    void keepThePromisedAccuracy(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 5 + random.nextInt(random.nextBoolean() ? 30 : 600);
        int k = 3 + random.nextInt(n - 2);
        HardRows rows = new HardRows(
                random,
                n,
                any(random, HardRows.X_SHAPES),
                any(random, HardRows.Y_SHAPES),
                any(random, List.of("one", "random", "wild", "decay", "pin", "light")));
        Kernel kernel = any(random, KERNELS);
        int degree = random.nextInt(2);
        double[] fitted = Lowess.defaults()
                .withNeighbors(k)
                .withIterations(0)
                .withKernel(kernel)
                .withLocalModel(LocalModel.polynomial(degree))
                .withFormulation(k < 128 ? Formulation.AUTO : Formulation.WINDOW)
                .fit(rows.x, rows.y, rows.weights)
                .fitted();
        for (int row : new int[] {0, 1, n / 2, n - 1, random.nextInt(n)}) {
            double t = rows.x[row];
            double h = DirectFit.bandwidth(rows.x, t, k);
            DirectFit wanted = DirectFit.at(t, h, kernel, degree, rows.x, rows.y, rows.weights);
            if (wanted.leastPivot() > 1e-10 && Arrays.stream(rows.x).distinct().count() == n) {
                assertThat(fitted[row]).isCloseTo(wanted.value(), within(wanted.allowance(1e-10)));
            }
        }
    }

    /** Asking for WINDOW by name always takes passes. */
    @Property(tries = 300, seed = "2")
    void aShortFitIsThatOfLoopAndHasTheBitsOfPasses(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(random.nextBoolean() ? 16 : 120);
        double step = random.nextInt(4) == 0 ? 0.25 : 0x1p-30;
        double[] x = map(uniform(random, n), v -> Math.rint(v / step) * step);
        double[] y = noisySine(random, x);
        double[] weights = generate(n, i -> 0.1 + random.nextDouble());
        Lowess lowess = Lowess.defaults()
                .withNeighbors(2 + random.nextInt(random.nextBoolean() ? 8 : n))
                .withIterations(random.nextInt(4))
                .withKernel(any(random, KERNELS))
                .withRobustness(any(random, Robustness.values()))
                .withLocalModel(LocalModel.polynomial(random.nextInt(4) == 0 ? 0 : 1));
        boolean weighted = random.nextBoolean();
        List<LowessFit> fits = List.of(Formulation.AUTO, Formulation.WINDOW, Formulation.LOOP).stream()
                .map(lowess::withFormulation)
                .map(options -> weighted ? options.fit(x, y, weights) : options.fit(x, y))
                .toList();
        assertClose(fits.get(0).fitted(), fits.get(1).fitted(), 0);
        assertClose(fits.get(0).slopes(), fits.get(1).slopes(), 0);
        assertClose(fits.get(0).robustnessWeights(), fits.get(1).robustnessWeights(), 0);
        assertThat(fits.get(0).summary().iterations())
                .isEqualTo(fits.get(1).summary().iterations());
        assertClose(fits.get(0).fitted(), fits.get(2).fitted(), 1e-7);
    }

    @Property(tries = 150, seed = "3")
    void aLoneTargetHasTheBitsOfASmallBatch(@ForAll long seed) {
        Random random = new Random(seed);
        Lowess lowess = WorkspaceTest.anyLeastSquares(random);
        lowess = lowess.extrapolation() == Extrapolation.ERROR ? lowess.withExtrapolation(Extrapolation.NAN) : lowess;
        Groups rows = new Groups(random, 1, lowess.kernel() == Kernel.GAUSSIAN ? 100 : 1200);
        LowessFit fit = lowess.fit(rows.x, rows.y, rows.weights);
        double[] targets = generate(
                40,
                j -> rows.x[random.nextInt(rows.x.length)] + (j % 4 == 0 ? 0 : random.nextGaussian() * (j % 4) / 2));
        assertClose(map(targets, fit::predict), fit.predict(targets), 0);
    }

    @Test
    void aLoneTargetIsRefusedAsInABatch() {
        double[] x = uniform(new Random(1), 50);
        LowessFit fit = Lowess.defaults().withExtrapolation(Extrapolation.ERROR).fit(x, x);
        LowessFit clamped =
                Lowess.defaults().withExtrapolation(Extrapolation.CLAMP).fit(x, x);
        assertThatIllegalArgumentException().isThrownBy(() -> fit.predict(11)).withMessageContaining("range");
        assertThatIllegalArgumentException().isThrownBy(() -> clamped.predict(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> clamped.predict(Double.POSITIVE_INFINITY));
    }
}
