package org.lowess4j;

import java.util.List;
import java.util.stream.Collectors;
import org.lowess4j.internal.fit.Degeneracy;
import org.lowess4j.internal.fit.Tally;
import org.lowess4j.internal.support.Lazy;

/**
 * What happened in a fit. Targets are the rows that took part, or the anchors, in the final pass. A fit without
 * iterations finds its values at the rows on demand, and only the counts of targets demand them.
 */
public final class FitSummary {
    private final Tally tally;
    private final Lazy<Degeneracy> degeneracy;
    private final Lazy<Double> largestError;
    private final boolean onDemand;
    private final List<Warning> warnings;

    FitSummary(
            Tally tally,
            Lazy<Degeneracy> degeneracy,
            Lazy<Double> largestError,
            boolean onDemand,
            List<Warning> warnings) {
        this.degeneracy = degeneracy;
        this.largestError = largestError;
        this.onDemand = onDemand;
        this.tally = tally;
        this.warnings = warnings;
    }

    /**
     * Lists what may mislead in the fit and its values at the rows. Where those are found on demand, it looks at a
     * sample of them, and at none for a custom model. Other targets are judged by {@link Curve#predict(double[],
     * java.util.function.Consumer)}, and a band by {@link Band#warnings()}.
     *
     * @return at most one warning of each code, in their order; none for ordinary data
     */
    public List<Warning> warnings() {
        return warnings;
    }

    /** {@return the rows that took part} */
    public int rowsUsed() {
        return tally.rowsUsed();
    }

    /** {@return the rows with weight 0 or a missing value} */
    public int rowsSkipped() {
        return tally.rowsSkipped();
    }

    /** {@return the rows that took part and ended with robustness weight 0} */
    public int rowsRejected() {
        return tally.rowsRejected();
    }

    /** {@return the refits that ran, which are fewer than asked for if the fit became exact} */
    public int iterations() {
        return tally.iterations();
    }

    /** {@return the targets that needed any of the three degenerate rules} */
    public int degenerateTargets() {
        return degeneracy.get().any();
    }

    /** {@return the targets with no row in the kernel's reach, where the nearest rows stood in} */
    public int targetsOnNearestRows() {
        return degeneracy.get().nearestRows();
    }

    /** {@return the targets whose rows were all rejected, where robustness was left out} */
    public int targetsWithoutRobustness() {
        return degeneracy.get().withoutRobustness();
    }

    /**
     * {@return the targets whose rows could not determine every coefficient, or were a sliver that got a lower degree}
     */
    public int targetsWithDroppedColumn() {
        return degeneracy.get().columnDropped();
    }

    /**
     * Says how far a fit under a {@linkplain Lowess#withTolerance tolerance} is off. The probes are a sample, and the
     * error elsewhere can be some times larger.
     *
     * @return the largest difference from an exact local fit that a probe saw, in the units of y; 0 if all values are
     *     exact
     */
    public double largestError() {
        return largestError.get();
    }

    @Override
    public String toString() {
        return rowsUsed() + " rows used, " + rowsSkipped() + " skipped, " + rowsRejected() + " rejected; "
                + iterations() + " iterations" + (onDemand ? "" : "; " + degenerateTargets() + " degenerate targets")
                + warnings.stream()
                        .map(warning -> "; warning: " + warning.code().label())
                        .collect(Collectors.joining());
    }
}
