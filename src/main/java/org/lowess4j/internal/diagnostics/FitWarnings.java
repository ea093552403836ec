package org.lowess4j.internal.diagnostics;

import java.util.List;
import java.util.function.Consumer;
import org.lowess4j.Variance;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.data.Targets;
import org.lowess4j.internal.engine.Pass;
import org.lowess4j.internal.fit.Fit;
import org.lowess4j.internal.fit.Queries;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Lazy;
import org.lowess4j.internal.support.Workers;

/** The warnings of a {@link Fit}. Nothing here runs until somebody asks. Thread-safe. */
public final class FitWarnings {
    // Chosen: a fit on demand is probed for about a millisecond, and always at a few rows.
    private static final int PROBED_PAIRS = 1 << 17;
    private static final int FEWEST_PROBES = 8;

    private final Fit fit;
    private final Rows rows;
    private final Extent extent;

    /** About the fit itself and its values at the rows, skipped ones included. */
    public final Lazy<List<Warning>> ofRows = new Lazy<>(this::checkRows);

    // About what an automatic span assumes, and about what a band does.
    public final Lazy<List<Warning>> ofSpan = new Lazy<>(this::checkSpan);
    public final Lazy<List<Warning>> ofBand = new Lazy<>(this::checkBand);

    FitWarnings(Fit fit) {
        this.fit = fit;
        this.rows = fit.rows;
        this.extent = new Extent(rows.layout.box(), fit.settings.model().logistic ? new double[] {0, 1} : rows.y());
    }

    private List<Warning> checkRows() {
        Warnings found = new Warnings();
        WindowChecks.checkSize(fit.curve.engine, found);
        double[] stopped = fit.refits < fit.curve.iterations() ? fit.values.inRowOrder() : null;
        RobustnessChecks.check(rows.y(), stopped, fit.robustness(), extent, found);
        if (fit.refits > 0 && fit.settings.model().isLeastSquares()) {
            RobustnessChecks.checkSkew(rows.y(), fit.values.inRowOrder(), extent, found);
        }
        double[][] skipped = fit.values.skippedRows().points();
        if (fit.isOnDemand()) {
            probeForOvershoot(fit.curve.places(), found);
            probeForOvershoot(skipped, found);
        } else {
            checkOvershootAtRows(found);
        }
        if (rows.dimensions == 1) {
            checkGaps(fit.curve.engine.locate(skipped, true, Workers.ONE), found);
        }
        return found.list();
    }

    private List<Warning> checkSpan() {
        Warnings found = new Warnings();
        noise().checkCorrelation(fit.refits > 0, "an automatic span too small", "choose {span} yourself", found);
        return found.list();
    }

    private List<Warning> checkBand() {
        Variance variance = fit.settings.variance();
        if (variance == Variance.AUTO) {
            return List.of();
        }
        Warnings found = new Warnings();
        NoiseChecks noise = noise();
        if (variance != Variance.LOCAL) {
            noise.checkSpread(found);
        }
        if (variance != Variance.CORRELATED) {
            noise.checkCorrelation(fit.refits > 0, "this band too narrow", "use the default {variance}", found);
        }
        return found.list();
    }

    private NoiseChecks noise() {
        return new NoiseChecks(rows, rows.y(), fit.values.inRowOrder());
    }

    /** The fitted values. Where they are found on demand, {@link #ofRows} has seen only some of them. */
    public double[] fitted(Consumer<? super Warning> out) {
        double[] fitted = fit.fitted();
        if (fit.isOnDemand()) {
            checkOvershootAtRows(out);
        }
        return fitted;
    }

    private void checkOvershootAtRows(Consumer<? super Warning> out) {
        extent.checkOvershoot(rows.layout.columns(), fit.values.inRowOrder(), out);
        extent.checkOvershoot(
                fit.values.skippedRows().points(), fit.values.atSkippedRows().values(), out);
    }

    /** Predicts, and reports what is wrong at these targets. */
    public double[] predict(double[] targets, Consumer<? super Warning> out) {
        Queries queries = fit.curve.queries(targets);
        Pass pass = fit.curve.at(queries.points(), false);
        if (rows.dimensions == 1) {
            checkGaps(pass.targets, out);
        }
        extent.checkOvershoot(queries.points(), pass.estimates.values(), out);
        return queries.restore(pass.estimates.values());
    }

    private void checkGaps(Targets targets, Consumer<? super Warning> out) {
        WindowChecks.checkGaps(targets.count(), j -> WindowChecks.isInGap(targets.windows(), j), out);
    }

    /**
     * Looks at as many of the points as a moment allows. A user's model may cost anything, so it is left alone, and a
     * logistic one cannot overshoot.
     */
    private void probeForOvershoot(double[][] points, Consumer<? super Warning> out) {
        if (!fit.settings.model().isCustom() && !fit.settings.model().logistic) {
            double[][] probes =
                    Indexing.evenlyAmong(points, Math.max(FEWEST_PROBES, PROBED_PAIRS / fit.curve.engine.windowRows()));
            extent.checkOvershoot(
                    probes, Pass.at(fit.curve.engine, probes, Workers.ONE).values(), out);
        }
    }
}
