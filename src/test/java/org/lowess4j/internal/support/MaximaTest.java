package org.lowess4j.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MaximaTest {
    /** Against a plain scan, on values so sparse that searches must climb. */
    @ParameterizedTest
    @ValueSource(ints = {1, 15, 16, 17, 256, 4097, 70_000})
    void agreesWithAScan(int n) {
        Random random = new Random(n);
        double[] values = new double[n];
        Maxima maxima = new Maxima(values);
        for (int query = 0; query < 200; query++) {
            if (query % 20 == 0) {
                values[random.nextInt(n)] = random.nextDouble();
                maxima.expire(n);
            }
            int from = random.nextInt(n);
            int to = from + random.nextInt(n - from + 1);
            double floor = random.nextBoolean() ? 0 : random.nextDouble();
            int[] above =
                    IntStream.range(from, to).filter(i -> values[i] > floor).toArray();
            assertThat(maxima.largest(from, to))
                    .isEqualTo(Arrays.stream(values, from, to).max().orElse(0));
            assertThat(maxima.firstAbove(from, to, floor)).isEqualTo(above.length == 0 ? to : above[0]);
            assertThat(maxima.endAbove(from, to, floor))
                    .isEqualTo(above.length == 0 ? from : above[above.length - 1] + 1);
        }
    }
}
