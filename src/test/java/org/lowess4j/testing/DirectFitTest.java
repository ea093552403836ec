package org.lowess4j.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lowess4j.testing.Samples.any;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.lowess4j.Kernel;

class DirectFitTest {
    @Property(tries = 100, seed = "1")
    void isWithinAHundredthOfThePromiseOfSixtyDigits(@ForAll long seed) {
        Random random = new Random(seed);
        HardRows rows = new HardRows(
                random,
                500,
                any(random, new String[] {"uniform", "lognormal", "cauchy", "clusters", "timestamps", "tiny"}),
                any(random, HardRows.Y_SHAPES),
                any(random, HardRows.WEIGHT_SHAPES));
        Kernel kernel = any(random, new Kernel[] {Kernel.TRICUBE, Kernel.QUARTIC, Kernel.EPANECHNIKOV});
        int degree = random.nextInt(3);
        double t = rows.x[random.nextInt(500)];
        double h = DirectFit.bandwidth(rows.x, t, 200);
        DirectFit direct = DirectFit.at(t, h, kernel, degree, rows.x, rows.y, rows.weights);
        PreciseFit precise = PreciseFit.at(t, h, kernel, degree, rows.x, rows.y, rows.weights);
        assertThat(direct.value()).isCloseTo(precise.value(), within(direct.allowance(1e-12)));
        assertThat(direct.sizeOfY()).isEqualTo(precise.sizeOfY());
    }
}
