package org.lowess4j;

import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.OptionalDouble;
import org.lowess4j.internal.fit.FitSpec;
import org.lowess4j.internal.fit.RobustSpec;
import org.lowess4j.internal.formulation.LocalSpec;
import org.lowess4j.internal.model.ModelSpec;
import org.lowess4j.internal.neighbors.Bandwidth;
import org.lowess4j.internal.parallel.Execution;

/** The settings behind a {@link Lowess}. Only a fresh copy is ever changed, before it is published. */
final class Options {
    private static final int DEFAULT_ITERATIONS = 3;

    Bandwidth bandwidth = new Bandwidth(Bandwidth.Kind.SPAN, 2.0 / 3);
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
    Execution execution = Execution.QUIET;

    Options copy() {
        Options copy = new Options();
        copy.bandwidth = bandwidth;
        copy.kernel = kernel;
        copy.model = model;
        copy.iterations = iterations;
        copy.robustness = robustness;
        copy.cutoff = cutoff;
        copy.scaleQuantile = scaleQuantile;
        copy.dimensions = dimensions;
        copy.standardize = standardize;
        copy.missingValues = missingValues;
        copy.extrapolation = extrapolation;
        copy.betweenRows = betweenRows;
        copy.maxGap = maxGap;
        copy.period = period;
        copy.variance = variance;
        copy.tolerance = tolerance;
        copy.formulation = formulation;
        copy.execution = execution;
        return copy;
    }

    int refits() {
        return iterations >= 0
                ? iterations
                : model instanceof BuiltInModel builtIn && !(builtIn.spec instanceof ModelSpec.Polynomial)
                        ? 0
                        : DEFAULT_ITERATIONS;
    }

    /** All but the executor and the listener. */
    Description describe() {
        Description all = Description.of("Lowess");
        switch (bandwidth.kind()) {
            case SPAN -> all.and("span", bandwidth.amount());
            case NEIGHBORS -> all.and("neighbors", (int) bandwidth.amount());
            case WIDTH -> all.and("width", bandwidth.amount());
        }
        if (period > 0) {
            all.and("period", period);
        }
        return all.and("kernel", kernel)
                .and("localModel", model)
                .and("iterations", refits())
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
                .and("threads", execution.workers().threads());
    }

    /** Iterations that were never set stay so, and still follow the model. */
    StoredOptions store() throws NotSerializableException {
        if (!(model instanceof Serializable)) {
            throw new NotSerializableException(
                    "the local model " + model.getClass().getName()
                            + " is not Serializable; cast a lambda to (LocalModel & Serializable)");
        }
        Description stored = describe();
        if (iterations < 0) {
            stored.settings().remove("iterations");
        }
        return new StoredOptions(stored);
    }

    OptionalDouble bandwidthAs(Bandwidth.Kind kind) {
        return bandwidth.kind() == kind ? OptionalDouble.of(bandwidth.amount()) : OptionalDouble.empty();
    }

    FitSpec toSpec() {
        ModelSpec modelSpec = model instanceof BuiltInModel builtIn
                ? builtIn.spec
                : new ModelSpec.Custom(d -> new UserModelSolver(model, d));

        return new FitSpec(
                new LocalSpec(bandwidth, kernel, modelSpec, formulation, false),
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
                execution);
    }
}
