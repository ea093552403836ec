package org.lowess4j.tuning;

import java.util.Arrays;
import java.util.List;
import org.lowess4j.Warning;

/** How a candidate did in cross-validation. Immutable. */
public final class Score {
    private final Candidate candidate;
    private final double[] foldErrors;
    private final List<Warning> warnings;

    Score(Candidate candidate, double[] foldErrors, List<Warning> warnings) {
        this.warnings = warnings;
        this.candidate = candidate;
        this.foldErrors = foldErrors;
    }

    /** {@return what was scored} */
    public Candidate candidate() {
        return candidate;
    }

    /** {@return the mean of the folds' errors} */
    public double meanSquaredError() {
        return Arrays.stream(foldErrors).sum() / foldErrors.length;
    }

    /** {@return each fold's mean squared error, weighted by any prior weights} */
    public double[] foldErrors() {
        return foldErrors.clone();
    }

    /** {@return what the fit for the first fold warns of} */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return candidate + ": " + meanSquaredError();
    }
}
