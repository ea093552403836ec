package org.lowess4j.cli;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lowess4j.AnchoredDiagnostics;
import org.lowess4j.AnchoredLowess;
import org.lowess4j.Curve;
import org.lowess4j.LowessFit;
import org.lowess4j.MissingValues;
import org.lowess4j.Smoother;
import org.lowess4j.Warning;
import org.lowess4j.tuning.Boosting;

/** Any smoother's curve together with the robustness weights of its rows, which not every curve keeps. */
final class RowFit implements Curve {
    final Curve curve;
    final double[] robustness;

    /** The values at the rows; it reports what the curve's own warnings may leave out there. */
    private final Function<Consumer<Warning>, double[]> fitted;

    private RowFit(Curve curve, double[] robustness, Function<Consumer<Warning>, double[]> fitted) {
        this.curve = curve;
        this.robustness = robustness;
        this.fitted = fitted;
    }

    static RowFit of(Smoother smoother, Group group) {
        return group.call((x, y) -> of(smoother, x, y, null), (x, y, weights) -> of(smoother, x, y, weights));
    }

    static RowFit of(Smoother smoother, double[] x, double[] y, double @Nullable [] weights) {
        if (smoother instanceof AnchoredLowess anchored) {
            AnchoredDiagnostics rows = weights == null ? anchored.diagnose(x, y) : anchored.diagnose(x, y, weights);
            return new RowFit(rows.fit(), rows.robustnessWeights(), listener -> {
                rows.warnings().forEach(listener);
                return rows.fitted();
            });
        }
        Curve curve = weights == null ? smoother.fit(x, y) : smoother.fit(x, y, weights);
        if (curve instanceof LowessFit fit) {
            return new RowFit(fit, fit.robustnessWeights(), listener -> fit.fitted());
        }
        // A boosted curve has weights in every round. Those of its first fit are the ones that judge y itself.
        return new RowFit(
                curve,
                of(((Boosting) smoother).base(), x, y, weights).robustness,
                listener -> curve.predict(x, listener));
    }

    /** The same smoother, whose curves are of this class. */
    static Smoother keepingRobustness(Smoother base) {
        return new Smoother() {
            @Override
            public Curve fit(double[] x, double[] y, double[] weights) {
                return of(base, x, y, weights);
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
