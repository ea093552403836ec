package org.lowess4j.internal.seasons;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.diagnostics.Extent;
import org.lowess4j.internal.diagnostics.RobustnessChecks;
import org.lowess4j.internal.diagnostics.Warnings;
import org.lowess4j.internal.fit.Reweighing;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Progress;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Box;

/** One decomposition: for each period in turn, inner passes under the robustness that every estimator shares. */
public final class StlRun {
    private final StlSpec spec;
    private final double[] y;
    private final boolean[] present;
    private final InnerPass[] passes;
    private final double[] trend;
    private final double[] rest;
    private final double[] weights;
    private final double[][] seasonal;
    private final Progress progress;

    /** The positions that have a value. */
    private final int[] positions;

    private @Nullable Rows rows;
    private int current;
    private int refits;

    /**
     * The seasonal parts come in the order of the cycles. The weights are those of the last pass, and NaN where y is
     * missing.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Parts(double[] trend, double[][] seasonal, double[] weights, int refits, List<Warning> warnings) {}

    /** The caller has checked y, that the periods are not too long, and that each of their phases has a value. */
    public StlRun(StlSpec spec, double[] y) {
        this.spec = spec;
        this.y = y;
        this.present = new boolean[y.length];
        for (int i = 0; i < y.length; i++) {
            present[i] = !Double.isNaN(y[i]);
        }
        this.positions = Indexing.where(y.length, i -> present[i]);
        this.passes = spec.cycles().stream()
                .map(cycle -> new InnerPass(spec, cycle, present))
                .toArray(InnerPass[]::new);
        this.trend = new double[y.length];
        this.rest = passes.length == 1 ? y : new double[y.length];
        this.weights = new double[y.length];
        this.seasonal = new double[passes.length][y.length];
        this.progress = spec.shared().execution().progress();
    }

    /** Several periods are gone through twice. */
    public Parts run() {
        int turns = passes.length == 1 ? 1 : 2 * passes.length;
        progress.startFits((long) turns * (spec.shared().iterations() + 1L) * spec.innerPasses(), false);
        for (int turn = 0; turn < turns; turn++) {
            current = turn % passes.length;
            if (passes.length > 1) {
                leaveOutOtherSeasons();
            }
            Arrays.fill(trend, 0);
            if (spec.shared().iterations() == 0) {
                fit();
            } else {
                refits = runRobustly();
            }
        }
        for (int i = 0; i < y.length; i++) {
            weights[i] = !present[i] ? Double.NaN : refits == 0 ? 1 : weights[i];
        }
        progress.finish();
        return new Parts(trend, seasonal, weights, refits, warnings());
    }

    private void fit() {
        boolean reweighed = rows != null && rows.isReweighed();
        if (rows != null && reweighed) {
            Indexing.scatter(rows.weight(), 1, positions, weights, 0);
        }
        for (int pass = 0; pass < spec.innerPasses(); pass++) {
            Workers.stopIfInterrupted();
            passes[current].run(rest, reweighed ? weights : null, trend, seasonal[current]);
            progress.advance(1);
        }
    }

    private double[] fitted() {
        double[] fitted = new double[positions.length];
        double[] own = seasonal[current];
        for (int row = 0; row < fitted.length; row++) {
            fitted[row] = trend[positions[row]] + own[positions[row]];
        }
        return fitted;
    }

    private List<Warning> warnings() {
        Warnings found = new Warnings();
        Arrays.stream(passes).forEach(pass -> pass.checkWindows(found));
        double[] values = Indexing.gather(y, positions);
        Extent extent = new Extent(new Box(new double[1], new double[] {y.length}), values);
        extent.checkOvershoot(new double[][] {Indexing.evenlySpaced(0, y.length - 1, y.length)}, trend, found);
        if (rows != null) {
            // With several periods, the last turn's own y is what is left of the values.
            double[] stopped = refits < spec.shared().iterations() ? fitted() : null;
            if (stopped != null) {
                Arrays.setAll(stopped, row -> stopped[row] + (values[row] - rest[positions[row]]));
            }
            RobustnessChecks.check(values, stopped, rows.weight(), extent, found);
            spec.cycles().forEach(cycle -> checkCycles(cycle, found));
        }
        return found.list().stream().map(StlRun::withOwnRemedy).toList();
    }

    private static Warning withOwnRemedy(Warning warning) {
        return switch (warning.code()) {
            case SMALL_WINDOW ->
                warning.withRemedy(
                        "use a larger {seasonalWindow} or {trendWindow}, or with few cycles a periodic season");
            case TWO_VALUES -> warning.withRemedy("set {iterations} to 0");
            case OVERSHOOT -> warning.withRemedy("use a larger {trendWindow}, or set {trendDegree} to 0");
            default -> warning;
        };
    }

    private void checkCycles(Cycle cycle, Warnings found) {
        if (cycle.seasonalDegree() > 0
                && cycle.seasonalWindow() != Cycle.PERIODIC
                && Cycle.areFew(y.length, cycle.period())) {
            found.accept(Warning.of(
                    Warning.Code.FEW_CYCLES,
                    "with only " + y.length / cycle.period() + " whole cycles of " + cycle.period()
                            + " steps, robustness may blame an outlier on the wrong cycle"));
        }
    }

    private int runRobustly() {
        Rows own = rows == null
                ? new Rows(Arrays.stream(positions).asDoubleStream().toArray())
                : rows;
        rows = own;
        own.layout.gather(Indexing.gather(rest, positions), 0, own.y());
        Reweighing reweighing = new Reweighing(spec.shared(), own);

        do {
            fit();
        } while (reweighing.hasRefitsLeft() && reweighing.reweigh(fitted()));
        return reweighing.refits();
    }

    private void leaveOutOtherSeasons() {
        System.arraycopy(y, 0, rest, 0, y.length);
        for (int other = 0; other < passes.length; other++) {
            for (int i = 0; other != current && i < y.length; i++) {
                rest[i] -= seasonal[other][i];
            }
        }
    }
}
