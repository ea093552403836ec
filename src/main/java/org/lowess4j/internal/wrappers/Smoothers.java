package org.lowess4j.internal.wrappers;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowess4j.BadArgumentException;
import org.lowess4j.Curve;
import org.lowess4j.Diagnostics;
import org.lowess4j.Smoother;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.BadElement;
import org.lowess4j.internal.support.Checks;

/** What the wrappers share: they see rows as an {@link Input}, and a model as a {@link Smoother}. */
public final class Smoothers {
    private Smoothers() {}

    /**
     * Checks the whole input under the smoother's rules, so that an error names the caller's index and not a subset's.
     */
    public static Input check(Smoother smoother, double[] x, double[] y, double @Nullable [] weights) {
        Input input = new Input(x, smoother.dimensions(), y, weights, smoother.missingValues());
        if (isLogistic(smoother)) {
            Allowed.SHARES.check("y", y, smoother.missingValues());
        }
        return input;
    }

    public static boolean isLogistic(Smoother smoother) {
        return smoother.traits().contains(Smoother.Trait.LOGISTIC);
    }

    /** Refuses a smoother whose x is no line. */
    public static Smoother alongALine(Smoother base, String curve) {
        if (Checks.present("smoother", base).dimensions() != 1) {
            throw Checks.bad("dimensions", base.dimensions(), "1 for " + curve + ", which needs rows in an order");
        }
        if (base.traits().contains(Smoother.Trait.PERIODIC)) {
            throw BadArgumentException.of(
                    "a circle has no first and last row, so a {period} rules out " + curve + "; leave one of them out");
        }
        return base;
    }

    public static Curve fit(Smoother smoother, Input data) {
        return fit(smoother, data.x(), data.y(), data.weights());
    }

    public static Curve fit(Smoother smoother, double[] x, double[] y, double @Nullable [] weights) {
        return weights == null ? smoother.fit(x, y) : smoother.fit(x, y, weights);
    }

    public static Diagnostics diagnose(Smoother smoother, double[] x, double[] y, double @Nullable [] weights) {
        return weights == null ? smoother.diagnose(x, y) : smoother.diagnose(x, y, weights);
    }

    /** Runs predictions at parts of the caller's targets, so that a refused one is named by the caller's index. */
    public static <T> T atPartsOf(double[] targets, Supplier<T> predictions) {
        try {
            return predictions.get();
        } catch (BadElement refused) {
            throw refused.within("targets", targets);
        }
    }
}
