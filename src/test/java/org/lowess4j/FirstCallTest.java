package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.noisySine;
import static org.lowess4j.testing.Samples.uniform;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lowess4j.testing.Jvm;

class FirstCallTest {
    static final class UsualCalls {
        private UsualCalls() {}

        public static void main(String[] arguments) {
            for (int n : new int[] {12, 100, 2000}) {
                Random random = new Random(n);
                double[] x = uniform(random, n), y = noisySine(random, x), xy = uniform(random, 2 * n);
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

    /** Linking a record's generated equals, hashCode or toString makes a small first fit half as long again. */
    @Test
    @Tag("once")
    void linksNoGeneratedMethodOfARecord() throws Exception {
        String loaded = Jvm.output(Jvm.builder(List.of("-Xlog:class+load"), UsualCalls.class.getName()), 0);
        assertThat(loaded.lines().filter(line -> line.contains(" org.lowess4j.LowessFit ")))
                .hasSize(1);
        assertThat(loaded.lines().filter(line -> line.contains(" java.lang.runtime.ObjectMethods ")))
                .isEmpty();
    }
}
