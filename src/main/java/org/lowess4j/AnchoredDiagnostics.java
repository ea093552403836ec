package org.lowess4j;

import java.util.List;

/** An anchored fit with its results for each row, in the order given and as {@link LowessFit} defines them. */
public final class AnchoredDiagnostics implements Diagnostics {
    private final AnchoredFit fit;
    private final double[] fitted;
    private final double[] residuals;
    private final double[] robustnessWeights;
    private final List<Warning> warnings;

    AnchoredDiagnostics(
            AnchoredFit fit, double[] fitted, double[] residuals, double[] robustnessWeights, List<Warning> warnings) {
        this.fit = fit;
        this.fitted = fitted;
        this.residuals = residuals;
        this.robustnessWeights = robustnessWeights;
        this.warnings = warnings;
    }

    /** {@return the curve, which does not refer back to these rows} */
    @Override
    public AnchoredFit fit() {
        return fit;
    }

    @Override
    public double[] fitted() {
        return fitted.clone();
    }

    /** {@return y minus the fitted value} */
    public double[] residuals() {
        return residuals.clone();
    }

    @Override
    public double[] robustnessWeights() {
        return robustnessWeights.clone();
    }

    @Override
    public List<Warning> warnings() {
        return warnings;
    }
}
