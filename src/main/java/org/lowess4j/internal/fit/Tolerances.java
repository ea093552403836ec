package org.lowess4j.internal.fit;

import java.util.Arrays;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;

/** Turns a fit's tolerance into the error that its values may have, in the units of y. */
public final class Tolerances {
    /** Chosen: residuals decide the next weights, so their error must also be small beside their own scale. */
    private static final double SHARE_OF_RESIDUALS = 0.1;
    /** The method's: below this share of y's differences, a residual counts as exact in any case. */
    private static final double NEGLIGIBLE = 1e-10;

    /** Chosen: each costs an exact fit, and a rough median of the residuals will do. */
    private static final int SAMPLED_ROWS = 24;

    private Tolerances() {}

    /** {@code weights} are prior × robustness. */
    public static double ofValues(Settings settings, Engine engine, double[] weights) {
        Rows rows = engine.rows;
        // A logistic fit does not give a constant y back to the bit.
        double allowed = Math.max(
                settings.tolerance() * Arithmetic.deviation(rows.y(), weights, rows.size()),
                settings.model().logistic ? NEGLIGIBLE : 0);
        return settings.iterationsFor(rows) == 0
                ? allowed
                : Math.min(allowed, SHARE_OF_RESIDUALS * residualScale(settings, engine));
    }

    private static double residualScale(Settings settings, Engine engine) {
        Rows rows = engine.rows;
        double[] y = Indexing.evenlyAmong(new double[][] {rows.y()}, SAMPLED_ROWS)[0];
        double[][] points = Indexing.evenlyAmong(rows.layout.columns(), SAMPLED_ROWS);
        double[] fitted = Pass.at(engine, points, settings.workers()).values();
        double[] sizes = new double[y.length];
        Arrays.setAll(
                sizes,
                i -> Math.max(
                        Math.abs(y[i] - fitted[i]), Math.abs(NEGLIGIBLE * y[i] - NEGLIGIBLE * y[(i + 1) % y.length])));
        return new Selector().quantile(sizes, 0, sizes.length, Math.min(0.5, settings.scaleQuantile()));
    }
}
