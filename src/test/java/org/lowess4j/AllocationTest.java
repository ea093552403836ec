package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lowess4j.testing.Jvm;

/**
 * On the scalar back end, where the count does not hang on what the JIT has compiled. The benchmarks count on the
 * other.
 */
class AllocationTest {
    static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            for (int n : new int[] {30, 300, 30_000}) {
                Random random = new Random(n);
                double[] x = uniform(random, n), y = noisySine(random, x), out = new double[n];
                for (int degree = 0; degree <= 2; degree++) {
                    Lowess.Plan plan = Lowess.defaults()
                            .withSpan(0.3)
                            .withLocalModel(LocalModel.polynomial(degree))
                            .plan(x);
                    long least = Long.MAX_VALUE;
                    for (int call = 0; call < 4; call++) {
                        long before = threads.getCurrentThreadAllocatedBytes();
                        plan.smooth(y, out);
                        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
                    }
                    System.out.println(least);
                }
            }
        }
    }

    static final class Lookups {
        private Lookups() {}

        public static void main(String[] arguments) {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            CurveTable table =
                    CurveTable.of(CurveTableTest.of(Math::sin), 0, 10, 1e-3).withExtrapolation(Extrapolation.LOCAL_FIT);
            double sum = table.predict(-1);
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 12_000; i++) {
                sum += table.predict(i / 1000.0 - 1);
            }
            System.out.println((threads.getCurrentThreadAllocatedBytes() - before) / 12_000.0 < 0.1 && sum > 0);
        }
    }

    static final class Streams {
        private Streams() {}

        public static void main(String[] arguments) {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            Random random = new Random(1);
            double[] x = generate(20_000, i -> i + random.nextDouble()), y = noisySine(random, x);
            Trailing trailing = Trailing.of(Lowess.defaults().withSpan(1).withIterations(0), 100);
            Trailing.Online online = trailing.online();
            long before = 0;
            for (int i = 0; i < x.length; i++) {
                before = i == 1000 ? threads.getCurrentThreadAllocatedBytes() : before;
                online.add(x[i], y[i]);
            }
            System.out.println(threads.getCurrentThreadAllocatedBytes() - before);
            double[] shortX = uniform(random, 50), shortY = noisySine(random, shortX);
            for (int count : new int[] {1024, 1024, 4096}) {
                double[][] series = new double[count][];
                Arrays.fill(series, shortY);
                before = threads.getCurrentThreadAllocatedBytes();
                Lowess.defaults().smooth(shortX, series);
                // Each result has 50 doubles, a header and a reference.
                System.out.println(threads.getCurrentThreadAllocatedBytes() - before - count * (8L * 50 + 16 + 4));
            }
        }
    }

    @Test
    void anOnlineLineAllocatesNothingAndABatchNoMoreForMoreSeries() throws Exception {
        long[] bytes = Jvm.output(Jvm.builder(List.of("-Xmx1g"), Streams.class.getName()), 0)
                .lines()
                .mapToLong(Long::parseLong)
                .toArray();
        assertThat(bytes[0]).as("over 19,000 rows").isLessThan(19_000);
        assertThat(bytes[3]).as("besides the results").isLessThan(bytes[2] + 4096);
    }

    @Test
    void aPlanAllocatesNothingAfterItsFirstCall() throws Exception {
        assertThat(Jvm.output(Jvm.builder(List.of(), Probe.class.getName()), 0).lines())
                .hasSize(9)
                .containsOnly("0");
    }

    @Test
    void aTableAllocatesNothingForALoneTarget() throws Exception {
        assertThat(Jvm.output(Jvm.builder(List.of("-Xint"), Lookups.class.getName()), 0)
                        .strip())
                .isEqualTo("true");
    }
}
