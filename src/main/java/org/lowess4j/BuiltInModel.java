package org.lowess4j;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.model.KnownModel;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.model.WindowView;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;

/** What the factories of {@link LocalModel} return. Immutable, and equal to any model with the same description. */
final class BuiltInModel implements KnownModel, Serializable {
    private static final long serialVersionUID = 1;

    /** None, since {@link StoredOptions} stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    private final Model spec;

    BuiltInModel(Model spec) {
        this.spec = spec;
    }

    @Override
    public Model spec() {
        return spec;
    }

    /** Only a user's model that builds on this one comes through here. */
    @Override
    public void fit(Neighborhood rows, double[] result) {
        ((WindowView) rows).fit(spec, result);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BuiltInModel model && describe().equals(model.describe());
    }

    @Override
    public int hashCode() {
        return describe().hashCode();
    }

    @Override
    public String toString() {
        return describe().toString();
    }

    private Description describe() {
        if (spec.logistic) {
            return Description.of("Logistic").and("degree", spec.degree);
        }
        if (spec.quantile > 0) {
            return Description.of("Quantile").and("q", spec.quantile).and("degree", spec.degree);
        }
        return spec.intercept
                ? Description.of("Polynomial").and("degree", spec.degree).and("ridge", spec.ridge)
                : Description.of("ThroughOrigin").and("ridge", spec.ridge);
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
