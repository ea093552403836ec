package org.lowess4j.internal.fit;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.model.Estimates;

/**
 * A finished fit's results at its own rows. Whatever the fit did not need is found at the first request. Threads may
 * share it.
 */
public final class RowValues {
    private final LocalFits fits;
    private final InputOrder order;

    /** Null unless a {@link ShortFit} has found them. */
    private volatile double @Nullable [] ofShortFit;

    private @Nullable Estimates atPlaces;
    private @Nullable Estimates atSkippedRows;

    RowValues(LocalFits fits, InputOrder order, double @Nullable [] ofShortFit) {
        this.fits = fits;
        this.order = order;
        this.ofShortFit = ofShortFit;
    }

    /** From the last pass over the places. */
    static RowValues ofPass(LocalFits fits, InputOrder order, Estimates atPlaces) {
        RowValues values = new RowValues(fits, order, null);
        values.atPlaces = atPlaces;
        if (order.hasSkippedRows()) {
            values.atSkippedRows();
        }
        return values;
    }

    /** The values at the rows that took part. */
    public double[] inRowOrder() {
        if (ofShortFit == null && atPlaces == null && fits.iterations() == 0) {
            tryShortFit();
        }
        double[] values = ofShortFit;
        return values == null ? fits.rows.layout.spread(atPlaces().values(), null) : values;
    }

    /** The rows that have an x but take no part, as targets. */
    public Queries skippedRows() {
        return order.skippedRows(fits.domain());
    }

    /** At the points of the {@link #skippedRows}. */
    public synchronized Estimates atSkippedRows() {
        atSkippedRows = atSkippedRows == null ? fits.at(skippedRows().points(), true).estimates : atSkippedRows;
        return atSkippedRows;
    }

    synchronized Estimates atPlaces() {
        atPlaces = atPlaces == null ? fits.runOnce(fits.findWindows(true)).estimates : atPlaces;
        return atPlaces;
    }

    private void tryShortFit() {
        if (ShortFit.suits(fits.settings, fits.rows)) {
            double[] values = new double[fits.rows.size()];
            if (new ShortFit(fits.settings).fit(fits.rows, values)) {
                ofShortFit = values;
            }
        }
    }
}
