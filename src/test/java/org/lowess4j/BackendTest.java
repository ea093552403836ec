package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.testing.HardRows;
import org.lowess4j.testing.Jvm;

class BackendTest {
    /** Prints the back end, and a digest of fits that together use every loop, at lengths around every vector width. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            System.out.println(Lowess.backend());
            if (arguments.length > 0) {
                System.out.println(inUse() + " " + digest());
            }
        }

        private static long digest() {
            long digest = 0;
            for (int n : new int[] {1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 33, 65, 450}) {
                Random random = new Random(n);
                double[] x = uniform(random, n);
                double[] y = noisySine(random, x);
                double[] xy = uniform(random, 2 * n);
                List<double[]> results = new ArrayList<>();
                for (Kernel kernel : Kernel.values()) {
                    Lowess lowess = Lowess.defaults().withKernel(kernel).withIterations(1);
                    for (int degree = 0; degree <= 2; degree++) {
                        for (Formulation formulation : List.of(
                                Formulation.WINDOW,
                                kernel == Kernel.GAUSSIAN ? Formulation.MATRIX : Formulation.MOMENTS)) {
                            LowessFit fit = lowess.withLocalModel(LocalModel.polynomial(degree))
                                    .withFormulation(formulation)
                                    .fit(x, y);
                            results.addAll(
                                    List.of(fit.fitted(), fit.slopes(), new double[] {fit.residualDegreesOfFreedom()}));
                        }
                    }
                    results.add(AnchoredLowess.of(lowess, Anchors.evenly(5))
                            .fit(x, y)
                            .predict(x));
                    results.add(lowess.withDimensions(2).fit(xy, y).fitted());
                    LowessFit even = lowess.withNeighbors(9).withIterations(0).fit(generate(n, i -> i), y);
                    results.addAll(List.of(even.fitted(), even.slopes()));
                }
                digest = 31 * digest + Arrays.deepHashCode(results.toArray());
            }
            return Arrays.hashCode(new long[] {digest, digestOfTiles(), digestOfLanes(), digestOfProxies()});
        }

        /** Short windows are summed directly and long ones through proxies, of which each kernel has its own number. */
        private static long digestOfLanes() {
            long digest = 0;
            for (Kernel kernel : Kernel.values()) {
                for (int n : new int[] {9, 24, 200}) {
                    Random random = new Random(n);
                    double[] x = uniform(random, n);
                    double[][] series = new double[37][];
                    Arrays.setAll(series, s -> noisySine(random, x));
                    digest = 31 * digest
                            + Arrays.deepHashCode(Lowess.defaults()
                                    .withKernel(kernel)
                                    .withIterations(1)
                                    .smooth(x, series));
                }
            }
            return digest;
        }

        /** The Gaussian, a logistic model, fading weights and an anchor at every row. */
        private static long digestOfProxies() {
            HardRows rows = new HardRows(new Random(1), 4100, "uniform", "counts", "decay");
            Lowess once = Lowess.defaults().withIterations(0);
            double[] targets = grid(0, 10, 300);
            double[] shares = Arrays.stream(rows.y).map(y -> y / 2).toArray();
            return Arrays.deepHashCode(new double[][] {
                once.withKernel(Kernel.GAUSSIAN).fit(rows.x, rows.y).predict(targets),
                once.withLocalModel(LocalModel.logistic(2)).fit(rows.x, shares).standardErrors(targets),
                once.withLocalModel(LocalModel.polynomial(2))
                        .fit(rows.x, rows.y, rows.weights)
                        .predict(targets),
                AnchoredLowess.of(once, Anchors.evenly(256)).fit(rows.x, rows.y).predict(rows.x)
            });
        }

        /** Crowded targets in long windows make large tiles. */
        private static long digestOfTiles() {
            long digest = 0;
            for (String shape : List.of("uniform", "few clusters")) {
                HardRows rows = new HardRows(new Random(1), 3000, shape, "spikes", "random");
                for (int degree = 1; degree <= 2; degree++) {
                    LowessFit fit = Lowess.defaults()
                            .withIterations(1)
                            .withLocalModel(LocalModel.polynomial(degree))
                            .fit(rows.x, rows.y, rows.weights);
                    double[] targets = grid(3, 3.01, 2001);
                    digest = 31 * digest
                            + Arrays.deepHashCode(new double[][] {fit.predict(targets), fit.standardErrors(targets)});
                }
            }
            return digest;
        }
    }

    /** Repeats one fit until the JVM has changed to vectors, and prints each distinct result. */
    static final class Switch {
        private Switch() {}

        public static void main(String[] arguments) {
            double[] x = uniform(new Random(1), 1000);
            double[] y = noisySine(new Random(2), x);
            Set<String> seen = new LinkedHashSet<>();
            for (int round = 0; round < 1000 && seen.size() < 2; round++) {
                seen.add(inUse() + " "
                        + Arrays.hashCode(Lowess.defaults().fit(x, y).fitted()));
            }
            System.out.println(seen);
        }
    }

    /** Prints the back end in use before and after something long-lived is made. */
    static final class LongLived {
        private LongLived() {}

        public static void main(String[] arguments) {
            String before = inUse();
            Object made =
                    switch (arguments[0]) {
                        case "plan" -> Lowess.defaults().plan(new double[] {1, 2, 3});
                        case "workspace" -> Lowess.defaults().workspace();
                        default -> Trailing.of(Lowess.defaults(), 50).online();
                    };
            System.out.println(before + " " + inUse() + " " + made.getClass().getSimpleName());
        }
    }

    private static String inUse() {
        return Backends.forJob(0) == Backend.SCALAR ? "ScalarBackend" : "SimdBackend";
    }

    private static String probe(String... flags) throws Exception {
        return Jvm.output(Jvm.builder(List.of(flags), Probe.class.getName()), 0);
    }

    private static String digestUnder(String... flags) throws Exception {
        return Jvm.output(Jvm.builder(List.of(flags), Probe.class.getName(), "digest"), 0);
    }

    @Test
    void scalarAndSimdGiveTheSameBitsAtAnyVectorWidth() throws Exception {
        List<String> scalar = digestUnder().lines().toList();
        assertThat(scalar)
                .hasSize(2)
                .first()
                .asString()
                .startsWith("scalar")
                .contains("--add-modules jdk.incubator.vector");
        String simd = scalar.get(1).replace("ScalarBackend", "SimdBackend");
        // This JVM has the processor's own width, and has compiled the loops already.
        assertThat(scalar.get(1)).isEqualTo("ScalarBackend " + Probe.digest());
        assertThat(digestUnder(Jvm.VECTORS, "-Dlowess4j.backend=simd", "-XX:MaxVectorSize=16"))
                .contains("2 doubles", simd);
    }

    @Test
    void theChangeToVectorsChangesNoBit() throws Exception {
        assertThat(Jvm.output(
                        Jvm.builder(List.of(Jvm.VECTORS, "-Dlowess4j.warmupAfterMillis=5"), Switch.class.getName()), 0))
                .containsPattern("\\[ScalarBackend (\\S+), SimdBackend \\1]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan", "workspace", "online"})
    void whatLivesLongHasVectorsFromItsStart(String kind) throws Exception {
        assertThat(Jvm.output(Jvm.builder(List.of(Jvm.VECTORS), LongLived.class.getName(), kind), 0))
                .containsIgnoringCase("ScalarBackend SimdBackend " + kind);
    }

    @ParameterizedTest
    @CsvSource({
        "-Xint,C2",
        "-XX:TieredStopAtLevel=1,C2",
        "-XX:TieredStopAtLevel=3,C2",
        "-XX:-UseFMA,multiply-add",
        "-Dlowess4j.backend=scalar,is set"
    })
    void fallsBackAndSaysWhy(String flag, String reason) throws Exception {
        assertThat(probe(Jvm.VECTORS, flag)).contains("scalar (", reason);
    }

    @Test
    void staysScalarWhereVectorsLose() throws Exception {
        // The compiler named "null" stands in for Graal. It ends the JVM when asked to compile, so no code may get that
        // far.
        assertThat(probe(
                        Jvm.VECTORS,
                        "-XX:+UnlockExperimentalVMOptions",
                        "-XX:+UseJVMCICompiler",
                        "-Djvmci.Compiler=null",
                        "-XX:TieredStopAtLevel=1"))
                .contains("scalar (", "Graal");
        assertThat(probe(Jvm.VECTORS, "-XX:MaxVectorSize=16"))
                .contains(Runtime.version().feature() == 17 ? "scalar (vectors of two doubles" : "simd (");
    }

    @Test
    void withoutTheManagementModuleMultiplyAddIsStillFoundOut() throws Exception {
        String trimmed = "--limit-modules=java.base,jdk.incubator.vector";
        assertThat(probe(Jvm.VECTORS, trimmed)).contains("simd (");
        assertThat(probe(Jvm.VECTORS, trimmed, "-XX:-UseFMA")).contains("scalar (", "multiply-add");
        assertThat(probe(Jvm.VECTORS, trimmed, "-Xint")).contains("scalar (", "C2");
    }
}
