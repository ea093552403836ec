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
import org.lowess4j.matrix.DistanceMatrix;
import org.lowess4j.matrix.KernelWeights;
import org.lowess4j.matrix.LineSolves;
import org.lowess4j.matrix.Normalization;
import org.lowess4j.matrix.Thresholds;
import org.lowess4j.testing.Groups;
import org.lowess4j.testing.Jvm;

/**
 * On the scalar back end, where the count does not hang on what the JIT has compiled. The benchmarks count on the
 * other.
 */
class AllocationTest {
    static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            for (int n : new int[] {30, 300, 30_000}) {
                Random random = new Random(n);
                double[] x = uniform(random, n);
                double[] y = noisySine(random, x);
                double[] out = new double[n];
                for (int degree = 0; degree <= 2; degree++) {
                    Lowess.Plan plan = Lowess.defaults()
                            .withSpan(0.3)
                            .withLocalModel(LocalModel.polynomial(degree))
                            .plan(x);
                    System.out.println(bytesOnceWarm(() -> plan.smooth(y, out)));
                }
            }
            double[] x = uniform(new Random(1), 100);
            double[] y = noisySine(new Random(2), x);
            double[] out = new double[100];
            Lowess.Plan matrix =
                    Lowess.defaults().withFormulation(Formulation.MATRIX).plan(x);
            System.out.println(bytesOnceWarm(() -> matrix.smooth(y, out)));
        }
    }

    /** Prints the bytes of a later round over the same troubled groups, under one set of options after another. */
    static final class Workspaces {
        private Workspaces() {}

        public static void main(String[] arguments) {
            Random random = new Random(1);
            for (int trial = 0; trial < 40; trial++) {
                Lowess lowess = WorkspaceTest.anyLeastSquares(random);
                Groups groups = new Groups(random, 12, lowess.kernel() == Kernel.GAUSSIAN ? 100 : 1000);
                Lowess.Workspace work = lowess.workspace();
                double[] out = new double[groups.x.length];
                System.out.println(bytesOnceWarm(() -> {
                    for (int group = 0; group < 12; group++) {
                        int from = groups.starts[group];
                        int to = groups.starts[group + 1];
                        work.smooth(groups.x, groups.y, from, to, out);
                        work.smooth(groups.x, groups.y, groups.weights, from, to, out);
                    }
                }));
            }
        }
    }

    /**
     * Prints the bytes of a robust stream, of lone targets, of a plan whose y has holes, and of a whole fit of 100
     * rows.
     */
    static final class ShortCalls {
        private ShortCalls() {}

        public static void main(String[] arguments) {
            Random random = new Random(1);
            double[] x = uniform(random, 100);
            double[] y = noisySine(random, x);
            double[] out = new double[100];
            double[] now = {0};
            double[] holes = generate(100, i -> i % 9 == 0 ? Double.NaN : y[i]);
            Lowess skipping = Lowess.defaults().withMissingValues(MissingValues.SKIP);
            Trailing.Online online = Trailing.of(skipping, 50).online();
            System.out.println(bytesOnceWarm(() -> {
                for (double value : holes) {
                    online.add(now[0]++, value);
                }
            }));
            LowessFit fit = Lowess.defaults().fit(Arrays.copyOf(x, 50), Arrays.copyOf(y, 50));
            System.out.println(bytesOnceWarm(() -> {
                for (int j = 0; j < x.length; j++) {
                    out[j] = fit.predict(x[j]);
                }
            }));
            Lowess.Plan plan = skipping.plan(x);
            System.out.println(bytesOnceWarm(() -> plan.smooth(holes, out)));
            System.out.println(bytesOnceWarm(() -> Lowess.defaults().fit(x, y).fitted()));
        }
    }

    /** Prints the bytes of each building block, for a wide matrix and for a tall one. */
    static final class Blocks {
        private Blocks() {}

        public static void main(String[] arguments) {
            Random random = new Random(1);
            for (int columns : new int[] {5000, 20}) {
                int rows = 200_000 / columns;
                double[] x = uniform(random, columns);
                double[] targets = uniform(random, rows);
                double[] matrix = new double[200_000];
                double[] points = uniform(random, 3 * columns);
                double[] places = uniform(random, 3 * rows);
                double[] bandwidths = new double[rows];
                double[] values = new double[rows];
                double[] slopes = new double[rows];
                System.out.println(bytesOnceWarm(() -> DistanceMatrix.euclidean(places, points, 3, matrix)));
                System.out.println(bytesOnceWarm(() -> DistanceMatrix.absolute(targets, x, matrix)));
                System.out.println(bytesOnceWarm(() -> Thresholds.kthSmallest(matrix, columns, 10, bandwidths)));
                System.out.println(
                        bytesOnceWarm(() -> KernelWeights.TRICUBE.weigh(matrix, columns, bandwidths, matrix)));
                System.out.println(bytesOnceWarm(() -> LineSolves.solve(targets, x, x, matrix, values, slopes)));
                System.out.println(bytesOnceWarm(() -> Normalization.byColumn(matrix, columns, matrix)));
            }
        }
    }

    private static long bytesOnceWarm(Runnable work) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 4 && least > 0; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            work.run();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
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
            double[] x = generate(20_000, i -> i + random.nextDouble());
            double[] y = noisySine(random, x);
            Trailing trailing = Trailing.of(Lowess.defaults().withSpan(1).withIterations(0), 100);
            Trailing.Online online = trailing.online();
            long before = 0;
            for (int i = 0; i < x.length; i++) {
                before = i == 1000 ? threads.getCurrentThreadAllocatedBytes() : before;
                online.add(x[i], y[i]);
            }
            System.out.println(threads.getCurrentThreadAllocatedBytes() - before);
            double[] shortX = uniform(random, 50);
            double[] shortY = noisySine(random, shortX);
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
                .hasSize(10)
                .containsOnly("0");
    }

    /** The first compiler has no escape analysis, which could hide an allocation. */
    @Test
    void aWarmWorkspaceAllocatesNothing() throws Exception {
        assertThat(Jvm.output(Jvm.builder(List.of("-XX:TieredStopAtLevel=1"), Workspaces.class.getName()), 0)
                        .lines())
                .hasSize(40)
                .containsOnly("0");
    }

    @Test
    void shortCallsAllocateLittleOrNothing() throws Exception {
        List<String> bytes = Jvm.output(Jvm.builder(List.of("-Xint"), ShortCalls.class.getName()), 0)
                .lines()
                .toList();
        assertThat(bytes).hasSize(4).startsWith("0", "0", "0");
        assertThat(Long.parseLong(bytes.get(3))).isLessThan(25_000);
    }

    @Test
    void aBuildingBlockAllocatesAboutARowOfScratch() throws Exception {
        List<Long> bytes = Jvm.output(Jvm.builder(List.of("-XX:TieredStopAtLevel=1"), Blocks.class.getName()), 0)
                .lines()
                .map(Long::valueOf)
                .toList();
        assertThat(bytes).hasSize(12);
        assertThat(bytes.subList(0, 6)).as("for rows of 40,000 bytes").allMatch(each -> each < 50_000);
        assertThat(bytes.subList(6, 12)).as("for 10,000 targets").allMatch(each -> each < 3000);
    }

    @Test
    void aTableAllocatesNothingForALoneTarget() throws Exception {
        assertThat(Jvm.output(Jvm.builder(List.of("-Xint"), Lookups.class.getName()), 0)
                        .strip())
                .isEqualTo("true");
    }
}
