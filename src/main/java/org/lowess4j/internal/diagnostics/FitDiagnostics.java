package org.lowess4j.internal.diagnostics;

import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.bands.LogitErrors;
import org.lowess4j.internal.bands.Variances;
import org.lowess4j.internal.fit.Fit;

/** A fit, and beside it what it can tell of itself. Each part is made at its first request. Threads may share it. */
public final class FitDiagnostics {
    public final Fit fit;

    private @Nullable FitWarnings warnings;
    private @Nullable Variances variances;
    private @Nullable LogitErrors logitErrors;

    public FitDiagnostics(Fit fit) {
        this.fit = fit;
    }

    public synchronized FitWarnings warnings() {
        warnings = warnings == null ? new FitWarnings(fit) : warnings;
        return warnings;
    }

    public synchronized Variances variances() {
        variances = variances == null ? new Variances(fit) : variances;
        return variances;
    }

    public synchronized LogitErrors logitErrors() {
        logitErrors = logitErrors == null ? new LogitErrors(fit.curve) : logitErrors;
        return logitErrors;
    }
}
