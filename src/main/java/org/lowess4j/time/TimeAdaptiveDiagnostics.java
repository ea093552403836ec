package org.lowess4j.time;

/** A {@link TimeAdaptiveFit} with the robustness weights of its rows, which the fit itself does not keep. */
public final class TimeAdaptiveDiagnostics {
    private final TimeAdaptiveFit fit;
    private final double[] robustnessWeights;

    TimeAdaptiveDiagnostics(TimeAdaptiveFit fit, double[] robustnessWeights) {
        this.fit = fit;
        this.robustnessWeights = robustnessWeights;
    }

    /** {@return the curves} */
    public TimeAdaptiveFit fit() {
        return fit;
    }

    /**
     * {@return each row's weights in the fits of the dates that reach it, blended as their curves are; NaN if none
     * does}
     */
    public double[] robustnessWeights() {
        return robustnessWeights.clone();
    }
}
