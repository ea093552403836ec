package org.lowess4j;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.backend.Backends;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.shapes.History;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.wrappers.Smoothers;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;
import org.lowess4j.stored.StoredForm;

/**
 * Smooths with the past alone, for monitoring and back-tests. The value at t is a smoother's value there, fitted to the
 * K latest rows with x ≤ t and to any that tie with the earliest of those. So later rows never change it, and before
 * the first row it is NaN. Each value costs a fit of K rows, or for a line without iterations one loop over them.
 * Instances are immutable and thread-safe, and compare and serialize as {@link Lowess} does.
 *
 * <pre>{@code
 * Trailing trailing = Trailing.of(Lowess.defaults().withSpan(1), 25);
 * double[] backTest = trailing.fit(x, y).fitted();
 * Trailing.Online live = trailing.online();
 * double now = live.add(time, value);
 * }</pre>
 */
public final class Trailing implements Smoother, Serializable {
    private static final long serialVersionUID = 1;

    /** None, since the stored form stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    private final Smoother base;
    private final int rows;
    private final Execution execution;

    private Trailing(Smoother base, int rows, Execution execution) {
        this.base = Smoothers.alongALine(base, "a trailing curve");
        this.rows = rows;
        this.execution = execution;
    }

    /**
     * {@return the trailing form of a smoother}
     *
     * @param smoother for one predictor; its span is a share of the latest rows, so 1 uses them all
     * @param rows K, at least 1
     */
    public static Trailing of(Smoother smoother, int rows) {
        return new Trailing(smoother, Checks.count("rows", rows, 1), Execution.QUIET);
    }

    /**
     * {@return a copy whose fits share their targets among threads; the results keep their bits}
     *
     * @param threads how many, the calling thread included
     */
    public Trailing withThreads(int threads) {
        return new Trailing(base, rows, execution.withThreads(threads));
    }

    /**
     * {@return a copy whose fits share their targets with your executor}
     *
     * @param executor runs the helpers
     * @param threads how many work at once, the calling thread included
     */
    public Trailing withExecutor(Executor executor, int threads) {
        return new Trailing(base, rows, execution.withExecutor(executor, threads));
    }

    /**
     * {@return a copy whose fits keep a listener, since their work is done when values are asked for}
     *
     * @param listener gets rising fractions that end in 1 for each request, one call at a time, from any working thread
     */
    public Trailing withProgress(DoubleConsumer listener) {
        return new Trailing(base, rows, execution.withListener(listener));
    }

    /** {@return a new online form, which has no rows yet} */
    public Online online() {
        return new Online(base, rows);
    }

    /** {@return K, the number of latest rows} */
    public int rows() {
        return rows;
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
    public Trailing forOutcomes() {
        return new Trailing(base.forOutcomes(), rows, execution);
    }

    @Override
    public MissingValues missingValues() {
        return base.missingValues();
    }

    @Override
    public TrailingFit fit(double[] x, double[] y) {
        return fit(Smoothers.check(base, x, y, null));
    }

    @Override
    public TrailingFit fit(double[] x, double[] y, double[] weights) {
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

    static @Nullable Settings settingsOf(Smoother smoother) {
        return smoother instanceof Lowess lowess ? lowess.settings : null;
    }

    private Diagnostics diagnose(Input data) {
        return fit(data).diagnostics(data);
    }

    private TrailingFit fit(Input data) {
        return new TrailingFit(base, rows, data, execution);
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof Trailing that && describe().equals(that.describe());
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
        return Description.of("Trailing")
                .and("base", base)
                .and("rows", rows)
                .and("threads", execution.workers().threads());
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
            return of(stored.take("base", Smoother.class), stored.count("rows")).withThreads(stored.count("threads"));
        }
    }

    /**
     * Takes one row at a time, and keeps only the latest K and their ties. While x increases, it gives the values of a
     * fit to all rows. A row that is refused changes nothing. For one thread at a time.
     */
    public static final class Online {
        private final MissingValues policy;
        private final Allowed responses;

        /** It holds rows up to {@code end}, and drops the early ones when it runs out of room. */
        private History history;

        private int end;

        /** The fit to the latest rows; null until a value needs it. */
        private @Nullable Curve curve;

        private double now = Double.NEGATIVE_INFINITY;

        private Online(Smoother base, int rows) {
            Backends.settle();
            this.policy = base.missingValues();
            this.responses = Smoothers.isLogistic(base) ? Allowed.SHARES : Allowed.FINITE;
            this.history = new History(base, settingsOf(base), rows, Indexing.NONE, Indexing.NONE, null);
        }

        /**
         * {@return the value at a new row of weight 1}
         *
         * @param x at least that of the row before
         * @param y the response
         */
        public double add(double x, double y) {
            return add(x, y, 1);
        }

        /**
         * {@return the value at a new row; one that takes no part gets that of the earlier rows, or NaN}
         *
         * @param x at least that of the row before
         * @param y the response
         * @param weight the prior weight, at least 0
         */
        public double add(double x, double y, double weight) {
            check(Allowed.COORDINATES, "x", x);
            check(responses, "y", y);
            check(Allowed.NOT_NEGATIVE, "weights", weight);
            checkOrder("x", x);
            if (Double.isNaN(x)) {
                return x;
            }
            double value = !Double.isNaN(y) && weight > 0 ? append(x, y, weight) : valueAt(x, true);
            now = x;
            return value;
        }

        /**
         * {@return the value at a target, from the rows so far; NaN if there are none}
         *
         * @param target at least the x of the last row
         */
        public double predict(double target) {
            check(Allowed.COORDINATES, "target", target);
            checkOrder("target", target);
            return valueAt(target, false);
        }

        /** The row counts only once it has its value, since the smoother may refuse it. */
        private double append(double x, double y, double weight) {
            if (!history.hasRoom(end, weight)) {
                int from = history.start(end);
                history = history.withRoom(from, end, weight);
                end -= from;
            }
            history.set(end, x, y, weight);
            double value = history.quickValue(end + 1, x, true);
            Curve fitted = Double.isNaN(value) ? history.fit(end + 1) : null;
            value = fitted == null ? value : fitted.predict(x);
            curve = fitted;
            end++;
            return value;
        }

        private double valueAt(double target, boolean unrestricted) {
            double value = end == 0 ? Double.NaN : history.quickValue(end, target, unrestricted);
            if (end == 0 || !Double.isNaN(value)) {
                return value;
            }
            curve = curve == null ? history.fit(end) : curve;
            return (unrestricted ? curve.unrestricted() : curve).predict(target);
        }

        private void check(Allowed allowed, String name, double value) {
            if (!allowed.holdsFor(value) && !(Double.isNaN(value) && policy == MissingValues.SKIP)) {
                allowed.check(name, new double[] {value}, policy);
            }
        }

        private void checkOrder(String name, double x) {
            if (x < now) {
                throw Checks.bad(
                        name, x, "at least " + now + ", the x of the last row; sort the rows, or fit them all at once");
            }
        }
    }
}
