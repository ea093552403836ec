package org.lowess4j.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudentTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 0.9, 0.95, 0.99, 0.9999})
    void agreesWithCommonsMathBetweenItsPoints(double level) {
        for (double freedom = 0.7; freedom < 3000; freedom *= 1.3) {
            double wanted = new TDistribution(null, freedom, 1e-14).inverseCumulativeProbability((1 + level) / 2);
            assertThat(Student.quantiles(level, new double[] {freedom})[0]).isCloseTo(wanted, withinPercentage(1e-8));
        }
    }

    /** From R: qt(0.975, c(3, 1e7, Inf)). */
    @Test
    void reachesTheNormalQuantile() {
        double[] quantiles = Student.quantiles(0.95, new double[] {3, 1e7, Double.NaN, Double.POSITIVE_INFINITY});
        assertThat(quantiles[0]).isCloseTo(3.1824463052837, withinPercentage(1e-8));
        assertThat(quantiles[1]).isCloseTo(1.9599642217672, withinPercentage(1e-8));
        assertThat(quantiles[2]).isNaN();
        assertThat(quantiles[3]).isCloseTo(1.9599639845401, withinPercentage(1e-8));
    }
}
