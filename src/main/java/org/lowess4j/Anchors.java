package org.lowess4j;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.anchored.AnchoredParts;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;

/** Where an {@link AnchoredLowess} fits its lines. Immutable, and equal to anchors that were made the same way. */
public final class Anchors implements Serializable {
    private static final long serialVersionUID = 1;

    /** None, since {@link StoredOptions} stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    /** 0 unless they are evenly spaced. */
    private final int count;

    /** Empty unless they are given. */
    private final double[] places;

    private Anchors(int count, double[] places) {
        this.count = count;
        this.places = places;
    }

    /**
     * {@return anchors evenly spaced from the smallest x to the largest}
     *
     * @param count how many, from 1 to 100,000,000
     */
    public static Anchors evenly(int count) {
        return new Anchors(Checks.count("anchors", count, 1), Indexing.NONE);
    }

    /**
     * {@return anchors at the given places}
     *
     * @param anchors at least one finite value, in any order; a repeated anchor counts that many times
     */
    public static Anchors at(double... anchors) {
        return new Anchors(
                0,
                AnchoredParts.checkedAnchors(Checks.present("anchors", anchors).clone()));
    }

    /** {@return an anchor at the x of each row that takes part, in rising order} */
    public static Anchors everyRow() {
        return new Anchors(0, Indexing.NONE);
    }

    /** {@return how many there are, if they are evenly spaced} */
    public OptionalInt count() {
        return count > 0 ? OptionalInt.of(count) : OptionalInt.empty();
    }

    /** {@return the places, if they were given} */
    public Optional<double[]> places() {
        return places.length > 0 ? Optional.of(places.clone()) : Optional.empty();
    }

    /** {@return whether there is one at every row} */
    public boolean isEveryRow() {
        return count == 0 && places.length == 0;
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof Anchors that && count == that.count && Arrays.equals(places, that.places);
    }

    @Override
    public int hashCode() {
        return 31 * count + Arrays.hashCode(places);
    }

    @Override
    public String toString() {
        return describe().toString();
    }

    /** From the sorted x of the rows that take part to a new array of anchors. */
    double[] place(double[] x) {
        return count > 0 ? Indexing.evenlySpaced(x[0], x[x.length - 1], count) : (isEveryRow() ? x : places).clone();
    }

    private Description describe() {
        if (isEveryRow()) {
            return Description.of("AnchorAtEveryRow");
        }
        return count > 0
                ? Description.of("EvenAnchors").and("count", count)
                : Description.of("GivenAnchors").and("places", places.clone());
    }

    /**
     * {@return the stored form}
     *
     * @throws NotSerializableException never
     */
    private Object writeReplace() throws NotSerializableException {
        return new StoredOptions(describe());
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
}
