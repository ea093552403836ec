package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lowess4j.AnchoredDiagnostics;
import org.lowess4j.AnchoredFit;
import org.lowess4j.AnchoredLowess;
import org.lowess4j.Curve;
import org.lowess4j.LowessFit;
import org.lowess4j.MissingValues;
import org.lowess4j.Smoother;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.order.Indexing;
import org.lowess4j.internal.warn.Extent;
import org.lowess4j.internal.wrap.Smoothers;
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
        LowessFit fit = (LowessFit) (weights == null ? smoother.fit(x, y) : smoother.fit(x, y, weights));
        return new RowFit(fit, List.of(fit), fit.robustnessWeights(), listener -> {
            double[] values = fit.fitted();
            Input all = Smoothers.check(smoother, x, y, weights);
            Extent.of(all).checkOvershoot(all.columns(), values, listener);
            return values;
        });
    }

    /** A boosted curve has weights in every round. Those of its first fit are the ones that judge y itself. */
    private static RowFit boosted(Boosting boosting, double[] x, double[] y, double @Nullable [] weights) {
        Input all = Smoothers.check(boosting, x, y, weights);
        List<Curve> stages = new ArrayList<>();
        Smoother base = boosting.base();
        Curve curve = Smoothers.fit(
                boosting.withBase(like(base, rows -> {
                    Curve stage =
                            stages.isEmpty() ? of(base, rows.x(), rows.y(), rows.weights()) : Smoothers.fit(base, rows);
                    stages.add(stage);
                    return stage instanceof RowFit first ? first.curve : stage;
                })),
                all);
        double[] robustness = new double[all.size];
        Arrays.setAll(robustness, row -> all.hasX(row) && !Double.isNaN(y[row] + all.weight(row)) ? 1 : Double.NaN);
        Indexing.scatter(((RowFit) stages.get(0)).robustness, 1, all.activeRows(), robustness);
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
            public MissingValues missingValues() {
                return base.missingValues();
            }
        };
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
                            : ((LowessFit) fit).summary().largestError();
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
