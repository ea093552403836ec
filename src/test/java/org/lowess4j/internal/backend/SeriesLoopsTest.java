package org.lowess4j.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Only the widest vectors choose the vector form, so on other processors no fit reaches it. */
class SeriesLoopsTest {
    @Test
    void theVectorFormHasThePlainLoopsBits() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int lanes = 1 + random.nextInt(130);
            int sums = 1 + random.nextInt(12);
            int rows = 40;
            double[][] matrix = LaneRows.newRows(rows + sums, lanes);
            Stencil stencil = Stencil.blank(1 + random.nextInt(rows), sums, rows);
            Arrays.setAll(stencil.rows(), i -> random.nextInt(rows));
            for (double[][] numbers : new double[][][] {matrix, stencil.factors()}) {
                Arrays.stream(numbers).forEach(row -> Arrays.setAll(row, i -> random.nextGaussian()));
            }
            double[][] plain = LaneRows.newRows(sums, lanes);
            double[][] vector = LaneRows.newRows(sums, lanes);
            new SeriesLoops().combine(stencil, sums, matrix, plain, 0, lanes);
            new SimdSeriesLoops().combine(stencil, sums, matrix, vector, 0, lanes);
            for (int sum = 0; sum < sums; sum++) {
                assertThat(vector[sum]).startsWith(Arrays.copyOf(plain[sum], lanes));
            }
        }
    }
}
