package org.lowess4j.internal.model;

import java.util.function.IntFunction;
import org.lowess4j.internal.backend.Backend;

/** What the formulations need to know about a local model. */
public sealed interface ModelSpec {
    /** Cost grows with the square of this, and a local fit that needs more has long stopped being local. */
    int MAX_COEFFICIENTS = 1000;

    LocalSolver newSolver(int dimensions, Backend backend);

    /** The polynomial's degree; 1 where it is not known. */
    default int degree() {
        return 1;
    }

    /** The number of coefficients, where it is known. */
    default long coefficients(int dimensions) {
        return Design.width(degree(), true, dimensions);
    }

    /** Whether this is the default, for which closed forms exist. */
    default boolean isPlainLine() {
        return this instanceof Polynomial p && p.degree == 1 && p.ridge == 0 && p.intercept;
    }

    /** Whether a sliver lowers the degree, as it does for a polynomial without ridge. */
    default boolean hasSliverRule() {
        return this instanceof Polynomial p && p.degree > 0 && p.ridge == 0 && p.intercept;
    }

    /** Weighted least squares. Without an intercept the degree is 1 and x is not centered on the target. */
    record Polynomial(int degree, double ridge, boolean intercept) implements ModelSpec {
        @Override
        public LocalSolver newSolver(int dimensions, Backend backend) {
            return new LeastSquares(this, dimensions, backend);
        }

        @Override
        public long coefficients(int dimensions) {
            return Design.width(degree, intercept, dimensions);
        }
    }

    record Quantile(double q, int degree) implements ModelSpec {
        @Override
        public LocalSolver newSolver(int dimensions, Backend backend) {
            return new QuantileSolver(this, dimensions, backend);
        }
    }

    record Logistic(int degree) implements ModelSpec {
        @Override
        public LocalSolver newSolver(int dimensions, Backend backend) {
            return new LogisticSolver(degree, dimensions, backend);
        }
    }

    record Custom(IntFunction<LocalSolver> solvers) implements ModelSpec {
        @Override
        public LocalSolver newSolver(int dimensions, Backend backend) {
            return solvers.apply(dimensions);
        }
    }
}
