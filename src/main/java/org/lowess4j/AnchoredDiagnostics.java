package org.lowess4j;

import java.util.List;

/** An anchored fit with its results for each row, in the order given and as {@link LowessFit} defines them. */
public final class AnchoredDiagnostics {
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
    public AnchoredFit fit() {
        return fit;
    }

    /** {@return the curve at each row} */
    public double[] fitted() {
        return fitted.clone();
    }

    /** {@return y minus the fitted value} */
    public double[] residuals() {
        return residuals.clone();
    }

    /** {@return the robustness weights of the final fit} */
    public double[] robustnessWeights() {
        return robustnessWeights.clone();
    }

    /** {@return the fit's warnings, with gaps and overshoots judged at every row} */
    public List<Warning> warnings() {
        return warnings;
    }
}
