package org.lowess4j.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.any;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lowess4j.Kernel;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Windows;

class DirectLineLoopsTest {
    private static final int ROWS = 200;

    /** At every length around a vector's, for near and far targets, and with a y whose differences overflow. */
    @Test
    void theVectorFormHasThePlainLoopsBits() {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++) {
            double[] x = random.doubles(ROWS).sorted().toArray();
            double[] y =
                    generate(ROWS, i -> i % 50 == 0 ? Double.MAX_VALUE * (i % 100 - 25) / 25 : random.nextGaussian());
            Rows rows = new Rows(x).with(y, generate(ROWS, i -> random.nextInt(3)), null);
            int count = 1 + trial % 40;
            double[] targets =
                    random.doubles(count, 0, trial % 3 == 0 ? 1 : 0.3).sorted().toArray();
            Kernel kernel = any(random, List.of(Kernel.TRICUBE, Kernel.QUARTIC, Kernel.EPANECHNIKOV));
            Windows windows = new Windows(x, null, new double[count], kernel)
                    .find(targets, count, 3 + random.nextInt(20), Workers.ONE);
            DirectLine line = new DirectLine(kernel, random.nextInt(4) == 0);
            line.setLimits(100, 1e-12, random.nextInt(3) == 0 ? 0.01 : 0);

            double[][] plain = fit(Backend.SCALAR, rows, line, windows);
            double[][] vector = fit(new SimdBackend(), rows, line, windows);
            assertClose(vector[0], plain[0], 0);
            for (int j = 0; j < count; j++) {
                if (Double.isFinite(plain[0][j])) {
                    assertThat(vector[1][j]).isEqualTo(plain[1][j]);
                } else {
                    refused++;
                }
            }
        }
        assertThat(refused).isBetween(100, 4000);
    }

    private static double[][] fit(Backend backend, Rows rows, DirectLine line, Windows windows) {
        LineRun run = new LineRun(windows.count(), backend);
        windows.load(run, 0, windows.count());
        for (int j = 0; j < windows.count(); j++) {
            run.center(j, rows.y()[windows.from(j)]);
        }
        double[][] results = new double[2][windows.count()];
        backend.windows.fitLines(rows, line, run, results[0], results[1], 0);
        return results;
    }
}
