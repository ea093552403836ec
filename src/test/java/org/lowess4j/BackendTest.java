package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.lowess4j.testing.Samples.generate;
import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
            for (int round = 0; round < Integer.parseInt(arguments[0]); round++) {
                System.out.println(
                        (Backends.forJob(0) == Backend.SCALAR ? "ScalarBackend" : "SimdBackend") + " " + digest());
            }
        }

        private static long digest() {
            long digest = 0;
            for (int n : new int[] {1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 33, 65, 450}) {
                Random random = new Random(n);
                double[] x = uniform(random, n), y = noisySine(random, x), xy = uniform(random, 2 * n);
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
            return 31 * (31 * digest + digestOfTiles()) + digestOfLanes();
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

    private static String probe(int rounds, String... flags) throws Exception {
        return Jvm.output(Jvm.builder(List.of(flags), Probe.class.getName(), "" + rounds), 0);
    }

    @Test
    void theBuildRunsOnTheBackEndThatItMeansTo() {
        assumeTrue(System.getProperty("expected.backend") != null, "Maven sets it");
        assertThat(Lowess.backend().name())
                .as(Lowess.backend().reason())
                .isEqualTo(System.getProperty("expected.backend"));
    }

    @Test
    @Tag("once")
    void scalarAndSimdGiveTheSameBitsAtAnyVectorWidthAndAcrossTheSwitch() throws Exception {
        List<String> scalar = probe(1).lines().toList();
        assertThat(scalar)
                .hasSize(2)
                .first()
                .asString()
                .startsWith("scalar")
                .contains("--add-modules jdk.incubator.vector");
        String simd = scalar.get(1).replace("ScalarBackend", "SimdBackend");
        assertThat(probe(1, Jvm.VECTORS, "-Dlowess4j.backend=simd")).contains("simd (", simd);
        assertThat(probe(1, Jvm.VECTORS, "-Dlowess4j.backend=simd", "-XX:MaxVectorSize=16"))
                .contains("2 doubles", simd);
        assertThat(probe(2, Jvm.VECTORS, "-Dlowess4j.warmupAfterMillis=20")).containsSubsequence(scalar.get(1), simd);
    }

    @ParameterizedTest
    @Tag("once")
    @CsvSource({
        "-Xint,C2",
        "-XX:TieredStopAtLevel=1,C2",
        "-XX:TieredStopAtLevel=3,C2",
        "-XX:-UseFMA,multiply-add",
        "-Dlowess4j.backend=scalar,is set"
    })
    void fallsBackAndSaysWhy(String flag, String reason) throws Exception {
        assertThat(probe(0, Jvm.VECTORS, flag)).contains("scalar (", reason);
    }

    @Test
    @Tag("once")
    void staysScalarWhereVectorsLose() throws Exception {
        // The compiler named "null" stands in for Graal. It ends the JVM when asked to compile, so no code may get that
        // far.
        assertThat(probe(
                        0,
                        Jvm.VECTORS,
                        "-XX:+UnlockExperimentalVMOptions",
                        "-XX:+UseJVMCICompiler",
                        "-Djvmci.Compiler=null",
                        "-XX:TieredStopAtLevel=1"))
                .contains("scalar (", "Graal");
        assertThat(probe(0, Jvm.VECTORS, "-XX:MaxVectorSize=16"))
                .contains(Runtime.version().feature() == 17 ? "scalar (vectors of two doubles" : "simd (");
    }

    @Test
    @Tag("once")
    void withoutTheManagementModuleMultiplyAddIsStillFoundOut() throws Exception {
        String trimmed = "--limit-modules=java.base,jdk.incubator.vector";
        assertThat(probe(0, Jvm.VECTORS, trimmed)).contains("simd (");
        assertThat(probe(0, Jvm.VECTORS, trimmed, "-XX:-UseFMA")).contains("scalar (", "multiply-add");
        assertThat(probe(0, Jvm.VECTORS, trimmed, "-Xint")).contains("scalar (", "C2");
    }
}
