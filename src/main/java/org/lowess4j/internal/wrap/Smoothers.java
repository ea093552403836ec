package org.lowess4j.internal.wrap;

import org.jspecify.annotations.Nullable;
import org.lowess4j.BuiltInModel;
import org.lowess4j.Curve;
import org.lowess4j.Lowess;
import org.lowess4j.Smoother;
import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.data.Input;

/** What the wrappers share: they see rows as an {@link Input}, and a model as a {@link Smoother}. */
public final class Smoothers {
    private Smoothers() {}

    /**
     * Checks the whole input under the smoother's rules, so that an error names the caller's index and not a subset's.
     */
    public static Input check(Smoother smoother, double[] x, double[] y, double @Nullable [] weights) {
        Input input = new Input(x, smoother.dimensions(), y, weights, smoother.missingValues());
        if (isLogistic(smoother)) {
            Checks.shares("y", y, 0, y.length, smoother.missingValues());
        }
        return input;
    }

    public static boolean isLogistic(Smoother smoother) {
        return smoother instanceof Lowess lowess
                && lowess.localModel() instanceof BuiltInModel model
                && model.isLogistic();
    }

    public static Curve fit(Smoother smoother, Input data) {
        return data.weights() == null
                ? smoother.fit(data.x(), data.y())
                : smoother.fit(data.x(), data.y(), data.weights());
    }
}
