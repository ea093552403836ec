package org.lowess4j.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.map;

import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.Lowess;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.testing.Study;

/**
 * The true curves are known, and the choice on the same noise without the disturbance is the yardstick for outliers.
 */
class AutoSpanPeaksTest {
    private static final AutoSpan AUTO = AutoSpan.of(Lowess.defaults());

    @ParameterizedTest
    @EnumSource(AutoSpan.Criterion.class)
    @Tag(Study.TAG)
    void keepsAPeakThatSeveralRowsAgreeOn(AutoSpan.Criterion criterion) {
        Random random = new Random(1);
        int kept = 0;
        for (int draw = 0; draw < 40; draw++) {
            double[] x = generate(400, i -> random.nextDouble());
            double[] truth = map(x, t -> Math.exp(-Math.pow((t - 0.5) / 0.01, 2)));
            double[] fitted = AUTO.withCriterion(criterion)
                    .fit(x, map(truth, v -> v + 0.05 * random.nextGaussian()))
                    .fitted();
            int top = IndexSort.sort(truth.clone())[399];
            kept += fitted[top] > 0.6 * truth[top] ? 1 : 0;
        }
        System.out.printf("peaks kept by %s: %d of 40%n", criterion, kept);
        assertThat(kept).isGreaterThanOrEqualTo(38);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lone", "pairs", "many", "burst", "fill values"})
    void stillIgnoresOutliers(String kind) {
        Random random = new Random(2);
        for (int draw = 0; draw < 10; draw++) {
            double[] x = grid(0, 1, 400);
            double[] truth = map(x, t -> 0.5 * Math.sin(8 * t));
            double[] clean = map(truth, v -> v + 0.05 * random.nextGaussian());
            double[] y = generate(400, i -> switch (kind) {
                case "lone" -> clean[i] + (i % 97 == 50 ? 1 : 0);
                case "pairs" -> clean[i] + (i / 2 % 47 == 20 ? i % 2 + 1 : 0);
                case "many" -> clean[i] + (random.nextDouble() < 0.15 ? random.nextGaussian() : 0);
                case "burst" -> clean[i] + (i / 3 == 40 ? 5 : 0);
                default -> i / 8 == 15 ? -999 : clean[i];
            });
            assertThat(AUTO.choose(x, y) / AUTO.choose(x, clean)).isBetween(0.5, 2.0);
            assertClose(AUTO.fit(x, y).fitted(), truth, 0.1);
        }
    }
}
