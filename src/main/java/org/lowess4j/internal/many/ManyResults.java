package org.lowess4j.internal.many;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Curve;
import org.lowess4j.Diagnostics;
import org.lowess4j.Smoother;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.diagnostics.Extent;
import org.lowess4j.internal.diagnostics.RobustnessChecks;
import org.lowess4j.internal.diagnostics.Warnings;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Lazy;
import org.lowess4j.internal.windows.Box;
import org.lowess4j.internal.wrappers.Smoothers;

/**
 * The diagnostics of many y on the same x. Lanes give only values, which mostly rule out every warning. The rest waits
 * for a series' own fit.
 */
public final class ManyResults {
    private final Settings settings;
    private final Smoother alone;

    /** With a constant y, under which a window is small if it is under any. */
    private final Input rows;

    private final int[] active;
    private final double[][] columns;
    private final Box range;
    private final Lazy<Boolean> windowsMayWarn;

    private ManyResults(Settings settings, Smoother alone, double[] x, double[] weights) {
        this.settings = settings;
        this.alone = alone;
        this.rows = settings.check(x, new double[x.length / settings.dimensions()], weights);
        this.active = rows.activeRows();
        this.columns = rows.columns();
        this.range = Box.around(Indexing.columns(x, rows.dimensions, active), 0, active.length);
        this.windowsMayWarn =
                new Lazy<>(() -> !Smoothers.fit(alone, rows).warnings().isEmpty());
    }

    /** {@code alone} fits one series under the same settings. */
    public static List<Diagnostics> of(
            Settings settings, Smoother alone, double[] x, double[][] series, double[] weights) {
        double[][] inLanes = ManySeries.smoothInLanes(settings, x, series, weights);
        ManyResults all = new ManyResults(settings, alone, x.clone(), weights.clone());
        return IntStream.range(0, series.length)
                .<Diagnostics>mapToObj(s -> all.new One(series[s].clone(), inLanes[s]))
                .toList();
    }

    private boolean mayWarn(double[] y, double[] fitted) {
        double[] used = Indexing.gather(y, active);
        Extent extent = new Extent(range, used);
        Warnings overshoot = new Warnings();
        extent.checkOvershoot(columns, fitted, overshoot);
        return windowsMayWarn.get()
                || !overshoot.list().isEmpty()
                || (settings.iterations() > 0
                        && RobustnessChecks.mayWarn(
                                used, Indexing.gather(fitted, active), settings.scaleQuantile(), extent));
    }

    private final class One implements Diagnostics {
        private final double[] y;
        private final double @Nullable [] inLane;
        private final Lazy<Diagnostics> own;

        One(double[] y, double @Nullable [] inLane) {
            this.y = y;
            this.inLane = inLane;
            this.own = new Lazy<>(() -> Smoothers.diagnose(alone, rows.x(), y, rows.weights()));
        }

        @Override
        public Curve fit() {
            return own.get().fit();
        }

        @Override
        public double[] fitted() {
            return inLane == null ? own.get().fitted() : inLane.clone();
        }

        @Override
        public double[] robustnessWeights() {
            return own.get().robustnessWeights();
        }

        @Override
        public List<Warning> warnings() {
            return inLane == null || mayWarn(y, inLane) ? own.get().warnings() : List.of();
        }
    }
}
