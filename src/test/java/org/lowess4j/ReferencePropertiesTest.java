package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.lowess4j.testing.Samples.any;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.TDistribution;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.testing.Request;
import org.lowess4j.testing.Samples;

/** Random rows and settings, against conformance/Reference.java. */
class ReferencePropertiesTest {
    private static final double CLOSE = 1e-7;

    /** Each setting is given to the library and to the reference. */
    private static final class Draw {
        final Random random;
        final Request request = new Request();
        final int n;
        final int degree;
        final double[] weights;
        double[] x;
        double[] y;
        double[] at;
        Lowess lowess = Lowess.defaults().withMissingValues(MissingValues.SKIP);

        Draw(long seed, int mostDegree) {
            random = new Random(seed);
            n = 20 + random.nextInt(random.nextInt(40) == 0 ? 300 : 30);
            double step = random.nextBoolean() ? 0x1p-20 : 0.25;
            x = map(uniform(random, n), v -> Math.rint(v / step) * step);
            y = noisySine(random, x);
            y[random.nextInt(n)] = Double.NaN;
            at = grid(-0.5, 10.5, 23);
            boolean weighted = random.nextBoolean();
            weights = generate(n, i -> !weighted ? 1 : random.nextInt(10) == 0 ? 0 : 0.1 + random.nextDouble());
            degree = random.nextInt(mostDegree + 1);
            set("degree", degree, (options, d) -> options.withLocalModel(LocalModel.polynomial(d)));
            switch (random.nextInt(3)) {
                case 0 -> set("span", 0.5 + 0.5 * random.nextDouble(), Lowess::withSpan);
                case 1 -> set("neighbors", 10 + random.nextInt(n), Lowess::withNeighbors);
                default -> set("width", 3 + 3 * random.nextDouble(), Lowess::withWidth);
            }
            maybe("kernel", any(random, Kernel.values()), Lowess::withKernel);
        }

        <T> void set(String name, T value, BiFunction<Lowess, T, Lowess> setter) {
            request.with(name, value);
            lowess = setter.apply(lowess, value);
        }

        <T> void maybe(String name, T value, BiFunction<Lowess, T, Lowess> setter) {
            if (random.nextInt(3) == 0) {
                set(name, value, setter);
            }
        }

        Draw robust() {
            maybe("iterations", random.nextInt(3), Lowess::withIterations);
            maybe("robust", any(random, Robustness.values()), Lowess::withRobustness);
            maybe("cutoff", 3 + 3 * random.nextDouble(), Lowess::withCutoff);
            maybe("scale-quantile", 0.4 + 0.4 * random.nextDouble(), Lowess::withScaleQuantile);
            return this;
        }

        /** Takes out a stretch of x that windows may or may not span. */
        Draw withAGap() {
            double from = 8 * random.nextDouble();
            double width = 0.25 * random.nextInt(20);
            x = map(x, v -> v > from ? v + width : v);
            at = map(at, v -> v * (1 + width / 8));
            return this;
        }

        Draw anywhere() {
            maybe(
                    "extrapolation",
                    any(random, new Extrapolation[] {Extrapolation.CLAMP, Extrapolation.NAN}),
                    Lowess::withExtrapolation);
            maybe(
                    "between-rows",
                    any(random, new BetweenRows[] {BetweenRows.JOIN, BetweenRows.LOCAL_FIT}),
                    Lowess::withBetweenRows);
            maybe("max-gap", 0.5, Lowess::withMaxGap);
            maybe("period", 4 + 0.5 * random.nextInt(16), Lowess::withPeriod);
            return this;
        }

        Map<String, double[]> wanted() {
            return request.with("x", x)
                    .with("y", y)
                    .with("weights", weights)
                    .with("at", at)
                    .answer();
        }

        /** Student's quantile is that of Commons Math. */
        void agrees(Band band, String center) {
            Map<String, double[]> wanted = wanted();
            double[] se = wanted.get("se");
            double[] freedom = wanted.get("freedom");
            double[] middle = wanted.get(center);
            double[] bias = wanted.getOrDefault("bias", new double[se.length]);
            double[] half = generate(
                    se.length,
                    j -> Double.isNaN(se[j])
                            ? se[j]
                            : se[j] * new TDistribution(null, freedom[j], 1e-12).inverseCumulativeProbability(0.975));
            assertClose(band.standardErrors(), se, CLOSE);
            assertClose(band.lower(), generate(se.length, j -> middle[j] + Math.min(0, bias[j]) - half[j]), 10 * CLOSE);
            assertClose(band.upper(), generate(se.length, j -> middle[j] + Math.max(0, bias[j]) + half[j]), 10 * CLOSE);
        }

        void agrees(Smoother smoother) {
            assertClose(smoother.fit(x, y, weights).predict(at), wanted().get("fitted"), CLOSE);
        }
    }

    @Property(tries = 200, seed = "1")
    void curves(@ForAll long seed) {
        Draw draw = new Draw(seed, 2).robust().anywhere();
        draw.agrees(draw.lowess);
    }

    @Property(tries = 150, seed = "7")
    void gaps(@ForAll long seed) {
        Draw draw = new Draw(seed, 1).withAGap();
        draw.set("iterations", 0, Lowess::withIterations);
        draw.maybe("neighbors", 2 + draw.random.nextInt(5), (options, k) -> {
            draw.request.without("width");
            return options.withNeighbors(k);
        });
        if (draw.random.nextBoolean()) {
            draw.maybe("period", 16.0, Lowess::withPeriod);
            draw.agrees(draw.lowess);
        } else {
            draw.maybe("standardize", true, Lowess::withStandardize);
            draw.request.with("anchors", 7);
            draw.agrees(AnchoredLowess.of(draw.lowess, Anchors.evenly(7)));
        }
    }

    @Property(tries = 100, seed = "2")
    void severalPredictorsAndOtherModels(@ForAll long seed) {
        Draw draw = new Draw(seed, 2).robust();
        int dimensions = 1 + draw.random.nextInt(2);
        int degree = Math.max(1, draw.degree);
        draw.x = uniform(draw.random, draw.n * dimensions);
        draw.at = uniform(draw.random, 10 * dimensions);
        draw.set("dimensions", dimensions, Lowess::withDimensions);
        draw.set("width", 9.0, Lowess::withWidth);
        draw.maybe("standardize", true, Lowess::withStandardize);
        if (draw.random.nextInt(4) == 0) {
            draw.request.with("degree", 1);
            draw.set("no-intercept", true, (options, on) -> options.withLocalModel(LocalModel.throughOrigin()));
        } else if (draw.degree > 0) {
            draw.maybe(
                    "ridge",
                    draw.random.nextDouble(),
                    (options, ridge) -> options.withLocalModel(LocalModel.ridge(ridge, degree)));
        }
        draw.agrees(draw.lowess);
    }

    @Property(tries = 100, seed = "3")
    void standardErrors(@ForAll long seed) {
        Draw draw = new Draw(seed, 2).robust().anywhere();
        double[] drifting = Samples.correlatedNoise(draw.random, draw.n, 0.7);
        int[] rank = IndexSort.sort(draw.x.clone());
        IntStream.range(0, draw.n).forEach(i -> draw.y[rank[i]] += drifting[i]);
        if (draw.random.nextInt(3) > 0) {
            draw.set("variance", any(draw.random, Variance.values()), Lowess::withVariance);
        }
        LowessFit fit = draw.lowess.fit(draw.x, draw.y, draw.weights);
        draw.request.with("interval", 0.95);
        if (draw.wanted().containsKey("refused")) {
            assertThatIllegalStateException().isThrownBy(() -> fit.standardErrors(draw.at));
            return;
        }
        draw.agrees(fit.confidenceBand(draw.at, 0.95), "fitted");
        assertThat(fit.standardErrors(draw.at))
                .isEqualTo(fit.confidenceBand(draw.at, 0.95).standardErrors());
        draw.request.with("band", "prediction");
        draw.agrees(fit.predictionBand(draw.at, 0.95), "fitted");
        draw.request.with("band", "slope");
        draw.agrees(fit.slopeBand(draw.at, 0.95), "slope");
        assertThat(fit.slopeBand(draw.at, 0.95).center()).isEqualTo(fit.slopes(draw.at));
    }

    @Property(tries = 100, seed = "4")
    void anchors(@ForAll long seed) {
        Draw draw = new Draw(seed, 1).robust();
        int count = 1 + draw.random.nextInt(12);
        draw.request.with("anchors", count);
        draw.agrees(AnchoredLowess.of(draw.lowess, Anchors.evenly(count)));
    }

    @Property(tries = 60, seed = "5")
    void logistic(@ForAll long seed) {
        Draw draw = new Draw(seed, 2).anywhere();
        draw.y = map(draw.y, value -> value > 0 ? 1 : 0);
        draw.set("logistic", true, (options, on) -> options.withLocalModel(LocalModel.logistic(draw.degree)));
        draw.request.with("interval", 0.95);
        draw.agrees(draw.lowess);
        assertClose(
                draw.lowess.fit(draw.x, draw.y, draw.weights).standardErrors(draw.at),
                draw.wanted().get("se"),
                CLOSE);
    }

    @Property(tries = 60, seed = "6")
    void monotoneAndTrailing(@ForAll long seed) {
        Draw draw = new Draw(seed, 1).robust();
        Smoother smoother = draw.lowess;
        int wrappers = draw.random.nextInt(3);
        int rows = 1 + draw.random.nextInt(20);
        if (wrappers != 0) {
            boolean rises = draw.random.nextBoolean();
            draw.request.with("monotone", rises ? "increasing" : "decreasing");
            smoother = rises ? Monotone.increasing(smoother) : Monotone.decreasing(smoother);
        }
        if (wrappers != 1) {
            draw.request.with("trailing", rows);
            smoother = Trailing.of(smoother, rows);
        }
        draw.agrees(smoother);
    }
}
