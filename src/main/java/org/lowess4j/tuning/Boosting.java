package org.lowess4j.tuning;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lowess4j.BadArgumentException;
import org.lowess4j.Curve;
import org.lowess4j.Diagnostics;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.MissingValues;
import org.lowess4j.Smoother;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.wrappers.RowResults;
import org.lowess4j.internal.wrappers.Smoothers;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;
import org.lowess4j.stored.StoredForm;

/**
 * Residual boosting: fit y, then in each round fit what is left and add a share η of it. It takes the bias out of a
 * wide span. Instances are immutable and thread-safe, and compare and serialize as {@link Lowess} does.
 */
public final class Boosting implements Smoother, Serializable {
    private static final long serialVersionUID = 1;

    /** None, since the stored form stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    private final Smoother smoother;
    private final int rounds;
    private final double eta;
    private final @Nullable EarlyStopping stopping;

    /** No record, since Kryo 4 cannot copy one. */
    private static final class EarlyStopping {
        final double validationFraction;
        final int patience;
        final long seed;

        EarlyStopping(double validationFraction, int patience, long seed) {
            this.validationFraction = validationFraction;
            this.patience = patience;
            this.seed = seed;
        }
    }

    private Boosting(Smoother smoother, int rounds, double eta, @Nullable EarlyStopping stopping) {
        if (Smoothers.isLogistic(smoother)) {
            throw BadArgumentException.of(
                    "boosting fits residuals, which a {logistic} model cannot take; leave one of them out");
        }
        this.smoother = smoother;
        this.rounds = rounds;
        this.eta = eta;
        this.stopping = stopping;
    }

    /**
     * {@return boosting with one round and η = 1, which is Tukey's twicing}
     *
     * @param smoother what each round fits
     */
    public static Boosting of(Smoother smoother) {
        return new Boosting(Checks.present("smoother", smoother), 1, 1, null);
    }

    /**
     * {@return a copy with another number of rounds}
     *
     * @param rounds the fits after the first, at least 0
     */
    public Boosting withRounds(int rounds) {
        return new Boosting(smoother, Checks.count("rounds", rounds, 0), eta, stopping);
    }

    /**
     * {@return a copy with another step size}
     *
     * @param eta positive, and usually at most 1
     */
    public Boosting withEta(double eta) {
        return new Boosting(smoother, rounds, Checks.positive("eta", eta), stopping);
    }

    /**
     * Makes the rounds an upper limit. Some of the rows given to {@code fit} are set aside to find the best number of
     * rounds, and then all rows are fitted with that many.
     *
     * @param validationFraction the share to set aside, strictly between 0 and 1
     * @param patience how many rounds without improvement end the search, at least 1
     * @param seed chooses the rows
     * @return a copy that stops early
     */
    public Boosting withEarlyStopping(double validationFraction, int patience, long seed) {
        return new Boosting(
                smoother,
                rounds,
                eta,
                new EarlyStopping(
                        Checks.probability("validationFraction", validationFraction),
                        Checks.atLeast("patience", patience, 1),
                        seed));
    }

    /** {@return what each round fits} */
    public Smoother base() {
        return smoother;
    }

    @Override
    public int dimensions() {
        return smoother.dimensions();
    }

    @Override
    public Set<Trait> traits() {
        return smoother.traits();
    }

    @Override
    public Boosting forOutcomes() {
        return new Boosting(smoother.forOutcomes(), rounds, eta, stopping);
    }

    @Override
    public MissingValues missingValues() {
        return smoother.missingValues();
    }

    @Override
    public BoostedFit fit(double[] x, double[] y) {
        return fit(Smoothers.check(smoother, x, y, null));
    }

    @Override
    public BoostedFit fit(double[] x, double[] y, double[] weights) {
        return fit(Smoothers.check(smoother, x, y, Checks.present("weights", weights)));
    }

    @Override
    public Diagnostics diagnose(double[] x, double[] y) {
        return diagnose(Smoothers.check(smoother, x, y, null));
    }

    @Override
    public Diagnostics diagnose(double[] x, double[] y, double[] weights) {
        return diagnose(Smoothers.check(smoother, x, y, Checks.present("weights", weights)));
    }

    private BoostedFit fit(Input input) {
        Boosting suited = input.hasOutcomes() ? forOutcomes() : this;
        return suited.boost(input, rows -> Smoothers.fit(suited.smoother, rows));
    }

    private Diagnostics diagnose(Input input) {
        Boosting suited = input.hasOutcomes() ? forOutcomes() : this;
        double[] x = input.x().clone();
        double[] robustness = RowResults.unweighed(input);
        BoostedFit fit = suited.boost(input, rows -> {
            Diagnostics first = Smoothers.diagnose(suited.smoother, rows.x(), rows.y(), rows.weights());
            Indexing.scatter(first.robustnessWeights(), 1, input.activeRows(), robustness, 0);
            return first.fit();
        });
        return new RowResults(fit, robustness::clone, out -> fit.predict(x, out));
    }

    /** {@code firstFit} fits y itself, at the rows that take part. */
    private BoostedFit boost(Input input, Function<Input, Curve> firstFit) {
        Input data = input.select(input.activeRows());
        List<Double> validationErrors = stopping == null ? List.of() : validate(data, stopping);
        int chosen = stopping == null ? rounds : validationErrors.indexOf(Collections.min(validationErrors));
        Running training = new Running(data);
        List<Curve> stages = new ArrayList<>(List.of(training.addStage(firstFit)));
        for (int round = 1; round <= chosen; round++) {
            stages.add(training.addStage());
        }
        return new BoostedFit(List.copyOf(stages), eta, training.errors, validationErrors, data, training.sum);
    }

    private List<Double> validate(Input data, EarlyStopping rule) {
        Split split = Split.random(data.size, rule.validationFraction, rule.seed);
        Running training = new Running(data.select(split.train));
        Running validation = new Running(data.select(split.test));
        for (int round = 0, best = 0; round <= rounds && round <= best + (long) rule.patience; round++) {
            validation.add(training.addStage().unrestricted().predict(validation.data.x()));
            best = validation.errors.get(round) < validation.errors.get(best) ? round : best;
        }
        return validation.errors;
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof Boosting that && describe().equals(that.describe());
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
        Description all = Description.of("Boosting")
                .and("base", smoother)
                .and("rounds", rounds)
                .and("eta", eta);
        return stopping == null
                ? all
                : all.and("validationFraction", stopping.validationFraction)
                        .and("patience", stopping.patience)
                        .and("seed", stopping.seed);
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
            Boosting boosting = of(stored.take("base", Smoother.class))
                    .withRounds(stored.count("rounds"))
                    .withEta(stored.number("eta"));
            return stored.has("patience")
                    ? boosting.withEarlyStopping(
                            stored.number("validationFraction"),
                            stored.count("patience"),
                            stored.take("seed", Long.class))
                    : boosting;
        }
    }

    /** The sum of the stages so far, at some rows. */
    private final class Running {
        private final Input data;
        private final double[] sum;
        private final List<Double> errors = new ArrayList<>();

        Running(Input data) {
            this.data = data;
            this.sum = new double[data.size];
        }

        Curve addStage() {
            return addStage(rows -> Smoothers.fit(smoother, rows));
        }

        Curve addStage(Function<Input, Curve> fit) {
            Workers.stopIfInterrupted();
            double[] residuals = new double[data.size];
            Arrays.setAll(residuals, i -> data.y()[i] - sum[i]);
            Curve stage = fit.apply(Smoothers.check(smoother, data.x(), residuals, data.weights()));
            // This saves a pass. Another smoother's fit may be of other rows, such as a sample.
            add(
                    smoother instanceof Lowess
                            ? ((LowessFit) stage).fitted()
                            : stage.unrestricted().predict(data.x()));
            return stage;
        }

        void add(double[] values) {
            Arithmetic.addScaled(errors.isEmpty() ? 1 : eta, values, sum, sum.length);
            errors.add(data.meanSquaredError(sum));
        }
    }
}
