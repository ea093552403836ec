package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lowess4j.testing.Jvm;

class FirstCallTest {
    static final class UsualCalls {
        private UsualCalls() {}

        public static void main(String[] arguments) {
            for (int n : new int[] {12, 100, 2000}) {
                Random random = new Random(n);
                double[] x = uniform(random, n);
                double[] y = noisySine(random, x);
                double[] xy = uniform(random, 2 * n);
                LowessFit fit = Lowess.defaults().fit(x, y);
                fit.confidenceBand(x, 0.95);
                fit.warnings();
                Lowess.defaults().plan(x).smooth(y, new double[n]);
                Lowess.defaults()
                        .withIterations(0)
                        .withDimensions(2)
                        .withTolerance(0.1)
                        .fit(xy, y)
                        .fitted();
            }
        }
    }

    static final class DefaultFit {
        private DefaultFit() {}

        public static void main(String[] arguments) {
            Random random = new Random(1);
            double[] x = new double[1000];
            double[] y = new double[1000];
            for (int i = 0; i < x.length; i++) {
                x[i] = random.nextDouble();
                y[i] = random.nextGaussian();
            }
            Lowess.defaults().withSpan(0.3).fit(x, y).fitted();
        }
    }

    /** Linking one lambda would make a first call half as long again. */
    @Test
    void aDefaultFitLinksNoLambda() throws Exception {
        String log = Jvm.output(Jvm.builder(List.of("-Xlog:class+load"), DefaultFit.class.getName()), 0);
        assertThat(log.lines().filter(line -> line.contains("] org.lowess4j.") && !line.contains("FirstCallTest")))
                .anyMatch(line -> line.contains(" org.lowess4j.LowessFit "))
                .noneMatch(line -> line.contains("Lambda"));
    }

    /** Linking a record's generated equals, hashCode or toString makes a small first fit half as long again. */
    @Test
    void linksNoGeneratedMethodOfARecord() throws Exception {
        String loaded = Jvm.output(Jvm.builder(List.of("-Xlog:class+load"), UsualCalls.class.getName()), 0);
        assertThat(loaded.lines().filter(line -> line.contains(" org.lowess4j.LowessFit ")))
                .hasSize(1);
        assertThat(loaded.lines().filter(line -> line.contains(" java.lang.runtime.ObjectMethods ")))
                .isEmpty();
    }
}
