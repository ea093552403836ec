package org.lowess4j.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.map;
import static org.lowess4j.testing.Samples.uniform;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.AnchoredLowess;
import org.lowess4j.Anchors;
import org.lowess4j.Lowess;
import org.lowess4j.testing.Study;

class QuantileCurvesTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag(Study.TAG)
    void tenToNinetyHoldsEightyPercentOfFreshRows(boolean anchored) {
        Random random = new Random(1);
        DoubleUnaryOperator draw = t -> Math.sin(t / 2) + (0.2 + 0.1 * t) * random.nextGaussian();
        double[] x = uniform(random, 5000);
        double[] freshX = uniform(random, 5000);
        double[] freshY = map(freshX, draw);
        Lowess lowess = Lowess.defaults().withSpan(0.1);
        QuantileCurves curves = anchored
                ? QuantileCurves.of(AnchoredLowess.of(lowess, Anchors.evenly(40)), 0.1, 0.9)
                : QuantileCurves.of(lowess, 0.1, 0.9);
        List<double[]> edges = curves.withThreads(2).fit(x, map(x, draw)).predict(freshX);
        double percent = IntStream.range(0, 5000)
                        .filter(i -> edges.get(0)[i] <= freshY[i] && freshY[i] <= edges.get(1)[i])
                        .count()
                / 50.0;
        System.out.printf("quantile coverage, anchored %b: %.1f%%%n", anchored, percent);
        assertThat(percent).isBetween(78.0, 82.0);
    }

    @Test
    void rearrangingSortsCurvesThatCross() {
        QuantileCurves crossing = QuantileCurves.from(q -> (x, y, weights) -> at -> map(at, t -> q * t), 0.75, 0.25);
        double[] row = {1};
        double[] targets = {-4, 4};
        assertThat(crossing.fit(row, row).predict(targets)).containsExactly(new double[] {-3, 3}, new double[] {-1, 1});
        assertThat(crossing.withRearrangement(true).fit(row, row).predict(targets))
                .containsExactly(new double[] {-1, 3}, new double[] {-3, 1});
    }
}
