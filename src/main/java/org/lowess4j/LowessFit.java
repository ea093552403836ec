package org.lowess4j;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.bands.ArrayBand;
import org.lowess4j.internal.bands.Margins;
import org.lowess4j.internal.bands.Variances;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.diagnostics.FitDiagnostics;
import org.lowess4j.internal.diagnostics.Warnings;
import org.lowess4j.internal.fit.Domain;
import org.lowess4j.internal.fit.Fit;
import org.lowess4j.internal.fit.FitSnapshot;
import org.lowess4j.internal.fit.Fitting;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Lazy;
import org.lowess4j.internal.tables.Landmarks;
import org.lowess4j.internal.wrappers.RowResults;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;
import org.lowess4j.stored.StoredForm;

/**
 * A finished {@link Lowess} fit. It keeps its own copy of the rows, is immutable, and may be shared by threads. Results
 * for rows come in the order given, with NaN for a row that has no x.
 *
 * <p>Without robustness iterations, the values at the rows are computed at the first request, and predictions never
 * need them. A custom model that fails then throws from that request.
 *
 * <p>Standard errors and all that follows from them are computed at the first request, in linear memory. They throw
 * {@link IllegalStateException} for a quantile or custom model, and where no residual degrees of freedom are left;
 * {@code org.lowess4j.uncertainty.Bootstrap} serves those. A logistic fit has standard errors and a confidence band
 * only. {@link Variance} says what a band allows for.
 *
 * <p>It is serializable if its local model is. <b>The stored form contains your rows</b>, with the options and the
 * robustness weights. It gives the same results without a refit: to the bit in the same release, and to rounding in
 * later ones.
 */
public final class LowessFit implements Curve, Serializable {
    private static final long serialVersionUID = 1;

    /** None, since the stored form stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    /** Plain values, which serializers that copy fields can carry. */
    private final FitSnapshot snapshot;

    private final boolean checksCorrelation;

    /** Null in such a copy, until it is first used. Threads that race make equal ones. */
    private transient @Nullable FitDiagnostics known;

    LowessFit(Fit fit) {
        this(new FitDiagnostics(fit), false);
    }

    private LowessFit(FitDiagnostics known, boolean checksCorrelation) {
        this.snapshot = new FitSnapshot(known.fit);
        this.checksCorrelation = checksCorrelation;
        this.known = known;
    }

    /** {@return the curve at each row, rows of weight 0 and rows without y included} */
    public double[] fitted() {
        return fit().fitted();
    }

    /** {@return y minus the fitted value; NaN for a row with a missing value} */
    public double[] residuals() {
        return fit().residuals();
    }

    /**
     * {@return the robustness weights of the final fit: 0 if rejected, 1 if never weighed, NaN if a value is missing}
     */
    public double[] robustnessWeights() {
        return fit().robustnessWeights();
    }

    /** {@return the local model's slope at each row, row-major for several predictors; 0 where it was dropped} */
    public double[] slopes() {
        return fit().slopes();
    }

    /** {@return the counts of rows, refits and degenerate targets, and the warnings, which the first call looks for} */
    public FitSummary summary() {
        return new FitSummary(
                fit().tally(),
                new Lazy<>(fit()::degeneracy),
                new Lazy<>(fit().curve::largestError),
                fit().isOnDemand(),
                warnings());
    }

    @Override
    public List<Warning> warnings() {
        Warnings found = new Warnings();
        beside().warnings().ofRows.get().forEach(found);
        if (checksCorrelation) {
            beside().warnings().ofSpan.get().forEach(found);
        }
        return found.list();
    }

    /**
     * Correlated rows mislead any choice of span by its errors, so an automatic span's fit is of this kind.
     *
     * @return the same fit, whose summary also warns of {@link Warning.Code#AUTOCORRELATION}
     */
    public LowessFit withAutocorrelationCheck() {
        return new LowessFit(beside(), true);
    }

    /** {@return the formulation that ran; never AUTO} */
    public Formulation formulation() {
        return fit().curve.engine.route().formulation;
    }

    /**
     * Makes the local fit at each target, with the final robustness weights, unless the options say otherwise outside
     * or between the rows. A value does not depend on the other targets: not by a bit in batches of up to 256, and only
     * by rounding in larger ones.
     */
    @Override
    public double predict(double target) {
        return fit().predict(target);
    }

    @Override
    public double[] predict(double[] targets) {
        return fit().predict(targets, fit().curve.domain());
    }

    @Override
    public double largestError() {
        return fit().curve.largestError();
    }

    @Override
    public double[] predict(double[] targets, Consumer<? super Warning> listener) {
        return beside().warnings().predict(targets, Checks.present("listener", listener));
    }

    /**
     * {@return as {@link #predict(double[])}, for targets that come as an array each}
     *
     * @param targets the predictors of each target
     */
    public double[] predictRows(double[][] targets) {
        return predict(Checks.flatten("targets", targets, fit().settings.dimensions()));
    }

    @Override
    public Curve unrestricted() {
        Domain everywhere = fit().curve.domain().unrestricted();
        return Landmarks.shapedLike(this, targets -> fit().predict(targets, everywhere));
    }

    @Override
    public OptionalDouble repeatsEvery() {
        return new Lowess(fit().settings).period();
    }

    /** It refuses several predictors. */
    @Override
    public double[] landmarks() {
        if (fit().settings.dimensions() > 1) {
            throw Checks.bad(
                    "dimensions",
                    fit().settings.dimensions(),
                    "1 for a table of the curve; keep the fit itself instead");
        }
        return Landmarks.of(fit().curve);
    }

    /**
     * {@return the local model's slope at each target, row-major for several predictors}
     *
     * @param targets the targets
     */
    public double[] slopes(double[] targets) {
        return fit().predictSlopes(targets);
    }

    /**
     * {@return the standard error of the curve at each target; approximate for a robust fit, and without the bias}
     *
     * @param targets the targets
     */
    public double[] standardErrors(double[] targets) {
        return fit().settings.model().logistic
                ? beside().logitErrors().band(targets, 0).get(0)
                : beside().variances().standardErrors(targets);
    }

    /**
     * {@return the pointwise band for the curve: value ± t × standard error, and by default wider on the side of the
     * bias. For a logistic model it is the like on the logit scale, without the bias}
     *
     * @param targets the targets
     * @param level the coverage, strictly between 0 and 1
     */
    public Band confidenceBand(double[] targets, double level) {
        Checks.probability("level", level);
        return fit().settings.model().logistic
                ? logitBand(targets, level)
                : band(targets, beside().variances().ofValues(targets), level);
    }

    /**
     * Where this band excludes 0, the curve is rising or falling beyond chance. Its center is
     * {@link #slopes(double[])}. Its errors and edges are NaN where the local model has no slope.
     *
     * @param targets the targets
     * @param level the coverage, strictly between 0 and 1
     * @return the pointwise band for the slope, per unit of x
     * @throws IllegalStateException unless this is a least-squares fit of one predictor
     */
    public Band slopeBand(double[] targets, double level) {
        Checks.probability("level", level);
        if (fit().settings.dimensions() > 1 || fit().settings.model().logistic) {
            throw new IllegalStateException(
                    "only a least-squares fit of one predictor has a band for its slope; use slopes for the values alone");
        }
        Variances.Slopes slopes = beside().variances().ofSlopes(targets);
        Warnings found = new Warnings();
        // For its warnings: a slope misleads at the targets where the value does.
        predict(targets, found);
        return band(slopes.values(), slopes.margins(), level, found);
    }

    /**
     * {@return the pointwise band for a new row of weight 1 at each target}
     *
     * @param targets the targets
     * @param level the coverage, strictly between 0 and 1
     */
    public Band predictionBand(double[] targets, double level) {
        return predictionBand(
                targets,
                Indexing.filled(Checks.points("targets", targets, fit().settings.dimensions()), 1),
                level);
    }

    /**
     * {@return the pointwise band for a new row at each target, whose variance is σ² / weight}
     *
     * @param targets the targets
     * @param weights the positive prior weight of each new row
     * @param level the coverage, strictly between 0 and 1
     */
    public Band predictionBand(double[] targets, double[] weights, double level) {
        Checks.probability("level", level);
        Checks.length(
                "weights",
                weights,
                Checks.points("targets", targets, fit().settings.dimensions()),
                "one for each target");
        for (int j = 0; j < weights.length; j++) {
            if (!(weights[j] > 0 && weights[j] <= Double.MAX_VALUE)) {
                throw Checks.bad("weights", j, weights[j], "positive and finite");
            }
        }
        return band(targets, beside().variances().ofNewRows(targets, weights), level);
    }

    /**
     * {@return σ, the estimated standard deviation of a row of weight 1; one for all rows, whatever the
     * {@link Variance}}
     */
    public double residualStandardDeviation() {
        return beside().variances().deviation();
    }

    /** {@return the share of each row's own y in its fitted value, leaving robustness aside} */
    public double[] leverages() {
        return beside().variances().leverages();
    }

    /** {@return the sum of the leverages, which counts how many parameters the curve is worth} */
    public double effectiveDegreesOfFreedom() {
        return beside().variances().trace;
    }

    /**
     * {@return the degrees of freedom behind the bands' t quantile; fewer under the correlated variance, and at most
     * these by default}
     */
    public double residualDegreesOfFreedom() {
        return beside().variances().residualFreedom;
    }

    Diagnostics diagnostics() {
        return new RowResults(this, this::robustnessWeights, beside().warnings()::fitted);
    }

    private Band logitBand(double[] targets, double level) {
        List<double[]> parts = beside().logitErrors()
                .band(targets, new NormalDistribution(null, 0, 1).inverseCumulativeProbability((1 + level) / 2));
        Warnings found = new Warnings();
        double[] center = predict(targets, found);
        double[] lower = parts.get(1);
        double[] upper = parts.get(2);
        // Under a tolerance the curve and its logit are interpolated apart.
        Arrays.setAll(lower, j -> Math.min(lower[j], center[j]));
        Arrays.setAll(upper, j -> Math.max(upper[j], center[j]));
        warnings().forEach(found);
        return new ArrayBand(center, parts.get(0), lower, upper, level, found.list());
    }

    private Band band(double[] targets, Margins margins, double level) {
        Warnings found = new Warnings();
        return band(predict(targets, found), margins, level, found);
    }

    private Band band(double[] center, Margins margins, double level, Warnings found) {
        warnings().forEach(found);
        beside().warnings().ofBand.get().forEach(found);
        double[][] edges = margins.edges(center, level);
        return new ArrayBand(center, margins.errors(), edges[0], edges[1], level, found.list());
    }

    private Fit fit() {
        return beside().fit;
    }

    private FitDiagnostics beside() {
        FitDiagnostics found = known;
        if (found == null) {
            found = new FitDiagnostics(snapshot.restore());
            known = found;
        }
        return found;
    }

    private Description describe() {
        Input rows = fit().input();
        return Description.of("LowessFit")
                .and("options", new Lowess(fit().settings))
                .and("x", rows.x())
                .and("y", rows.y())
                .and("weights", rows.weights())
                .and("robustness", robustnessWeights())
                .and("refits", fit().refits)
                .and("checksCorrelation", checksCorrelation);
    }

    /**
     * {@return the stored form}
     *
     * @throws NotSerializableException if the local model is not serializable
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
            Settings settings = stored.take("options", Lowess.class).settings;
            Input rows = settings.check(
                    stored.numbers("x"), stored.numbers("y"), stored.has("weights") ? stored.numbers("weights") : null);
            return new LowessFit(
                    new FitDiagnostics(
                            Fitting.restore(settings, rows, stored.numbers("robustness"), stored.count("refits"))),
                    stored.flag("checksCorrelation"));
        }
    }
}
