package org.lowess4j.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.testing.Samples;

/** The JDK's sort is the oracle. */
class OrderTest {
    private static double[] shape(int kind, int n, Random random) {
        return Samples.generate(n, i -> switch (kind) {
            case 0 -> random.nextGaussian();
            case 1 -> random.nextInt(3);
            case 2 -> Math.min(i, n - i);
            case 3 -> -i;
            case 4 -> Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1000);
            case 5 -> 1.7e12 + random.nextInt(1000);
            default -> i % 10 == 0 ? 1e9 : random.nextDouble();
        });
    }

    @Property(tries = 400, seed = "1")
    void selectsAndSortsAnyShape(
            @ForAll long seed,
            @ForAll @IntRange(min = 0, max = 6) int kind,
            @ForAll @IntRange(min = 1, max = 5000) int n) {
        Random random = new Random(seed);
        double[] values = shape(kind, n, random);
        double[] before = values.clone();
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int rank = random.nextInt(n);
        assertThat(new Selector().select(values, 0, n, rank)).isEqualTo(sorted[rank]);
        assertThat(new Selector().quantile(values, 0, n, 0.5)).isEqualTo(sorted[(n - 1) / 2] / 2 + sorted[n / 2] / 2);
        assertThat(values).isEqualTo(before);

        // With no budget for cheap pivots, every step takes the median of medians.
        double[] work = values.clone();
        Partition.select(work, 0, n, rank, 0);
        assertThat(work[rank]).isEqualTo(sorted[rank]);

        int[] stable = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> before[i] + 0.0))
                .mapToInt(Integer::intValue)
                .toArray();
        assertThat(IndexSort.sort(values)).isEqualTo(stable);
        Samples.assertClose(values, sorted, 0);
    }

    @Test
    void aQuantileOfFewSizesIsThatOfAFullSort() {
        Random random = new Random(1);
        int served = 0;
        for (int trial = 0; trial < 3000; trial++) {
            int n = 1 + trial % 30;
            double[] sizes = random.doubles(n)
                    .map(v -> v < 0.1 ? 0 : v < 0.3 ? 0.25 : Math.pow(v, -200))
                    .toArray();
            double[] sorted = Arrays.stream(sizes).sorted().toArray();
            double q = random.nextInt(5) / 4.0;
            double position = q * (n - 1);
            if (FewSizes.serves(n, q)) {
                double lower = sorted[(int) position];
                double upper = sorted[(int) Math.ceil(position)];
                double part = position % 1;
                assertThat(FewSizes.quantile(sizes, n, q))
                        .isEqualTo(lower == upper ? lower : (1 - part) * lower + part * upper);
                served++;
            }
        }
        assertThat(served).isGreaterThan(1000);
    }
}
