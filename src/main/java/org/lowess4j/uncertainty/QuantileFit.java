package org.lowess4j.uncertainty;

import java.util.Arrays;
import java.util.List;
import org.lowess4j.Curve;
import org.lowess4j.internal.order.IndexSort;
import org.lowess4j.internal.parallel.Execution;
import org.lowess4j.internal.parallel.Workers;

/** The fitted curves of {@link QuantileCurves}, in the order in which the quantiles were given. Immutable. */
public final class QuantileFit {
    private final double[] quantiles;
    private final List<Curve> curves;
    private final boolean rearranged;
    private final Workers workers;

    QuantileFit(double[] quantiles, List<Curve> curves, boolean rearranged, Workers workers) {
        this.quantiles = quantiles;
        this.curves = curves;
        this.rearranged = rearranged;
        this.workers = workers;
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
        List<double[]> values = new Execution(workers, null)
                .map(curves.size(), i -> curves.get(i).predict(targets));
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
