package org.lowess4j.time;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.lowess4j.Curve;
import org.lowess4j.Smoother;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.wrappers.Smoothers;

/** One fit of a smoother for each of several weight vectors. Instances are immutable and thread-safe. */
public final class Ensemble {
    private final Smoother smoother;
    private final Execution execution;

    Ensemble(Smoother smoother, Execution execution) {
        this.smoother = smoother;
        this.execution = execution;
    }

    /**
     * {@return an ensemble that runs on one thread}
     *
     * @param smoother what each member fits
     */
    public static Ensemble of(Smoother smoother) {
        return new Ensemble(Checks.present("smoother", smoother), Execution.QUIET);
    }

    /**
     * {@return a copy that runs its fits on several threads; the results keep their bits}
     *
     * @param threads how many, the calling thread included
     */
    public Ensemble withThreads(int threads) {
        return new Ensemble(smoother, execution.withThreads(threads));
    }

    /**
     * {@return a copy that shares its fits with your executor}
     *
     * @param executor runs the helpers
     * @param threads how many work at once, the calling thread included
     */
    public Ensemble withExecutor(Executor executor, int threads) {
        return new Ensemble(smoother, execution.withExecutor(executor, threads));
    }

    /**
     * {@return a copy that reports the share of its fits that are done}
     *
     * @param listener gets rising fractions that end in 1, one call at a time, from any working thread
     */
    public Ensemble withProgress(DoubleConsumer listener) {
        return new Ensemble(smoother, execution.withListener(listener));
    }

    /**
     * Fits each member on the rows to which it gives a positive weight.
     *
     * @param x the predictors
     * @param y one response for each row
     * @param weightVectors for each member, one prior weight for each row
     * @return the members' curves, in order
     */
    public List<Curve> fit(double[] x, double[] y, List<double[]> weightVectors) {
        Checks.atLeast(
                "the number of weight vectors",
                Checks.present("weightVectors", weightVectors).size(),
                1);
        Smoothers.check(smoother, x, y, null);
        return fit(weightVectors.size(), member -> {
            try {
                Input data = Smoothers.check(smoother, x, y, Checks.present("weights", weightVectors.get(member)));
                return data.select(data.activeRows());
            } catch (IllegalArgumentException bad) {
                throw new IllegalArgumentException("in weight vector " + member + ": " + bad.getMessage(), bad);
            }
        });
    }

    List<Curve> fit(int members, IntFunction<Input> rowsOfMember) {
        return execution.map(members, member -> Smoothers.fit(smoother, rowsOfMember.apply(member)));
    }
}
