package org.lowess4j.bench;

import java.util.Arrays;
import java.util.Random;
import org.lowess4j.Formulation;
import org.lowess4j.Lowess;

/** Many series on the standard workload's x, each with noise and outliers of its own. */
final class Batch {
    static final int SERIES = 1000;

    /** LOOP is slow, so only every so many series are held to it. */
    private static final int CHECKED_STEP = 97;

    final double[] x;
    final double[][] series = new double[SERIES][];

    Batch(int n) {
        Random random = new Random(2);
        x = Workload.standard(n).x;
        Arrays.setAll(series, s -> Workload.noisySine(x, random));
    }

    /** One value of each series, from all along x. To copy them all would be timed too. */
    static double[] sample(double[][] fitted) {
        double[] values = new double[fitted.length];
        Arrays.setAll(values, s -> fitted[s][s % fitted[s].length]);
        return values;
    }

    void checkAgainstLoop(Lowess lowess) {
        double[][] fitted = lowess.smooth(x, series);
        Lowess loop = lowess.withFormulation(Formulation.LOOP);
        for (int s = 0; s < SERIES; s += CHECKED_STEP) {
            Workload.requireAgreement(
                    "series " + s, fitted[s], loop.fit(x, series[s]).fitted(), 1e-9);
        }
    }
}
