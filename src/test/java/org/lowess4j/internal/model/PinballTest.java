package org.lowess4j.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.lowess4j.internal.backend.Backend;

/** The simplex on all rows, which QuantileModelTest holds to every line through two rows, is the reference. */
class PinballTest {
    private static PinballProblem problem(Random random, int n, int width, int levels) {
        PinballProblem problem = new PinballProblem(width);
        problem.columns[0] = generate(n, i -> 1);
        for (int j = 1; j < width; j++) {
            problem.columns[j] = generate(n, i -> 2.0 * random.nextInt(levels + 3) / (levels + 3) - 1);
        }
        double slope = random.nextInt(2) * 0.25;
        problem.y = generate(
                n,
                i -> slope * problem.columns[width - 1][i]
                        + 0.5 * Math.floor(levels * Math.pow(random.nextDouble(), 2)) / levels);
        boolean even = random.nextBoolean();
        problem.weight = generate(n, i -> even ? 1 : 1 - random.nextDouble());
        problem.width = width;
        problem.size = n;
        problem.represented = n;
        return problem;
    }

    @Property(tries = 150, seed = "1")
    void settingRowsAsideKeepsTheMinimum(@ForAll long seed) {
        Random random = new Random(seed);
        int width = 1 + random.nextInt(4);
        int levels = new int[] {2, 7, 1_000_000}[random.nextInt(3)];
        PinballProblem problem = problem(random, 300 + random.nextInt(6000), width, levels);
        double q = new double[] {0.5, 0.25, 0.9, 0.995}[random.nextInt(4)];
        double[] whole = new double[width];
        double[] reduced = generate(width, j -> 0.3 * random.nextDouble());
        assertThat(new PinballSimplex(q, width, PinballSimplex.STEPS_FOR_A_ROW).minimize(problem, whole))
                .isTrue();
        new PinballReduction(q, width, Backend.SCALAR).minimize(problem, reduced, random.nextBoolean());
        assertClose(reduced, whole, 1e-10);
    }

    @Test
    void theStepLimitIsAnError() {
        PinballProblem problem = problem(new Random(1), 500, 4, 1_000_000);
        assertThatThrownBy(() -> new PinballSimplex(0.9, 4, 0).minimize(problem, new double[4]))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("did not reach its minimum");
    }
}
