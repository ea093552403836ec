package org.lowess4j.internal.moments;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;

/**
 * Solves normal equations, and accepts a value only if a bound on its error allows; docs/algorithm.md derives it. A refusal
 * is no failure: the caller takes a slower path.
 */
public final class Guard {
    /** The promised accuracy, relative to the largest |y| in the window. */
    static final double TOLERANCE = 1e-10;

    /** How well pivots and variances must be known: it keeps slopes accurate and the bound's linearization valid. */
    static final double PIVOT_TOLERANCE = 1e-8;

    /** In units of the largest |y|: 4 for the rounding of y about its references, and 2 for the fit's own mean. */
    static final double RESPONSE_SIZE = 6;

    private final SumsSpec spec;
    private final @Nullable LineSolver lines;
    private @Nullable PolynomialSolver polynomials;
    private double strain;

    public Guard(SumsSpec spec, int capacity) {
        this.spec = spec;
        this.lines = spec.isQuadratic() || spec.withInfluence() ? null : new LineSolver(spec, capacity);
    }

    /**
     * Solves all lanes into {@code out} from target {@code first} on, and returns how many it marked as refused. {@code
     * lenient} lets the tolerance grow with the gain of an extrapolation, which magnifies any method's error.
     */
    public int solve(Equations equations, @Nullable Equations squares, boolean lenient, Estimates out, int first) {
        int count = equations.sums.count(), refused = 0;
        if (lines != null) {
            lines.solve(equations, out, first);
            strain = lines.strain(count - 1);
        }
        for (int lane = 0; (lane = lines == null ? lane : lines.firstUnsure(equations, lane)) < count; lane++) {
            if (polynomials == null) {
                polynomials = new PolynomialSolver(spec);
            }
            if (!polynomials.solve(equations, squares, lane, lenient, out, first + lane)) {
                out.setRules(first + lane, Estimate.REFUSED);
                refused++;
            }
            strain = polynomials.strain();
        }
        return refused;
    }

    /** The share of the tolerance that the bound took up, for one of the last targets solved. */
    double strain() {
        return strain;
    }
}
