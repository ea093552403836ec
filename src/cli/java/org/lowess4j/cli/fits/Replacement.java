package org.lowess4j.cli.fits;

import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.support.Indices;

/** What takes the place of each y in a table that keeps its shape. */
public enum Replacement {
    FITTED,
    RESIDUAL,
    RATIO;

    public double[] of(Column y, double[] fitted) {
        return switch (this) {
            case FITTED -> fitted;
            case RESIDUAL -> Outcome.residuals(y, fitted);
            case RATIO ->
                Indices.generate(fitted.length, row -> fitted[row] > 0 ? y.values()[row] / fitted[row] : Double.NaN);
        };
    }

    /** How many y get no ratio, since their curve is not positive. */
    public int lost(Column y, double[] fitted) {
        return this == RATIO
                ? Indices.where(fitted.length, row -> fitted[row] <= 0 && !Double.isNaN(y.values()[row])).length
                : 0;
    }
}
