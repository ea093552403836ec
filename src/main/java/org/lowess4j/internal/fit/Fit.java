package org.lowess4j.internal.fit;

import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Indexing;

/**
 * What {@link Fitting} ends in: the rows under their last weights, and the way back to the caller's order. Immutable.
 */
public final class Fit {
    public final Settings settings;
    public final Rows rows;
    public final LocalFits curve;
    public final RowValues values;
    public final InputOrder order;

    /** How many came after the first fit. */
    public final int refits;

    private final double[] robustness;

    Fit(LocalFits curve, InputOrder order, double[] robustness, int refits, RowValues values) {
        this.settings = curve.settings;
        this.rows = curve.rows;
        this.curve = curve;
        this.values = values;
        this.order = order;
        this.refits = refits;
        this.robustness = robustness;
    }

    public Input input() {
        return order.input(settings.missingValues());
    }

    /** Whether the values at the rows wait until something asks for them. */
    public boolean isOnDemand() {
        return curve.iterations() == 0;
    }

    /** The weights of the last pass, in the order of the rows. */
    public double[] robustness() {
        return robustness;
    }

    public double[] fitted() {
        double[] atSkipped = order.hasSkippedRows()
                ? values.skippedRows().restore(values.atSkippedRows().values())
                : Indexing.NONE;
        return order.restore(values.inRowOrder(), atSkipped, 1);
    }

    public double[] residuals() {
        return order.residuals(fitted());
    }

    public double[] robustnessWeights() {
        return order.restoreWith(robustness, 1);
    }

    public double[] slopes() {
        Estimates atRows = values.atPlaces().hasSlopes() ? values.atPlaces() : curve.at(curve.places(), true).estimates;
        return order.restore(
                rows.layout.spread(atRows.slopes(), null),
                values.skippedRows().restoreSlopes(values.atSkippedRows()),
                rows.dimensions);
    }

    /** {@code within} is the curve's domain, or one derived from it. */
    public double[] predict(double[] targets, Domain within) {
        Queries queries = new Queries(targets, within, settings.missingValues());
        return queries.restore(curve.at(queries.points(), false).estimates.values());
    }

    public double predict(double target) {
        double value =
                rows.dimensions == 1 && curve.isExact() ? curve.domain().valueAt(target, curve.engine) : Double.NaN;
        return Double.isFinite(value) ? value : predict(new double[] {target}, curve.domain())[0];
    }

    public double[] predictSlopes(double[] targets) {
        Queries queries = curve.queries(targets);
        return queries.restoreSlopes(curve.at(queries.points(), true).estimates);
    }

    public Tally tally() {
        return Tally.of(order.size, robustness, refits);
    }

    public Degeneracy degeneracy() {
        return Degeneracy.of(
                values.atPlaces(), j -> rows.dimensions > 1 ? 1 : rows.layout.countWithin(curve.places()[0][j], 0));
    }
}
