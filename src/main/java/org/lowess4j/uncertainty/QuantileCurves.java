package org.lowess4j.uncertainty;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lowess4j.AnchoredLowess;
import org.lowess4j.LocalModel;
import org.lowess4j.Lowess;
import org.lowess4j.Smoother;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.wrappers.Smoothers;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;
import org.lowess4j.stored.StoredForm;

/**
 * Several local quantile regressions in one call. Instances are immutable and thread-safe, and compare and serialize as
 * {@link Lowess} does.
 */
public final class QuantileCurves implements Serializable {
    private static final long serialVersionUID = 1;

    /** None, since the stored form stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    private final Smoother[] smoothers;
    private final double[] quantiles;
    private final boolean rearranged;
    private final Execution execution;

    private QuantileCurves(Smoother[] smoothers, double[] quantiles, boolean rearranged, Execution execution) {
        this.smoothers = smoothers;
        this.quantiles = quantiles;
        this.rearranged = rearranged;
        this.execution = execution;
    }

    /**
     * {@return curves of pointwise quantile lines}
     *
     * @param smoother all settings but the local model; leave its iterations unset or 0
     * @param quantiles at least one, each strictly between 0 and 1, in any order
     */
    public static QuantileCurves of(Lowess smoother, double... quantiles) {
        Checks.present("smoother", smoother);
        return from(q -> smoother.withLocalModel(LocalModel.quantile(q)), quantiles);
    }

    /**
     * {@return curves of anchored quantile lines}
     *
     * @param smoother all settings but the local model; leave its iterations unset or 0
     * @param quantiles at least one, each strictly between 0 and 1, in any order
     */
    public static QuantileCurves of(AnchoredLowess smoother, double... quantiles) {
        Checks.present("smoother", smoother);
        return from(q -> smoother.withLocalModel(LocalModel.quantile(q)), quantiles);
    }

    /**
     * {@return curves of any smoothers that estimate quantiles}
     *
     * @param smootherFor gives the smoother for a quantile
     * @param quantiles at least one, each strictly between 0 and 1, in any order
     */
    public static QuantileCurves from(DoubleFunction<Smoother> smootherFor, double... quantiles) {
        Checks.present("smootherFor", smootherFor);
        Checks.atLeast("the number of quantiles", Checks.present("quantiles", quantiles).length, 1);
        Smoother[] smoothers = new Smoother[quantiles.length];
        for (int i = 0; i < quantiles.length; i++) {
            double q = Checks.probability("quantiles[" + i + "]", quantiles[i]);
            smoothers[i] = Checks.present("the smoother for " + q, smootherFor.apply(q));
        }
        return new QuantileCurves(smoothers, quantiles.clone(), false, Execution.QUIET);
    }

    /**
     * {@return a copy whose curves may or may not cross}
     *
     * @param rearranged whether to sort the values at each target, so that a higher quantile is never lower
     */
    public QuantileCurves withRearrangement(boolean rearranged) {
        return new QuantileCurves(smoothers, quantiles, rearranged, execution);
    }

    /**
     * {@return a copy that runs its quantiles on several threads; the results keep their bits}
     *
     * @param threads how many, the calling thread included
     */
    public QuantileCurves withThreads(int threads) {
        return new QuantileCurves(smoothers, quantiles, rearranged, execution.withThreads(threads));
    }

    /**
     * {@return a copy that shares its quantiles with your executor}
     *
     * @param executor runs the helpers
     * @param threads how many work at once, the calling thread included
     */
    public QuantileCurves withExecutor(Executor executor, int threads) {
        return new QuantileCurves(smoothers, quantiles, rearranged, execution.withExecutor(executor, threads));
    }

    /**
     * {@return a copy that reports the share of its quantiles that are done}
     *
     * @param listener gets rising fractions that end in 1, one call at a time, from any working thread
     */
    public QuantileCurves withProgress(DoubleConsumer listener) {
        return new QuantileCurves(smoothers, quantiles, rearranged, execution.withListener(listener));
    }

    /**
     * {@return the fitted curves}
     *
     * @param x the predictors
     * @param y one response for each row
     */
    public QuantileFit fit(double[] x, double[] y) {
        return fit(Smoothers.check(smoothers[0], x, y, null));
    }

    /**
     * {@return the fitted curves}
     *
     * @param x the predictors
     * @param y one response for each row
     * @param weights one prior weight for each row, at least 0
     */
    public QuantileFit fit(double[] x, double[] y, double[] weights) {
        return fit(Smoothers.check(smoothers[0], x, y, Checks.present("weights", weights)));
    }

    private QuantileFit fit(Input data) {
        return new QuantileFit(
                quantiles,
                execution.map(quantiles.length, i -> Smoothers.fit(smoothers[i], data)),
                rearranged,
                execution.onDemand());
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof QuantileCurves that && describe().equals(that.describe());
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
        return Description.of("QuantileCurves")
                .and("quantiles", quantiles)
                .and("smoothers", smoothers)
                .and("rearranged", rearranged)
                .and("threads", execution.workers().threads());
    }

    /**
     * {@return the stored form}
     *
     * @throws NotSerializableException if a smoother in it is not serializable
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
            double[] quantiles = stored.numbers("quantiles");
            Smoother[] smoothers = stored.take("smoothers", Smoother[].class);
            Checks.length("quantiles", quantiles, smoothers.length, "one for each smoother");
            Iterator<Smoother> each = Arrays.asList(smoothers).iterator();
            return from(q -> each.next(), quantiles)
                    .withRearrangement(stored.flag("rearranged"))
                    .withThreads(stored.count("threads"));
        }
    }
}
