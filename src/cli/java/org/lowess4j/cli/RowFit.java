package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lowess4j.AnchoredDiagnostics;
import org.lowess4j.AnchoredFit;
import org.lowess4j.AnchoredLowess;
import org.lowess4j.Curve;
import org.lowess4j.LowessFit;
import org.lowess4j.MissingValues;
import org.lowess4j.Monotone;
import org.lowess4j.MonotoneFit;
import org.lowess4j.Smoother;
import org.lowess4j.Trailing;
import org.lowess4j.TrailingFit;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.fit.Extent;
import org.lowess4j.internal.fit.Smoothers;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Search;
import org.lowess4j.tuning.Boosting;

/** Any smoother's curve together with the robustness weights of its rows, which not every curve keeps. */
final class RowFit implements Curve {
    final Curve curve;
    final double[] robustness;

    /** The fits that the curve is made of. */
    private final List<Curve> parts;

    /** The values at the rows; it reports what the curve's own warnings may leave out there. */
    private final Function<Consumer<Warning>, double[]> fitted;

    private RowFit(Curve curve, List<Curve> parts, double[] robustness, Function<Consumer<Warning>, double[]> fitted) {
        this.curve = curve;
        this.parts = parts;
        this.robustness = robustness;
        this.fitted = fitted;
    }

    static RowFit of(Smoother smoother, Group group) {
        return group.call((x, y) -> of(smoother, x, y, null), (x, y, weights) -> of(smoother, x, y, weights));
    }

    static RowFit of(Smoother smoother, double[] x, double[] y, double @Nullable [] weights) {
        if (smoother instanceof AnchoredLowess anchored) {
            AnchoredDiagnostics rows = weights == null ? anchored.diagnose(x, y) : anchored.diagnose(x, y, weights);
            return new RowFit(rows.fit(), List.of(rows.fit()), rows.robustnessWeights(), listener -> {
                rows.warnings().forEach(listener);
                return rows.fitted();
            });
        }
        if (smoother instanceof Boosting boosting) {
            return boosted(boosting, x, y, weights);
        }
        if (smoother instanceof Monotone monotone) {
            return monotone(monotone, Smoothers.check(smoother, x, y, weights));
        }
        if (smoother instanceof Trailing trailing) {
            return trailing(trailing, Smoothers.check(smoother, x, y, weights));
        }
        LowessFit fit = (LowessFit) (weights == null ? smoother.fit(x, y) : smoother.fit(x, y, weights));
        return new RowFit(
                fit,
                List.of(fit),
                fit.robustnessWeights(),
                listener -> checked(fit.fitted(), smoother, Smoothers.check(smoother, x, y, weights), listener));
    }

    private static double[] checked(double[] fitted, Smoother smoother, Input all, Consumer<Warning> listener) {
        if (!Smoothers.isLogistic(smoother)) {
            Extent.of(all).checkOvershoot(all.columns(), fitted, listener);
        }
        return fitted;
    }

    private static RowFit monotone(Monotone monotone, Input all) {
        RowFit free = of(monotone.base(), all.x(), all.y(), all.weights());
        MonotoneFit fit =
                (MonotoneFit) Smoothers.fit(monotone.withBase(like(monotone.base(), rows -> free.curve)), all);
        return new RowFit(fit, free.parts, free.robustness, listener -> fit.fitted());
    }

    /** A row has weights in many fits. The one that counts is that of the fit as of its own x. */
    private static RowFit trailing(Trailing trailing, Input all) {
        int[] order = all.activeRows();
        double[] sorted = Indexing.gather(all.x(), order), robustness = unweighed(all);
        IndexSort.sort(sorted, order);
        Smoother noting = like(trailing.base(), rows -> {
            RowFit latest = of(trailing.base(), rows.x(), rows.y(), rows.weights());
            double now = rows.x()[rows.size - 1];
            int start = Search.firstAbove(sorted, 0, sorted.length, now, 0) - rows.size;
            for (int i = rows.size - 1; i >= 0 && rows.x()[i] == now; i--) {
                robustness[order[start + i]] = latest.robustness[i];
            }
            return latest.curve;
        });
        double[] fitted = ((TrailingFit) Smoothers.fit(trailing.withBase(noting), all)).fitted();
        return new RowFit(
                Smoothers.fit(trailing, all),
                List.of(),
                robustness,
                listener -> checked(fitted, trailing.base(), all, listener));
    }

    private static double[] unweighed(Input all) {
        double[] robustness = new double[all.size];
        Arrays.setAll(
                robustness, row -> all.hasX(row) && !Double.isNaN(all.y()[row] + all.weight(row)) ? 1 : Double.NaN);
        return robustness;
    }

    /** A boosted curve has weights in every round. Those of its first fit are the ones that judge y itself. */
    private static RowFit boosted(Boosting boosting, double[] x, double[] y, double @Nullable [] weights) {
        Input all = Smoothers.check(boosting, x, y, weights);
        List<Curve> stages = new ArrayList<>();
        Smoother base = (all.hasOutcomes() ? boosting.forOutcomes() : boosting).base();
        Curve curve = Smoothers.fit(
                boosting.withBase(like(base, rows -> {
                    Curve stage =
                            stages.isEmpty() ? of(base, rows.x(), rows.y(), rows.weights()) : Smoothers.fit(base, rows);
                    stages.add(stage);
                    return stage instanceof RowFit first ? first.curve : stage;
                })),
                all);
        double[] robustness = unweighed(all);
        Indexing.scatter(((RowFit) stages.get(0)).robustness, 1, all.activeRows(), robustness, 0);
        return new RowFit(curve, stages, robustness, listener -> curve.predict(x, listener));
    }

    /** The same smoother, whose curves are of this class. */
    static Smoother keepingRobustness(Smoother base) {
        return like(base, rows -> of(base, rows.x(), rows.y(), rows.weights()));
    }

    private static Smoother like(Smoother base, Function<Input, Curve> fit) {
        return new Smoother() {
            @Override
            public Curve fit(double[] x, double[] y) {
                return fit.apply(Smoothers.check(base, x, y, null));
            }

            @Override
            public Curve fit(double[] x, double[] y, double[] weights) {
                return fit.apply(Smoothers.check(base, x, y, weights));
            }

            @Override
            public int dimensions() {
                return base.dimensions();
            }

            @Override
            public Set<Trait> traits() {
                return base.traits();
            }

            @Override
            public MissingValues missingValues() {
                return base.missingValues();
            }
        };
    }

    /** The first fit that the curve is made of. */
    Curve first() {
        return parts.get(0);
    }

    /** Fills in a result's robustness weights and warnings, and its fit at the rows or targets. */
    void report(Result result) {
        result.robustness = robustness;
        result.addFit(result.keys == null ? fitted.apply(result.warnings) : predict(result.targets(), result.warnings));
        warnings().forEach(result.warnings);
        result.largestError = largestError(parts);
    }

    /** The largest error that a probe saw in any of these fits; 0 without a tolerance. */
    static double largestError(List<Curve> fits) {
        return fits.stream()
                .mapToDouble(fit -> {
                    if (fit instanceof RowFit rows) {
                        return largestError(rows.parts);
                    }
                    return fit instanceof AnchoredFit anchored
                            ? anchored.summary().orElseThrow().largestError()
                            : fit instanceof LowessFit pointwise
                                    ? pointwise.summary().largestError()
                                    : 0;
                })
                .max()
                .orElse(0);
    }

    @Override
    public double[] predict(double[] targets) {
        return curve.predict(targets);
    }

    @Override
    public double[] predict(double[] targets, Consumer<? super Warning> listener) {
        return curve.predict(targets, listener);
    }

    @Override
    public List<Warning> warnings() {
        return curve.warnings();
    }
}
