package org.lowess4j;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.data.Input;

/** How {@link Monotone} and {@link Trailing} call the smoother that they wrap. */
final class Bases {
    private Bases() {}

    /** Refuses a smoother whose x is no line. */
    static Smoother alongALine(Smoother base, String curve) {
        if (Checks.present("smoother", base).dimensions() != 1) {
            throw Checks.bad("dimensions", base.dimensions(), "1 for " + curve + ", which needs rows in an order");
        }
        if (base instanceof Lowess lowess && lowess.period().isPresent()) {
            throw new IllegalArgumentException(
                    "a circle has no first and last row, so a period rules out " + curve + "; leave one of them out");
        }
        return base;
    }

    /** Checks all rows at once, so that an error names the caller's index. */
    static Input check(Smoother base, double[] x, double[] y, double @Nullable [] weights) {
        return base instanceof Lowess lowess
                ? lowess.spec().check(x, y, weights)
                : new Input(x, 1, y, weights, base.missingValues());
    }

    static Curve fit(Smoother base, double[] x, double[] y, double @Nullable [] weights) {
        return weights == null ? base.fit(x, y) : base.fit(x, y, weights);
    }
}
