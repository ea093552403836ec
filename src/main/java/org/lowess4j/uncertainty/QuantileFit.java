package org.lowess4j.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.lowess4j.Curve;
import org.lowess4j.Warning;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.wrappers.Members;

/** The fitted curves of {@link QuantileCurves}, in the order in which the quantiles were given. Immutable. */
public final class QuantileFit {
    private final double[] quantiles;
    private final List<Curve> curves;
    private final boolean rearranged;
    private final Execution execution;

    QuantileFit(double[] quantiles, List<Curve> curves, boolean rearranged, Execution execution) {
        this.quantiles = quantiles;
        this.curves = curves;
        this.rearranged = rearranged;
        this.execution = execution;
    }

    /** {@return the quantiles} */
    public double[] quantiles() {
        return quantiles.clone();
    }

    /** {@return each quantile's own curve, before any rearrangement} */
    public List<Curve> curves() {
        return curves;
    }

    /**
     * {@return for each quantile, its values at the targets}
     *
     * @param targets the targets
     */
    public List<double[]> predict(double[] targets) {
        return predictEach(targets, i -> curves.get(i).predict(targets));
    }

    /**
     * {@return for each quantile, its values at the targets}
     *
     * @param targets the targets
     * @param listener gets what any curve warns of at these targets, at most once for each code
     */
    public List<double[]> predict(double[] targets, Consumer<? super Warning> listener) {
        Members members = new Members(curves);
        List<double[]> values = predictEach(targets, i -> members.predict(i, targets));
        members.report(listener);
        return values;
    }

    /** {@return what any of the curves warns of, at most one of each code} */
    public List<Warning> warnings() {
        return Members.warningsOf(curves);
    }

    private List<double[]> predictEach(double[] targets, IntFunction<double[]> valuesOfCurve) {
        List<double[]> values = Workers.predicting(
                Checks.present("targets", targets).length, () -> execution.map(curves.size(), valuesOfCurve));
        int[] rising = IndexSort.sort(quantiles.clone());
        double[] atTarget = new double[rising.length];
        for (int j = 0; rearranged && j < values.get(0).length; j++) {
            for (int i = 0; i < rising.length; i++) {
                atTarget[i] = values.get(i)[j];
            }
            Arrays.sort(atTarget);
            for (int i = 0; i < rising.length; i++) {
                values.get(rising[i])[j] = atTarget[i];
            }
        }
        return values;
    }
}
