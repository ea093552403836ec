package org.lowess4j.tuning;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.MissingValues;
import org.lowess4j.Smoother;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.internal.wrappers.Smoothers;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;
import org.lowess4j.stored.StoredForm;

/**
 * LOWESS for one predictor that chooses its own span. Each span is scored from one fit and its leverages, with no refit
 * for each row: first on a geometric grid from 1 down to a few rows, and then more finely around the best.
 *
 * <p>If the smoother is robust, a robust pilot fit first finds the outliers, and spans are scored on the other rows.
 * Several neighboring rows that lie out on the same side are a peak and no outliers: they are scored too, and the span
 * then shrinks until the robust fit follows them. Instances are immutable and thread-safe, and compare and serialize as
 * {@link Lowess} does.
 */
public final class AutoSpan implements Smoother, Serializable {
    private static final long serialVersionUID = 1;

    /** None, since the stored form stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    /** Smaller windows follow single rows, and then both criteria are erratic. */
    private static final int FEWEST_NEIGHBORS = 7;

    /**
     * Robustness rejects the top of a peak unless windows are narrower than it, so for a peak they may be smaller
     * still.
     */
    private static final int FEWEST_FOR_A_PEAK = 5;

    private static final double SHRINK_STEP = 1.15;
    private static final double WIDER = 4;
    private static final double COARSE_STEP = 2;
    private static final double PILOT_STEP = 3;
    private static final int REFINEMENTS = 3;

    /** An error of this many median errors is about 3.4 standard deviations of normal noise. */
    private static final double OUTLIER_MEDIANS = 5;

    /** How a span is scored; lower is better. */
    public enum Criterion {
        /** The mean squared error of each row's prediction from the others, at unchanged bandwidths. */
        LEAVE_ONE_OUT,
        /** log σ² + 1 + 2(tr L + 1) / (n − tr L − 2), which undersmooths less often. The default. */
        CORRECTED_AIC
    }

    private final Lowess lowess;
    private final Criterion criterion;

    private AutoSpan(Lowess lowess, Criterion criterion) {
        this.lowess = lowess;
        this.criterion = criterion;
    }

    /**
     * {@return a smoother that chooses its span by corrected AIC}
     *
     * @param lowess all other settings, for one predictor and a least-squares model
     */
    public static AutoSpan of(Lowess lowess) {
        if (Checks.present("lowess", lowess).dimensions() != 1) {
            throw Checks.bad(
                    "dimensions",
                    lowess.dimensions(),
                    "1 for an automatic span; use cross-validation for several predictors");
        }
        if (!Model.of(lowess.localModel()).isLeastSquares()) {
            throw new IllegalArgumentException(
                    "an automatic span needs least squares; choose the span of a logistic, quantile or custom model by cross-validation");
        }
        return new AutoSpan(lowess, Criterion.CORRECTED_AIC);
    }

    /**
     * {@return a copy that scores spans otherwise}
     *
     * @param criterion how
     */
    public AutoSpan withCriterion(Criterion criterion) {
        return new AutoSpan(lowess, Checks.present("criterion", criterion));
    }

    /**
     * {@return the best span; 1 if there are too few rows to tell}
     *
     * @param x the predictors
     * @param y one response for each row
     */
    public double choose(double[] x, double[] y) {
        return choose(Smoothers.check(lowess, x, y, null));
    }

    /**
     * {@return the best span; 1 if there are too few rows to tell}
     *
     * @param x the predictors
     * @param y one response for each row
     * @param weights one prior weight for each row, at least 0
     */
    public double choose(double[] x, double[] y, double[] weights) {
        return choose(Smoothers.check(lowess, x, y, Checks.present("weights", weights)));
    }

    @Override
    public Set<Trait> traits() {
        return lowess.traits();
    }

    @Override
    public AutoSpan forOutcomes() {
        return new AutoSpan(lowess.forOutcomes(), criterion);
    }

    @Override
    public MissingValues missingValues() {
        return lowess.missingValues();
    }

    @Override
    public LowessFit fit(double[] x, double[] y) {
        return lowess.withSpan(choose(x, y)).fit(x, y).withAutocorrelationCheck();
    }

    @Override
    public LowessFit fit(double[] x, double[] y, double[] weights) {
        return lowess.withSpan(choose(x, y, weights)).fit(x, y, weights).withAutocorrelationCheck();
    }

    private double choose(Input given) {
        Input input = lowess.period().isEmpty()
                ? given
                : inPhases(given, lowess.period().getAsDouble());
        int[] rows = input.activeRows();
        IndexSort.sort(Indexing.gather(input.x(), rows), rows);
        Input sorted = input.select(rows);
        // The default follows y as given, and not y as it is scaled and thinned out here.
        int iterations = (sorted.hasOutcomes() ? lowess.forOutcomes() : lowess).iterations();
        normalize(sorted.y());
        return iterations > 0
                ? new AutoSpan(lowess.withIterations(iterations), criterion).chooseRobustly(sorted)
                : bestFor(sorted);
    }

    /** The rows of a peak are neighbors on the circle. */
    private static Input inPhases(Input given, double period) {
        Input active = given.select(given.activeRows());
        Rows rows = active.sort(false, period);
        Indexing.scatter(
                rows.x(),
                1,
                Objects.requireNonNullElse(rows.layout.order(), IndexSort.identity(rows.size())),
                active.x(),
                0);
        return active;
    }

    private double bestFor(Input data) {
        Lowess plain = lowess.withIterations(0);
        return minimize(data.size, COARSE_STEP, REFINEMENTS, span -> score(fit(plain, span, data), data));
    }

    /** Squared errors must neither overflow nor underflow. */
    private static void normalize(double[] y) {
        double unit = Arithmetic.unitOf(sizeAt(0.75, y));
        if (unit > Double.MIN_NORMAL) {
            Arrays.setAll(y, i -> y[i] / unit);
        }
    }

    /** The pilot's span is the one with the least upper quartile of errors, which outliers barely sway. */
    private double chooseRobustly(Input data) {
        double[] errors = errors(minimize(data.size, PILOT_STEP, 0, span -> sizeAt(0.75, errors(span, data))), data);
        double limit = OUTLIER_MEDIANS * sizeAt(0.5, errors);
        if (!(limit > 0)) {
            return bestFor(data);
        }
        IntPredicate isOrdinary = row -> Math.abs(errors[row]) <= limit;
        Peaks peaks = new Peaks(data.x(), data.y());
        peaks.add(errors, limit);
        double best = bestFor(data.select(Indexing.where(data.size, isOrdinary.or(peaks::holds))));
        // A pilot that half follows a peak breaks its run up, but a much wider fit leaves it out whole.
        double[] wide = fit(lowess, Math.min(1, WIDER * best), data).residuals();
        peaks.add(wide, Math.max(limit, OUTLIER_MEDIANS * sizeAt(0.5, wide)));
        return peaks.rows() == 0
                ? best
                : shrinkToFollow(peaks, best, data)
                        .orElseGet(() -> bestFor(data.select(Indexing.where(data.size, isOrdinary))));
    }

    /** The widest span that misses the least of the peaks; none if robustness rejects most of them at any span. */
    private OptionalDouble shrinkToFollow(Peaks peaks, double widest, Input data) {
        double best = widest;
        int fewest = peaks.missedBy(fit(lowess, widest, data).residuals());
        int neighbors = Bandwidth.wholeRows(widest, data.size);
        while (fewest > 0 && neighbors > FEWEST_FOR_A_PEAK) {
            neighbors = Math.max(FEWEST_FOR_A_PEAK, (int) (neighbors / SHRINK_STEP));
            double span = (double) neighbors / data.size;
            int missed = peaks.missedBy(fit(lowess, span, data).residuals());
            if (missed < fewest) {
                fewest = missed;
                best = span;
            }
        }
        return 2 * fewest > peaks.rows() ? OptionalDouble.empty() : OptionalDouble.of(best);
    }

    private double[] errors(double span, Input data) {
        LowessFit fit = fit(lowess, span, data);
        return leaveOneOut(fit.residuals(), fit.leverages());
    }

    private static double sizeAt(double quantile, double[] values) {
        return new Selector().quantile(Arrays.stream(values).map(Math::abs).toArray(), 0, values.length, quantile);
    }

    private double score(LowessFit fit, Input data) {
        if (criterion == Criterion.LEAVE_ONE_OUT) {
            double[] errors = leaveOneOut(fit.residuals(), fit.leverages());
            Arrays.setAll(errors, i -> data.y()[i] - errors[i]);
            return data.meanSquaredError(errors);
        }
        double trace = fit.effectiveDegreesOfFreedom();
        double room = data.size - trace - 2;
        return room > 0
                ? StrictMath.log(data.meanSquaredError(fit.fitted())) + 1 + 2 * (trace + 1) / room
                : Double.POSITIVE_INFINITY;
    }

    /** A row that alone decides its fitted value cannot be predicted from the others. */
    private static double[] leaveOneOut(double[] residuals, double[] leverages) {
        Arrays.setAll(
                residuals, i -> leverages[i] < 1 - 1e-9 ? residuals[i] / (1 - leverages[i]) : Double.POSITIVE_INFINITY);
        return residuals;
    }

    private static LowessFit fit(Lowess lowess, double span, Input data) {
        return (LowessFit) Smoothers.fit(lowess.withSpan(span), data);
    }

    private static double minimize(int rows, double step, int refinements, DoubleUnaryOperator score) {
        double best = 1;
        double lowest = Double.POSITIVE_INFINITY;
        List<Double> spans = DoubleStream.iterate(
                        1, span -> span == 1 || span * rows >= FEWEST_NEIGHBORS, span -> span / step)
                .boxed()
                .toList();
        for (int round = 0; round <= refinements; round++) {
            for (double span : spans) {
                double value = score.applyAsDouble(span);
                if (value < lowest) {
                    lowest = value;
                    best = span;
                }
            }
            double finer = StrictMath.pow(step, 1.0 / (2 << round));
            spans = Stream.of(best * finer, best / finer)
                    .filter(span -> span < 1 && span * rows >= FEWEST_NEIGHBORS)
                    .toList();
        }
        return best;
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof AutoSpan that && describe().equals(that.describe());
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
        return Description.of("AutoSpan").and("lowess", lowess).and("criterion", criterion);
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
            return of(stored.take("lowess", Lowess.class)).withCriterion(stored.take("criterion", Criterion.class));
        }
    }
}
