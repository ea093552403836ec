package org.lowess4j.internal.wrap;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Curve;
import org.lowess4j.Smoother;
import org.lowess4j.internal.rows.Dataset;

/** What the wrappers share: they see rows as a {@link Dataset}, and a model as a {@link Smoother}. */
public final class Smoothers {
    private Smoothers() {}

    /** Checks the whole input under the smoother's rules, so that an error names the caller's index and not a subset's. */
    public static Dataset check(Smoother smoother, double[] x, double[] y, double @Nullable [] weights) {
        return new Dataset(x, smoother.dimensions(), y, weights, smoother.missingValues());
    }

    public static Curve fit(Smoother smoother, Dataset data) {
        return data.weights == null ? smoother.fit(data.x, data.y) : smoother.fit(data.x, data.y, data.weights);
    }
}
