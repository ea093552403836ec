package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lowess4j.testing.Jvm;

/**
 * On the scalar back end, where the count does not hang on what the JIT has compiled. The benchmarks count on the
 * other.
 */
@Tag("once")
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

    @Test
    void aPlanAllocatesNothingAfterItsFirstCall() throws Exception {
        assertThat(Jvm.output(Jvm.builder(List.of(), Probe.class.getName()), 0).lines())
                .hasSize(9)
                .containsOnly("0");
    }
}
