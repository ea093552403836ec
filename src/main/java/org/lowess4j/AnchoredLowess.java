package org.lowess4j;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.anchored.AnchoredRun;
import org.lowess4j.internal.diagnostics.Warnings;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;

/**
 * LOWESS that fits its local model at a few anchors only, and blends the anchors' lines: moepy's estimator. The result
 * is a small table of coefficients, which is cheap to keep and to evaluate. A pass costs anchors × neighbors, or for
 * least squares with hundreds of anchors about anchors + rows. Instances are immutable and thread-safe, and compare and
 * serialize as {@link Lowess} does.
 */
public final class AnchoredLowess implements Smoother, Serializable {
    private static final long serialVersionUID = 1;

    /** All other options. */
    private final Lowess lowess;

    /** Where to fit. */
    private final Anchors anchors;

    private AnchoredLowess(Lowess lowess, Anchors anchors) {
        this.lowess = lowess;
        this.anchors = anchors;
    }

    /**
     * {@return the anchored form of a smoother}
     *
     * @param lowess all other options, for one predictor; here a span is rounded up to whole rows
     * @param anchors where to fit
     */
    public static AnchoredLowess of(Lowess lowess, Anchors anchors) {
        if (Checks.present("lowess", lowess).dimensions() != 1) {
            throw Checks.bad(
                    "dimensions", lowess.dimensions(), "1 with {anchors}; leave those out for several predictors");
        }
        if (lowess.settings.formulation() == Formulation.MOMENTS) {
            throw Checks.bad("formulation", "{MOMENTS}", "another with {anchors}, such as {AUTO}");
        }
        if (lowess.settings.model().logistic) {
            throw BadArgumentException.of(
                    "blended lines can leave [0, 1], so {anchors} rule out a {logistic} model; leave them out, since it is quick without them");
        }
        if (lowess.period().isPresent()) {
            throw BadArgumentException.of("{anchors} lie along a line, so they rule out a {period}; leave them out");
        }
        return new AnchoredLowess(lowess, Checks.present("anchors", anchors));
    }

    /**
     * {@return a copy that fits another model at each anchor, and blends its value and slope}
     *
     * @param model a built-in model, or your own
     */
    public AnchoredLowess withLocalModel(LocalModel model) {
        return of(lowess.withLocalModel(model), anchors);
    }

    /** {@return all options but the anchors} */
    public Lowess lowess() {
        return lowess;
    }

    /** {@return where it fits} */
    public Anchors anchors() {
        return anchors;
    }

    @Override
    public AnchoredLowess forOutcomes() {
        return of(lowess.forOutcomes(), anchors);
    }

    @Override
    public MissingValues missingValues() {
        return lowess.missingValues();
    }

    @Override
    public AnchoredFit fit(double[] x, double[] y) {
        return new AnchoredFit(start(x, y, null).run());
    }

    @Override
    public AnchoredFit fit(double[] x, double[] y, double[] weights) {
        return new AnchoredFit(start(x, y, Checks.present("weights", weights)).run());
    }

    @Override
    public AnchoredDiagnostics diagnose(double[] x, double[] y) {
        return diagnose(start(x, y, null));
    }

    @Override
    public AnchoredDiagnostics diagnose(double[] x, double[] y, double[] weights) {
        return diagnose(start(x, y, Checks.present("weights", weights)));
    }

    /**
     * Computes how each row is shared among the anchors, before prior and robustness weights multiply that.
     *
     * @param x the rows that take part
     * @return the anchors × rows matrix, row-major; a column adds up to 1, or to 0 if no anchor reaches that row
     */
    public double[] loadingWeights(double[] x) {
        return start(x, new double[Checks.present("x", x).length], null).loadingWeights();
    }

    @Override
    @SuppressWarnings("exports")
    public boolean equals(@Nullable Object other) {
        return other instanceof AnchoredLowess that && describe().equals(that.describe());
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
        return Description.of("AnchoredLowess").and("lowess", lowess).and("anchors", anchors);
    }

    /**
     * {@return the stored form}
     *
     * @throws NotSerializableException if the local model is not serializable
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

    private AnchoredRun start(double[] x, double[] y, double @Nullable [] weights) {
        return new AnchoredRun(lowess.settings, lowess.settings.check(x, y, weights), anchors::place);
    }

    private AnchoredDiagnostics diagnose(AnchoredRun run) {
        AnchoredFit fit = new AnchoredFit(run.run());
        Warnings found = new Warnings();
        List<double[]> results = run.rowResults((points, values) -> fit.check(points, values, found));
        fit.warnings().forEach(found);
        return new AnchoredDiagnostics(fit, results.get(0), results.get(1), results.get(2), found.list());
    }
}
