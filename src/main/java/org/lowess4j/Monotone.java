package org.lowess4j;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.wrappers.RowResults;
import org.lowess4j.internal.wrappers.Smoothers;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;
import org.lowess4j.stored.StoredForm;

/**
 * Makes any smoother's curve monotone: the isotonic regression of its fitted values under the prior weights, joined by
 * straight lines and constant beyond the ends. That adds linear time. Instances are immutable and thread-safe, and
 * compare and serialize as {@link Lowess} does.
 *
 * <pre>{@code
 * MonotoneFit aligned = Monotone.increasing(Lowess.defaults().withSpan(0.2)).fit(observed, reference);
 * double back = aligned.inverse().predict(aligned.predict(12.5));
 * }</pre>
 */
public final class Monotone implements Smoother, Serializable {
    private static final long serialVersionUID = 1;

    /** None, since the stored form stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    private final Smoother base;
    private final boolean increasing;

    private Monotone(Smoother base, boolean increasing) {
        this.base = Smoothers.alongALine(base, "a monotone curve");
        this.increasing = increasing;
    }

    /**
     * {@return a smoother whose curve never falls}
     *
     * @param smoother for one predictor; what it gives between and beyond its rows plays no part
     */
    public static Monotone increasing(Smoother smoother) {
        return new Monotone(smoother, true);
    }

    /**
     * {@return a smoother whose curve never rises}
     *
     * @param smoother for one predictor; what it gives between and beyond its rows plays no part
     */
    public static Monotone decreasing(Smoother smoother) {
        return new Monotone(smoother, false);
    }

    /** {@return whether its curve never falls; else it never rises} */
    public boolean isIncreasing() {
        return increasing;
    }

    /** {@return the smoother that it wraps} */
    public Smoother base() {
        return base;
    }

    @Override
    public Set<Trait> traits() {
        return base.traits();
    }

    @Override
    public Monotone forOutcomes() {
        return new Monotone(base.forOutcomes(), increasing);
    }

    @Override
    public MissingValues missingValues() {
        return base.missingValues();
    }

    @Override
    public MonotoneFit fit(double[] x, double[] y) {
        return fit(Smoothers.check(base, x, y, null));
    }

    @Override
    public MonotoneFit fit(double[] x, double[] y, double[] weights) {
        return fit(Smoothers.check(base, x, y, Checks.present("weights", weights)));
    }

    @Override
    public Diagnostics diagnose(double[] x, double[] y) {
        return diagnose(Smoothers.check(base, x, y, null));
    }

    @Override
    public Diagnostics diagnose(double[] x, double[] y, double[] weights) {
        return diagnose(Smoothers.check(base, x, y, Checks.present("weights", weights)));
    }

    private Diagnostics diagnose(Input data) {
        Diagnostics free = Smoothers.diagnose(base, data.x(), data.y(), data.weights());
        MonotoneFit fit = pool(free.fit(), data);
        return new RowResults(fit, free::robustnessWeights, out -> fit.fitted());
    }

    private MonotoneFit fit(Input data) {
        return pool(Smoothers.fit(base, data), data);
    }

    private MonotoneFit pool(Curve free, Input data) {
        // This saves a pass. Another smoother's fit may be of other rows, such as a sample.
        double[] atRows = base instanceof Lowess ? ((LowessFit) free).fitted() : null;
        return new MonotoneFit(data, free, atRows, increasing, missingValues());
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof Monotone that && describe().equals(that.describe());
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
        return Description.of("Monotone").and("base", base).and("increasing", increasing);
    }

    /**
     * {@return the stored form}
     *
     * @throws NotSerializableException if its base is not serializable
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
            return new Monotone(stored.take("base", Smoother.class), stored.flag("increasing"));
        }
    }
}
