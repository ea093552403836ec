package org.lowess4j;

import java.io.NotSerializableException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.engine.LocalSpec;
import org.lowess4j.internal.fit.FitSpec;
import org.lowess4j.internal.fit.RobustSpec;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.windows.Bandwidth;

/**
 * The settings behind a {@link Lowess}. Only a fresh copy is ever changed, before it is published. Its fields are plain
 * values, so that serializers which copy fields can carry it.
 */
final class Options implements Cloneable {
    private static final int DEFAULT_ITERATIONS = 3;

    Bandwidth bandwidth = Bandwidth.ofSpan(2.0 / 3);
    Kernel kernel = Kernel.TRICUBE;
    LocalModel model = LocalModel.polynomial(1);
    /** Negative until it is set, since the default depends on the model. */
    int iterations = -1;

    Robustness robustness = Robustness.BISQUARE;
    double cutoff = 6;
    double scaleQuantile = 0.5;
    int dimensions = 1;
    boolean standardize;
    MissingValues missingValues = MissingValues.REFUSE;
    Extrapolation extrapolation = Extrapolation.LOCAL_FIT;
    BetweenRows betweenRows = BetweenRows.LOCAL_FIT;
    double maxGap = Double.POSITIVE_INFINITY;
    /** 0 if there is none. */
    double period;

    Variance variance = Variance.CONSTANT;
    double tolerance;
    Formulation formulation = Formulation.AUTO;
    private int threads = 1;
    /** The executor and the listener never travel. */
    private transient @Nullable Execution execution;

    Options copy() {
        try {
            return (Options) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    Execution execution() {
        return execution != null ? execution : threads == 1 ? Execution.QUIET : Execution.QUIET.withThreads(threads);
    }

    void setExecution(Execution given) {
        execution = given;
        threads = given.workers().threads();
    }

    /** All but the executor and the listener. */
    Description describe() {
        Description all = Description.of("Lowess");
        if (bandwidth.span > 0) {
            all.and("span", bandwidth.span);
        } else if (bandwidth.isWidth()) {
            all.and("width", bandwidth.width);
        } else {
            all.and("neighbors", bandwidth.neighbors);
        }
        if (period > 0) {
            all.and("period", period);
        }
        return all.and("kernel", kernel)
                .and("localModel", model)
                .and("iterations", iterations < 0 ? new Description.Default(refits()) : iterations)
                .and("robustness", robustness)
                .and("cutoff", cutoff)
                .and("scaleQuantile", scaleQuantile)
                .and("dimensions", dimensions)
                .and("standardize", standardize)
                .and("missingValues", missingValues)
                .and("extrapolation", extrapolation)
                .and("betweenRows", betweenRows)
                .and("maxGap", maxGap)
                .and("variance", variance)
                .and("tolerance", tolerance)
                .and("formulation", formulation)
                .and("threads", threads);
    }

    StoredOptions store() throws NotSerializableException {
        if (!(model instanceof Serializable)) {
            throw new NotSerializableException(
                    "the local model " + model.getClass().getName()
                            + " is not Serializable; cast a lambda to (LocalModel & Serializable)");
        }
        Description stored = describe();
        stored.settings().values().removeIf(Description.Default.class::isInstance);
        return new StoredOptions(stored);
    }

    FitSpec toSpec() {
        Model local =
                model instanceof BuiltInModel builtIn ? builtIn.spec : Model.custom(d -> new UserModelSolver(model, d));
        return new FitSpec(
                new LocalSpec(bandwidth, kernel, local, formulation, false),
                new RobustSpec(refits(), robustness, cutoff, scaleQuantile),
                dimensions,
                standardize,
                missingValues,
                extrapolation,
                betweenRows,
                maxGap,
                period,
                variance,
                tolerance,
                execution());
    }

    private int refits() {
        return iterations >= 0
                ? iterations
                : model instanceof BuiltInModel builtIn && !builtIn.spec.isLeastSquares() ? 0 : DEFAULT_ITERATIONS;
    }
}
