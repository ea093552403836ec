package org.lowess4j.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.internal.backend.Twins.FROM;
import static org.lowess4j.internal.backend.Twins.assertSameBits;
import static org.lowess4j.internal.backend.Twins.padded;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.lowess4j.Kernel;
import org.lowess4j.internal.data.Rows;

/**
 * Each vector loop over neighboring targets against its plain twin. {@link DirectLineLoopsTest} has the direct lines.
 */
class WindowLoopsTest {
    private static final int ROWS = 150;

    @Twins.AtAwkwardLengths
    void addRows(int n) {
        Rows rows = Twins.rows(new Random(n), ROWS);
        for (Kernel kernel : List.of(Kernel.TRICUBE, Kernel.QUARTIC, Kernel.EPANECHNIKOV)) {
            for (int form = 0; form < 8; form++) {
                boolean squared = (form & 1) != 0;
                boolean quadratic = (form & 2) != 0;
                boolean inParts = (form & 4) != 0;
                double[][] sums = assertSameBits(backend -> {
                    LocalSums lanes = centered(Twins.lanes(new Random(n), rows, kernel, squared, quadratic, n + 1));
                    backend.windows.addRows(rows, inParts ? looseRows(lanes, kernel) : allRows(), lanes, 0, n + 1);
                    return Twins.results(lanes);
                });
                assertThat(Arrays.stream(sums[0])).allMatch(Double::isFinite).anyMatch(weight -> weight != 0);
            }
        }
    }

    @Twins.AtAwkwardLengths
    void solveLines(int n) {
        Rows rows = Twins.rows(new Random(n), ROWS);
        LocalSums sums = centered(Twins.lanes(new Random(n), rows, Kernel.TRICUBE, false, false, n + 1));
        Backend.SCALAR.windows.addRows(rows, allRows(), sums, 0, n + 1);
        // The last lane's determinant overflows.
        for (int power = 0; power <= 2; power++) {
            sums.weights(power)[n] *= power == 1 ? 1 : 1e160;
        }
        for (String model : List.of("line", "mean", "ridge")) {
            double[] shares = assertSameBits(backend -> {
                Lines lines = new Lines(400, n + 1);
                lines.load(sums, model.equals("mean"), model.equals("ridge") ? 0.1 : 0);
                lines.setErrors(1e-3, 1e-3, 1, 6, 1e-20);
                assertThat(backend.windows.solveLines(sums, lines)).isFalse();
                return Stream.of(lines.errorShare, lines.value, lines.slope)
                        .map(lane -> Arrays.copyOf(lane, n + 1))
                        .toArray(double[][]::new);
            })[0];
            assertThat(Arrays.stream(shares, 0, n)).allMatch(share -> share < 1);
            assertThat(shares[n]).isNaN();
        }
    }

    @Twins.AtAwkwardLengths
    void filter(int n) {
        Random random = new Random(n);
        int radius = 1 + n % 7;
        double[] taps = random.doubles(radius + 1).toArray();
        double[] y = padded(random.doubles(n + 2 * radius).toArray());
        for (double sign : new double[] {1, -1}) {
            double[] out = assertSameBits(backend -> {
                double[] sums = padded(new double[n]);
                backend.windows.filter(taps, radius, sign, y, FROM + radius, FROM + radius + n, sums, FROM);
                return new double[][] {sums};
            })[0];
            assertThat(Arrays.stream(out, FROM, FROM + n)).allMatch(Double::isFinite);
        }
    }

    private static LocalSums centered(LocalSums lanes) {
        for (int lane = 0; lane < lanes.count(); lane++) {
            lanes.centerLane(lane, 0.25);
        }
        return lanes;
    }

    private static LooseRows allRows() {
        LooseRows loose = new LooseRows();
        loose.setAll(0, ROWS);
        return loose;
    }

    /** As a tile has them, with a few more at each edge. */
    private static LooseRows looseRows(LocalSums lanes, Kernel kernel) {
        int last = lanes.count() - 1;
        LooseRows loose = new LooseRows();
        loose.setLeft(lanes.from(0), lanes.from(last) + 5);
        loose.setMiddle(
                lanes.split(0),
                lanes.split(kernel == Kernel.TRICUBE ? last / 2 : 0),
                lanes.split(kernel == Kernel.TRICUBE ? last : 0));
        loose.setRight(lanes.to(0) - 5, lanes.to(last));
        return loose;
    }
}
