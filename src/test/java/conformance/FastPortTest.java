package conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.any;
import static org.lowess4j.testing.Samples.generate;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowess4j.Kernel;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.testing.DirectFit;
import org.lowess4j.testing.HardRows;
import org.lowess4j.testing.Request;

/** A port of docs/fast-port.md against the library, on hard data. The property "port" is the command that starts it. */
@EnabledIfSystemProperty(named = "port", matches = ".+")
class FastPortTest {
    private static final int ROWS = 2000;

    /**
     * A line that extrapolates this far magnifies rounding in every implementation, and the method promises nothing.
     */
    private static final double ILL_CONDITIONED = 1000;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("port.seeds", 200));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void singlePassesAgree(int seed) throws IOException {
        Random random = new Random(seed);
        HardRows rows = new HardRows(
                random,
                ROWS,
                either(random, HardRows.X_SHAPES, HardRows.CLEAN_X_SHAPES),
                either(random, HardRows.Y_SHAPES, HardRows.CLEAN_Y_SHAPES),
                either(random, HardRows.WEIGHT_SHAPES, HardRows.EXTREME_WEIGHT_SHAPES));
        compare(rows, 0.02 + 0.98 * random.nextDouble() * random.nextDouble(), 0);
    }

    /** Reweighting magnifies rounding, most of all without noise, so these y have some. */
    @ParameterizedTest
    @MethodSource("seeds")
    void robustFitsAgree(int seed) throws IOException {
        Random random = new Random(seed);
        HardRows rows = new HardRows(
                random,
                ROWS,
                any(random, HardRows.X_SHAPES),
                any(random, List.of("noisy", "huge", "spikes", "outlier zone")),
                any(random, HardRows.WEIGHT_SHAPES));
        compare(rows, 0.05 + 0.7 * random.nextDouble(), 3);
    }

    private static String either(Random random, List<String> some, List<String> others) {
        return any(random, Stream.concat(some.stream(), others.stream()).toList());
    }

    private static void compare(HardRows rows, double span, int iterations) throws IOException {
        int[] taking = IntStream.range(0, ROWS).filter(i -> rows.weights[i] > 0).toArray();
        double[] x = Arrays.stream(taking).mapToDouble(i -> rows.x[i]).toArray();
        double[] got = ask(new Request()
                .with("command", "smooth")
                .with("x", rows.x)
                .with("y", rows.y)
                .with("weights", rows.weights)
                .with("at", x)
                .with("span", span)
                .with("iterations", iterations));
        LowessFit fit =
                Lowess.defaults().withSpan(span).withIterations(iterations).fit(rows.x, rows.y, rows.weights);
        double[] wanted = fit.predict(x);
        double[] robustness = fit.robustnessWeights();
        double[] weights = generate(ROWS, i -> rows.weights[i] * robustness[i]);
        int compared = 0;
        for (int j = 0; j < x.length; j++) {
            double h = DirectFit.bandwidth(x, x[j], (int) (span * x.length + 1e-7));
            DirectFit direct = DirectFit.at(x[j], h, Kernel.TRICUBE, 1, rows.x, rows.y, weights);
            if (direct.conditioning() > ILL_CONDITIONED) {
                continue;
            }
            compared++;
            assertThat(got[j])
                    .as("at %s", x[j])
                    .isCloseTo(wanted[j], within(1e-9 * Math.max(direct.sizeOfY(), Math.abs(wanted[j]))));
        }
        assertThat(compared).isPositive();
    }

    private static double[] ask(Request request) throws IOException {
        Process port = new ProcessBuilder(System.getProperty("port").split(" ", -1)).start();
        try (OutputStream in = port.getOutputStream()) {
            in.write((request + "end\n").getBytes(UTF_8));
        }
        return Request.columns(new String(port.getInputStream().readAllBytes(), UTF_8))
                .get("fitted");
    }
}
