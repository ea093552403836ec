package org.lowess4j.internal.fit;

/**
 * What a {@link Fit} follows from, as plain values that serializers which copy fields can carry. It shares the fit's
 * arrays.
 */
public final class FitSnapshot {
    private final Settings settings;
    private final InputOrder order;
    private final double[] robustness;
    private final int refits;

    public FitSnapshot(Fit fit) {
        this.settings = fit.settings;
        this.order = fit.order;
        this.robustness = fit.robustness();
        this.refits = fit.refits;
    }

    public Fit restore() {
        return Fitting.restore(
                settings, order.input(settings.missingValues()), order.restoreWith(robustness, 1), refits);
    }
}
