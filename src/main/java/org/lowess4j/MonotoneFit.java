package org.lowess4j;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.diagnostics.Extent;
import org.lowess4j.internal.fit.Domain;
import org.lowess4j.internal.fit.Queries;
import org.lowess4j.internal.shapes.Isotonic;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.tables.Landmarks;
import org.lowess4j.internal.windows.Box;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;
import org.lowess4j.stored.StoredForm;
import org.lowess4j.stored.StoredParts;

/**
 * A finished {@link Monotone} fit. Its values are in order to the last bit. It is immutable, thread-safe and
 * serializable; the stored form has the x of your rows, and the curve there.
 */
public final class MonotoneFit implements Curve, Serializable {
    private static final long serialVersionUID = 1;

    /** None, since the stored form stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    /** The polyline serves any target, so the range plays no part. */
    private static final Domain ANYWHERE = Domain.everywhere(new Box(new double[1], new double[1]));

    private final Isotonic curve;
    private final boolean increasing;
    private final MissingValues missing;
    private final double[] x;

    /** The smoother's fit, if its warnings still wait to be looked for. */
    private final @Nullable LowessFit free;

    /** Else those warnings, as texts. */
    private final String[] known;

    /** What is left of an overshoot of the smoother's. */
    private final @Nullable Warning overshoot;

    /** The smoother's. The stored form does not keep it. */
    private final double largestError;

    /** {@code ownRows} are the free curve's values at the input's rows, if it has them at hand. */
    MonotoneFit(Input data, Curve free, double @Nullable [] ownRows, boolean increasing, MissingValues missing) {
        Rows rows = data.sort(false, 0);
        Extent extent = new Extent(rows.layout.box(), rows.y());
        if (ownRows != null) {
            rows.layout.gather(ownRows, 0, rows.y());
        } else {
            loadValues(free, rows);
        }
        this.curve = new Isotonic(rows, increasing ? 1 : -1);
        this.increasing = increasing;
        this.missing = missing;
        this.x = data.x().clone();
        this.largestError = free.largestError();
        double[] ends = {rows.x()[0], rows.x()[rows.size() - 1]};
        List<Warning> atEnds = new ArrayList<>();
        extent.checkOvershoot(new double[][] {ends}, curve.at(ends), atEnds::add);
        this.overshoot = atEnds.isEmpty() ? null : atEnds.get(0);
        this.free = free instanceof LowessFit lazy ? lazy : null;
        this.known = StoredParts.texts(this.free == null ? passedOn(free.warnings()) : List.of());
    }

    private MonotoneFit(Reading stored) {
        double[] places = stored.numbers("places");
        double[] values = stored.numbers("values");
        this.increasing = stored.flag("increasing");
        this.missing = stored.take("missingValues", MissingValues.class);
        this.x = stored.numbers("x");
        Checks.length("values", values, Checks.atLeast("the number of places", places.length, 1), "one for each place");
        Allowed.COORDINATES.check("x", x, missing);
        Allowed.COORDINATES.check("places", places);
        Allowed.FINITE.check("values", values);
        StoredParts.checkOrder("places", places, 1, true);
        StoredParts.checkOrder("values", values, increasing ? 1 : -1, false);
        this.curve = new Isotonic(places, values, increasing ? 1 : -1);
        this.free = null;
        this.known = StoredParts.texts(StoredParts.warnings(stored.take("warnings", String[].class)));
        this.overshoot = null;
        this.largestError = 0;
    }

    /** {@return the curve at each row, in the order given; NaN for a row that has no x} */
    public double[] fitted() {
        return predict(x);
    }

    @Override
    public double[] predict(double[] targets) {
        Queries queries = new Queries(targets, ANYWHERE, missing);
        return queries.restore(curve.at(queries.points()[0]));
    }

    @Override
    public double largestError() {
        return largestError;
    }

    @Override
    public double[] landmarks() {
        return Landmarks.among(curve.places(), Landmarks.LEAST);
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
        return free == null ? StoredParts.warnings(known) : passedOn(free.warnings());
    }

    private List<Warning> passedOn(List<Warning> ofFree) {
        List<Warning> kept = new ArrayList<>();
        for (Warning warning : ofFree) {
            Warning own = warning.code() == Warning.Code.OVERSHOOT ? overshoot : warning;
            if (own != null && own.code() != Warning.Code.GAP) {
                kept.add(own);
            }
        }
        return List.copyOf(kept);
    }

    private static void loadValues(Curve free, Rows rows) {
        double[] values = free.predict(rows.x().clone());
        Checks.length("the smoother's values", values, rows.size(), "one for each row");
        System.arraycopy(values, 0, rows.y(), 0, rows.size());
        Allowed.FINITE.check("the smoother's values", rows.y());
    }

    private Description describe() {
        return Description.of("MonotoneFit")
                .and("increasing", increasing)
                .and("places", curve.places())
                .and("values", curve.at(curve.places()))
                .and("x", x)
                .and("missingValues", missing)
                .and("warnings", StoredParts.texts(warnings()));
    }

    /**
     * {@return the stored form}
     *
     * @throws NotSerializableException never
     */
    private Object writeReplace() throws NotSerializableException {
        return new Stored(describe());
    }

    /**
     * Refuses a stream that goes around the stored form and its checks.
     *
     * @param in the stream
     * @throws InvalidObjectException always
     */
    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw Reading.bypassed();
    }

    private static final class Stored extends StoredForm {
        private static final long serialVersionUID = 2;

        Stored(Description description) throws NotSerializableException {
            super(description);
        }

        @Override
        protected Object restore(Reading stored) {
            return new MonotoneFit(stored);
        }
    }
}
