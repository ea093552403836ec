package org.lowess4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.fit.Domain;
import org.lowess4j.internal.fit.Extent;
import org.lowess4j.internal.fit.Isotonic;
import org.lowess4j.internal.fit.Queries;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;

/** A finished {@link Monotone} fit. Its values are in order to the last bit. Immutable and thread-safe. */
public final class MonotoneFit implements Curve {
    private final Curve free;
    private final Isotonic curve;
    private final Domain domain;
    private final MissingValues missing;
    private final double[] x;
    private final Extent extent;

    /** {@code ownRows} are the free curve's values at the input's rows, if it has them at hand. */
    MonotoneFit(Input data, Curve free, double @Nullable [] ownRows, boolean increasing, MissingValues missing) {
        Rows rows = data.sort(false, 0);

        this.extent = new Extent(rows.box(), rows.y());
        if (ownRows != null) {
            rows.gather(ownRows, 0, rows.y());
        } else {
            loadValues(free, rows);
        }
        this.free = free;
        this.curve = new Isotonic(rows, increasing ? 1 : -1);
        this.domain = Domain.everywhere(rows.box());
        this.missing = missing;
        this.x = data.x().clone();
    }

    /** {@return the curve at each row, in the order given; NaN for a row that has no x} */
    public double[] fitted() {
        return predict(x);
    }

    @Override
    public double[] predict(double[] targets) {
        Queries queries = new Queries(targets, domain, missing);
        return queries.restore(curve.at(queries.points()[0]));
    }

    /**
     * The way back from a value to its x. Where the curve is level, that is the middle of the stretch among the rows.
     *
     * @return a curve that gives NaN for a value that this one never reaches
     */
    public Curve inverse() {
        return values -> {
            Allowed.FINITE.check("targets", values, missing);
            double[] places = new double[values.length];
            Arrays.setAll(places, j -> curve.placeOf(values[j]));
            return places;
        };
    }

    /** Those of the smoother's fit. This curve joins the rows across any gap, and may have pooled an overshoot away. */
    @Override
    public List<Warning> warnings() {
        List<Warning> kept = new ArrayList<>();
        for (Warning warning : free.warnings()) {
            if (warning.code() == Warning.Code.OVERSHOOT) {
                double[] ends = {domain.range().low(0), domain.range().high(0)};
                extent.checkOvershoot(new double[][] {ends}, curve.at(ends), kept::add);
            } else if (warning.code() != Warning.Code.GAP) {
                kept.add(warning);
            }
        }
        return List.copyOf(kept);
    }

    private static void loadValues(Curve free, Rows rows) {
        double[] values = free.predict(rows.x().clone());
        Checks.length("the smoother's values", values, rows.size, "one for each row");
        System.arraycopy(values, 0, rows.y(), 0, rows.size);
        Allowed.FINITE.check("the smoother's values", rows.y());
    }
}
