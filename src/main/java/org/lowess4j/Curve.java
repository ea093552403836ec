package org.lowess4j;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** A fitted function. The library's curves are immutable and thread-safe. */
@FunctionalInterface
public interface Curve {
    /**
     * Predicts at many targets, in any order.
     *
     * @param targets the targets; flat and row-major if there are several predictors
     * @return one value for each target
     */
    double[] predict(double[] targets);

    /**
     * Predicts at one target of a curve with one predictor.
     *
     * @param target the target
     * @return the value there
     */
    default double predict(double target) {
        return predict(new double[] {target})[0];
    }

    /**
     * Predicts as {@link #predict(double[])} does, and reports what may mislead at these targets: gaps and overshoots.
     *
     * @param targets the targets
     * @param listener gets at most one warning of each code, on the calling thread
     * @return one value for each target
     */
    default double[] predict(double[] targets, Consumer<? super Warning> listener) {
        return predict(targets);
    }

    /**
     * {@return what may mislead in the fit and its values at the rows, at most one of each code; none unless
     * overridden}
     */
    default List<Warning> warnings() {
        return List.of();
    }

    /**
     * {@return the largest difference from the exact curve that a probe saw, in the units of y; 0 unless it is
     * approximated} A curve that is made of several fits gives the largest of theirs.
     */
    default double largestError() {
        return 0;
    }

    /** {@return the period, if the curve repeats; none unless overridden. A {@link CurveTable} of it then wraps} */
    default OptionalDouble repeatsEvery() {
        return OptionalDouble.empty();
    }

    /**
     * Tells a {@link CurveTable} where to look, since even probes can miss what is narrow. A wrapper of your own passes
     * on those of its curve.
     *
     * @return some x in any order, as dense as the curve's detail, and on both sides of its jumps and gaps; none unless
     *     overridden
     */
    default double[] landmarks() {
        return new double[0];
    }

    /**
     * Gives a curve that declines no target. Cross-validation and early stopping score it, since rows that they hold
     * out may lie outside the range of the others or in a gap between them.
     *
     * @return this curve, with a value wherever its extrapolation or its largest gap gives NaN or fails
     */
    default Curve unrestricted() {
        return this;
    }
}
