package org.lowess4j.tuning;

import java.util.List;
import org.lowess4j.Curve;
import org.lowess4j.internal.backend.Backends;

/** The sum of the stages that {@link Boosting} fitted. Immutable and thread-safe, if the stages are. */
public final class BoostedFit implements Curve {
    private final List<Curve> stages;
    private final double eta;
    private final double[] trainingErrors;
    private final double[] validationErrors;

    BoostedFit(List<Curve> stages, double eta, List<Double> trainingErrors, List<Double> validationErrors) {
        this.stages = stages;
        this.eta = eta;
        this.trainingErrors =
                trainingErrors.stream().mapToDouble(Double::doubleValue).toArray();
        this.validationErrors =
                validationErrors.stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public double[] predict(double[] targets) {
        return sum(stages, targets);
    }

    @Override
    public Curve unrestricted() {
        List<Curve> unrestricted = stages.stream().map(Curve::unrestricted).toList();
        return targets -> sum(unrestricted, targets);
    }

    private double[] sum(List<Curve> curves, double[] targets) {
        double[] sum = curves.get(0).predict(targets).clone();
        for (Curve stage : curves.subList(1, curves.size())) {
            Backends.arrays().addScaled(eta, stage.predict(targets), 0, sum.length, sum, 0);
        }
        return sum;
    }

    /** {@return the rounds after the first fit, which early stopping may have cut short} */
    public int rounds() {
        return stages.size() - 1;
    }

    /** {@return the mean squared error on the fitted rows, after the first fit and after each round} */
    public double[] trainingErrors() {
        return trainingErrors.clone();
    }

    /** {@return the same on the rows set aside, for as many rounds as early stopping tried; else empty} */
    public double[] validationErrors() {
        return validationErrors.clone();
    }
}
