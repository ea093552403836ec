package org.lowess4j.internal.guard;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Lines;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.model.Limits;
import org.lowess4j.internal.model.Model;

/**
 * Solves normal equations, and accepts a value only if a bound on its error allows; docs/algorithm.md derives it. A
 * refusal is no failure: the caller takes a slower path.
 */
public final class Guard {
    /** The method's: what a value must be proven to keep, relative to the largest |y| in its window. */
    public static final double ACCURACY = 1e-10;

    private final Model model;

    /** What standardizing multiplies x by, which other rows may change. */
    private final double[] xScale;

    private final double accuracy;
    private final Backend backend;

    /** Settles most lines and constants at once, under a cruder bound that needs no branch or root. */
    private final @Nullable Lines lines;

    private @Nullable PolynomialSolver polynomials;

    private double errorShare;

    public Guard(Model model, double[] xScale, boolean withInfluence, double accuracy, int capacity, Backend backend) {
        this.model = model;
        this.xScale = xScale;
        this.accuracy = accuracy;
        this.backend = backend;
        this.lines = model.isLineOrMean() && !withInfluence ? new Lines(Limits.NO_SLIVER, capacity) : null;
    }

    /** The share of the allowed error that the bound took up, for one of the last targets solved. */
    public double errorShare() {
        return errorShare;
    }

    /**
     * Solves all lanes into {@code out} from target {@code first} on, and returns how many it marked as refused.
     * {@code lenient} lets the allowed error grow with the gain of an extrapolation, which magnifies any method's
     * error.
     */
    public int solve(Equations equations, @Nullable Equations squares, boolean lenient, Estimates out, int first) {
        int count = equations.sums.count();
        int refused = 0;

        if (lines != null) {
            lines.load(equations.sums, model.degree == 0, model.penaltyRoot(xScale[0]));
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
                polynomials = new PolynomialSolver(model, xScale, accuracy);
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
