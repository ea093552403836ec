package org.lowess4j;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Reader;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.tables.Knots;
import org.lowess4j.internal.tables.Landmarks;
import org.lowess4j.internal.tables.TableParts;
import org.lowess4j.internal.tables.TableText;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;
import org.lowess4j.stored.StoredForm;
import org.lowess4j.stored.StoredParts;

/**
 * A curve of one predictor as knots joined by straight lines: small, free of the rows, and evaluated in nanoseconds
 * without allocating.
 *
 * <pre>{@code
 * CurveTable table = CurveTable.of(Lowess.defaults().fit(x, y), 0, 100, 1e-3);
 * double value = table.predict(2.5);
 * table.write(writer);
 * }</pre>
 *
 * <p>Straight lines keep a monotone curve monotone, to the last bit, and any tool that interpolates can evaluate the
 * same table. A jump is two knots at neighboring doubles. A segment that has NaN at an end is NaN, and so is the value
 * at a NaN target.
 *
 * <p>Tables are immutable, thread-safe and serializable, and are equal if their texts are.
 */
public final class CurveTable implements Curve, Serializable {
    private static final long serialVersionUID = 1;

    /** None, since the stored form stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    private final TableParts parts;

    // Of the parts, what a prediction reads first.
    private final Knots knots;
    private final double from;
    private final double to;

    CurveTable(TableParts parts) {
        this.parts = parts;
        this.knots = parts.knots;
        this.from = knots.x()[0];
        this.to = knots.last();
    }

    /**
     * Tabulates a curve, which it asks in batches. Knots go where the curve needs them, and no probe is further off
     * than 0.7 of the error allowed. Probing is no proof: a feature that is narrower than an 8,000th of the range, and
     * has no {@linkplain Curve#landmarks landmark}, can be missed.
     *
     * @param curve of one predictor; if it {@linkplain Curve#repeatsEvery repeats}, the table covers one period from
     *     {@code from} on, and wraps
     * @param from the least x
     * @param to the largest x
     * @param maxError positive, in the units of y
     * @return the table, which gives NaN outside its range
     * @throws IllegalArgumentException also if the error takes more than 250,000 knots; the message then names one that
     *     can be met
     */
    public static CurveTable of(Curve curve, double from, double to, double maxError) {
        StoredParts.range(from, to);
        Checks.positive("maxError", maxError);
        return new CurveTable(TableParts.tabulate(Checks.present("curve", curve), from, to, maxError));
    }

    /**
     * Reads the text that {@link #write} wrote, to the same bits. It reads to the end, and leaves the reader open.
     *
     * @param text one table
     * @return the table
     * @throws IOException also if the text is damaged, cut off, of a newer format or longer than 200,000,000
     *     characters; the message gives the line
     */
    public static CurveTable read(Reader text) throws IOException {
        return new CurveTable(
                new TableText(Checks.present("text", text)).read(false).get(0));
    }

    /**
     * As {@link #read}, for tables that were written one after the other, as the command line does for groups.
     *
     * @param text at least one table
     * @return the tables, in their order
     * @throws IOException as for one table, and if they have the labels {@code group} and {@code groups}, and are fewer
     *     than that says
     */
    public static List<CurveTable> readAll(Reader text) throws IOException {
        return new TableText(Checks.present("text", text))
                .read(true).stream().map(CurveTable::new).toList();
    }

    /**
     * Writes a CSV of the knots' x and y, under lines that start with # and carry all else. Every later release reads
     * it.
     *
     * @param out where to; it is neither flushed nor closed
     * @throws IOException if that fails
     */
    public void write(Appendable out) throws IOException {
        TableText.write(parts, Checks.present("out", out));
    }

    /**
     * {@return a copy that gives something else outside its range; a periodic table has no outside}
     *
     * @param extrapolation what; {@code LOCAL_FIT} carries the last segment on
     */
    public CurveTable withExtrapolation(Extrapolation extrapolation) {
        return new CurveTable(parts.withExtrapolation(Checks.present("extrapolation", extrapolation)));
    }

    /**
     * {@return a copy with a note that is stored with it, such as a unit or an instrument; it may have 100}
     *
     * @param name up to 40 of a to z, digits and hyphens
     * @param value any text of up to 1,000 characters
     */
    public CurveTable withLabel(String name, String value) {
        return new CurveTable(parts.withLabel(Checks.present("name", name), Checks.present("value", value)));
    }

    @Override
    public double predict(double target) {
        return target >= from && target <= to ? knots.at(target) : outside(target);
    }

    @Override
    public double[] predict(double[] targets) {
        double[] values = new double[Checks.present("targets", targets).length];
        for (int j = 0; j < values.length; j++) {
            if (parts.extrapolation == Extrapolation.ERROR && isOutside(targets[j])) {
                throw Checks.bad("targets", j, targets[j], allowedTargets());
            }
            values[j] = predict(targets[j]);
        }
        return values;
    }

    /** It joins the two sides of each gap, and is level outside unless it carries on. */
    @Override
    public Curve unrestricted() {
        int[] valued = Indexing.where(knots.y().length, i -> !Double.isNaN(knots.y()[i]));
        if (valued.length == 0) {
            return this;
        }
        Knots joined = new Knots(Indexing.gather(knots.x(), valued), Indexing.gather(knots.y(), valued));
        Extrapolation policy = parts.extrapolation == Extrapolation.LOCAL_FIT && parts.period == 0
                ? parts.extrapolation
                : Extrapolation.CLAMP;
        CurveTable line = new CurveTable(parts.along(joined).withExtrapolation(policy));
        return parts.period == 0
                ? line
                : Landmarks.shapedLike(
                        this,
                        targets -> line.predict(Arrays.stream(targets)
                                .map(x -> Knots.wrapped(x, from, to, parts.period))
                                .toArray()));
    }

    @Override
    public OptionalDouble repeatsEvery() {
        return parts.period > 0 ? OptionalDouble.of(parts.period) : OptionalDouble.empty();
    }

    @Override
    public double[] landmarks() {
        return knots();
    }

    /** {@return the x of the knots, which rise strictly} */
    public double[] knots() {
        return knots.x().clone();
    }

    /** {@return the curve at each knot; NaN in a gap} */
    public double[] values() {
        return knots.y().clone();
    }

    /** {@return the first knot} */
    public double from() {
        return from;
    }

    /** {@return the last knot} */
    public double to() {
        return to;
    }

    /** {@return the error that was allowed} */
    public double maxError() {
        return parts.maxError;
    }

    /** {@return the largest difference from the curve that a probe saw} */
    @Override
    public double largestError() {
        return parts.largestError;
    }

    /** {@return what it gives outside its range} */
    public Extrapolation extrapolation() {
        return parts.extrapolation;
    }

    /** {@return the labels, in the order of their names} */
    public Map<String, String> labels() {
        return parts.labels();
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof CurveTable that && parts.describe().equals(that.parts.describe());
    }

    @Override
    public int hashCode() {
        return parts.describe().hashCode();
    }

    @Override
    public String toString() {
        return "CurveTable[" + knots.x().length + " knots from " + from + " to " + to
                + (parts.period > 0 ? ", periodic" : "") + ", maxError=" + parts.maxError + ", extrapolation="
                + parts.extrapolation + ", labels=" + parts.labels() + "]";
    }

    private boolean isOutside(double target) {
        return parts.period == 0 && (target < from || target > to);
    }

    private double outside(double target) {
        if (!isOutside(target)) {
            return Double.isFinite(target) ? knots.at(Knots.wrapped(target, from, to, parts.period)) : Double.NaN;
        }
        if (parts.extrapolation == Extrapolation.ERROR) {
            throw Checks.bad("target", target, allowedTargets());
        }
        return parts.extrapolation == Extrapolation.NAN
                ? Double.NaN
                : parts.extrapolation == Extrapolation.CLAMP
                        ? knots.at(target < from ? from : to)
                        : knots.beyond(target);
    }

    private String allowedTargets() {
        return "within the table's range, " + from + " to " + to + "; or choose another extrapolation";
    }

    /**
     * {@return the stored form}
     *
     * @throws NotSerializableException never
     */
    private Object writeReplace() throws NotSerializableException {
        return new Stored(parts.describe());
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
            return new CurveTable(TableParts.restore(stored));
        }
    }
}
