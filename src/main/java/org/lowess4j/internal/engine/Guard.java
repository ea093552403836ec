package org.lowess4j.internal.engine;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Lines;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Limits;

/**
 * Solves normal equations, and accepts a value only if a bound on its error allows; docs/algorithm.md derives it. A
 * refusal is no failure: the caller takes a slower path.
 */
final class Guard {
    /** The method's: what a value must be proven to keep, relative to the largest |y| in its window. */
    static final double PROMISED_ACCURACY = 1e-10;

    private final Engine engine;
    private final double accuracy;
    private final Backend backend;

    /** Settles most lines and constants at once, under a cruder bound that needs no branch or root. */
    private final @Nullable Lines lines;

    private @Nullable PolynomialSolver polynomials;

    /** The share of the tolerance that the bound took up, for one of the last targets solved. */
    double errorShare;

    Guard(Engine engine, double accuracy, int capacity, Backend backend) {
        this.engine = engine;
        this.accuracy = accuracy;
        this.backend = backend;
        this.lines = engine.fitsLines() ? new Lines(Limits.NO_SLIVER, capacity) : null;
    }

    /**
     * Solves all lanes into {@code out} from target {@code first} on, and returns how many it marked as refused. {@code
     * lenient} lets the tolerance grow with the gain of an extrapolation, which magnifies any method's error.
     */
    int solve(Equations equations, @Nullable Equations squares, boolean lenient, Estimates out, int first) {
        int count = equations.sums.count(), refused = 0;
        equations.heaviest = Math.min(equations.heaviest, engine.heaviestPrior());
        if (lines != null) {
            // A constant is a line under an infinite penalty.
            lines.setPenaltyRoot(engine.model.degree == 0 ? Double.POSITIVE_INFINITY : engine.penaltyRoot());
            lines.setErrors(
                    equations.error[0] / accuracy,
                    equations.roundoff / accuracy,
                    equations.radius,
                    equations.responseSize,
                    Limits.leastWeight(equations.heaviest));
            boolean all = backend.windows.solveLines(equations.sums, lines);
            out.set(first, count, lines.value(), lines.slope());
            errorShare = lines.errorShare()[count - 1];
            if (all || backend.scans.countBelow(lines.errorShare(), 0, count, 1) == count) {
                return 0;
            }
        }

        for (int lane = 0; lane < count; lane++) {
            if (lines != null && lines.errorShare()[lane] < 1) {
                continue;
            }
            if (polynomials == null) {
                polynomials = new PolynomialSolver(engine, accuracy);
            }
            if (!polynomials.solve(equations, squares, lane, lenient, out, first + lane)) {
                out.setRules(first + lane, Estimate.REFUSED);
                refused++;
            }
        }
        if (polynomials != null && !(errorShare < 1 && lines != null)) {
            errorShare = polynomials.errorShare() * (lines == null ? 1 : 2);
        }
        return refused;
    }
}
