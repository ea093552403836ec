package org.lowess4j.internal.wrappers;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.lowess4j.Curve;
import org.lowess4j.Diagnostics;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.diagnostics.Warnings;
import org.lowess4j.internal.support.Lazy;

/**
 * The diagnostics of any curve. Its values at the rows wait until they are asked for, since a caller may want other
 * targets only.
 */
public final class RowResults implements Diagnostics {
    /** The values at the rows, and what they show that the curve's own warnings may leave out. */
    public interface AtRows extends Function<Consumer<Warning>, double[]> {}

    private final Curve curve;
    private final Supplier<double[]> robustness;
    private final Warnings found = new Warnings();
    private final Lazy<double[]> fitted;

    public RowResults(Curve curve, Supplier<double[]> robustness, AtRows atRows) {
        this.curve = curve;
        this.robustness = robustness;
        this.fitted = new Lazy<>(() -> atRows.apply(found));
    }

    /** For a curve that says nothing of its rows. */
    public static RowResults of(Curve curve, Input rows) {
        double[] x = rows.x().clone();
        double[] robustness = unweighed(rows);
        return new RowResults(
                curve, robustness::clone, out -> curve.unrestricted().predict(x, out));
    }

    /** The robustness weights of rows that robustness has not seen. */
    public static double[] unweighed(Input rows) {
        double[] robustness = new double[rows.size];
        Arrays.setAll(
                robustness, row -> rows.hasX(row) && !Double.isNaN(rows.y()[row] + rows.weight(row)) ? 1 : Double.NaN);
        return robustness;
    }

    @Override
    public Curve fit() {
        return curve;
    }

    @Override
    public double[] fitted() {
        return fitted.get().clone();
    }

    @Override
    public double[] robustnessWeights() {
        return robustness.get();
    }

    @Override
    public List<Warning> warnings() {
        fitted.get();
        return Warnings.merge(List.of(found.list(), curve.warnings()));
    }
}
