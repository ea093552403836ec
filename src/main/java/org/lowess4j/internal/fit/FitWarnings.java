package org.lowess4j.internal.fit;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Variance;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;

/** The warnings of a {@link Fit}. Nothing here runs until somebody asks. Thread-safe. */
public final class FitWarnings {
    private static final int PROBED_PAIRS = 1 << 17, FEWEST_PROBES = 8;

    private final Fit fit;
    private final Rows rows;
    private final Extent extent;
    private @Nullable List<Warning> ofRows;
    private @Nullable List<Warning> ofNoise;

    FitWarnings(Fit fit) {
        this.fit = fit;
        this.rows = fit.engine.rows;
        this.extent = new Extent(rows.box(), fit.settings.model.logistic ? new double[] {0, 1} : rows.y());
    }

    /** About the fit itself, and its values at the rows, skipped ones included. */
    public synchronized List<Warning> ofRows() {
        if (ofRows == null) {
            Warnings found = new Warnings();
            WindowChecks.checkSize(fit.engine, found);
            RobustnessChecks.checkTwoValues(rows.y(), fit.robustness, extent, found);
            if (fit.refits < fit.settings.iterations()) {
                RobustnessChecks.checkEarlyStop(rows.y(), fit.inRowOrder(), fit.robustness, extent, found);
            }
            double[][] skipped = fit.skippedRows().points();
            if (fit.isOnDemand()) {
                probeForOvershoot(fit.places, found);
                probeForOvershoot(skipped, found);
            } else {
                extent.checkOvershoot(rows.columns(), fit.inRowOrder(), found);
                extent.checkOvershoot(skipped, fit.atSkippedRows().values(), found);
            }
            if (rows.dimensions == 1) {
                checkGaps(fit.engine.locate(skipped, true, Workers.ONE), found);
            }
            ofRows = found.list();
        }
        return ofRows;
    }

    /** About what a band assumes. */
    public synchronized List<Warning> ofNoise() {
        if (ofNoise == null) {
            Warnings found = new Warnings();
            NoiseChecks noise = new NoiseChecks(rows, rows.y(), fit.inRowOrder());
            if (fit.settings.variance == Variance.CONSTANT) {
                noise.checkSpread(found);
            }
            noise.checkCorrelation(fit.refits > 0, found);
            ofNoise = found.list();
        }
        return ofNoise;
    }

    /** Predicts, and reports what is wrong at these targets. */
    public double[] predict(double[] targets, Consumer<? super Warning> out) {
        Queries queries = fit.queries(targets);
        Pass pass = fit.at(queries.points(), false);
        if (rows.dimensions == 1) {
            checkGaps(pass.targets, out);
        }
        extent.checkOvershoot(queries.points(), pass.estimates.values(), out);
        return queries.restore(pass.estimates.values());
    }

    private void checkGaps(Targets targets, Consumer<? super Warning> out) {
        WindowChecks.checkGaps(targets.count(), j -> WindowChecks.isInGap(targets.windows(), j), out);
    }

    /** Looks at as many of the points as a moment allows. A user's model may cost anything, so it is left alone, and a logistic one cannot overshoot. */
    private void probeForOvershoot(double[][] points, Consumer<? super Warning> out) {
        if (!fit.settings.model.isCustom() && !fit.settings.model.logistic) {
            double[][] probes =
                    Indexing.evenlyAmong(points, Math.max(FEWEST_PROBES, PROBED_PAIRS / fit.engine.windowRows));
            extent.checkOvershoot(
                    probes, Pass.at(fit.engine, probes, Workers.ONE).values(), out);
        }
    }
}
