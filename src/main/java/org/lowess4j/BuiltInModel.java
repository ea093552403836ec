package org.lowess4j;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.LocalSolver;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;

/**
 * What the factories of {@link LocalModel} return. The formulations know it by its description, and so can serve it on
 * their fast paths. Immutable, and equal to any model with the same description.
 */
public final class BuiltInModel implements LocalModel, Serializable {
    private static final long serialVersionUID = 1;

    /** None, since {@link StoredOptions} stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    final Model spec;

    BuiltInModel(Model spec) {
        this.spec = spec;
    }

    /** The model as the user gave it. */
    static LocalModel orCustom(Model spec) {
        return spec.solvers instanceof UserModelSolver.Source source ? source.model : new BuiltInModel(spec);
    }

    /** {@return the degree of the polynomial} */
    public int degree() {
        return spec.degree;
    }

    /** {@return the ridge penalty; 0 if there is none} */
    public double ridge() {
        return spec.ridge;
    }

    /** {@return false for a model through the origin} */
    public boolean hasIntercept() {
        return spec.intercept;
    }

    /** {@return the quantile, for a quantile model} */
    public OptionalDouble quantile() {
        return spec.quantile > 0 ? OptionalDouble.of(spec.quantile) : OptionalDouble.empty();
    }

    /** {@return whether it is the logistic model} */
    public boolean isLogistic() {
        return spec.logistic;
    }

    /** Only a user's model that builds on this one comes through here. */
    @Override
    public void fit(Neighborhood rows, double[] result) {
        Checks.length("result", result, 1L + rows.dimensions(), "the value, and a slope for each predictor");
        if (isLogistic()) {
            Allowed.SHARES.check("y", rows.rows.y(), 0, rows.size(), null);
        }
        Estimate estimate = new Estimate(rows.dimensions(), false);
        LocalSolver.of(spec, rows.dimensions(), Backends.forJob(0)).solve(rows.rows.copy(), estimate);
        result[0] = estimate.value();
        System.arraycopy(estimate.slope(), 0, result, 1, rows.dimensions());
    }

    @Override
    @SuppressWarnings("exports")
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
        if (isLogistic()) {
            return Description.of("Logistic").and("degree", degree());
        }
        if (quantile().isPresent()) {
            return Description.of("Quantile").and("q", quantile().getAsDouble()).and("degree", degree());
        }
        return hasIntercept()
                ? Description.of("Polynomial").and("degree", degree()).and("ridge", ridge())
                : Description.of("ThroughOrigin").and("ridge", ridge());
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
