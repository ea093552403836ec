package org.lowess4j.testing;

import java.util.Random;
import org.apache.commons.math3.stat.descriptive.moment.Mean;

/** Rows for any number of predictors, whose places and shape strain an interpolation. */
public final class Surface {
    public enum Places {
        UNIFORM,
        SKEWED,
        CLUSTERED,
        CORRELATED,
        GRIDDED
    }

    public enum Shape {
        WAVE,
        PEAK,
        STEP
    }

    public final double[] x;
    public final double[] y;

    public Surface(Random random, int n, int dimensions, Places places, Shape shape, double noise) {
        x = new double[n * dimensions];
        y = new double[n];
        for (int i = 0; i < n; i++) {
            double shared = random.nextDouble();
            double sum = 0;
            double squares = 0;
            for (int d = 0; d < dimensions; d++) {
                double v =
                        switch (places) {
                            case UNIFORM -> random.nextDouble();
                            case SKEWED -> 0.4 * Math.exp(random.nextGaussian());
                            case CLUSTERED ->
                                (Math.floor(4 * shared) * (1 + d) % 5) / 4.0 + 0.03 * random.nextGaussian();
                            case CORRELATED -> shared + (d == 0 ? 0 : 0.05 * random.nextGaussian());
                            case GRIDDED ->
                                random.nextInt(2000 / dimensions / dimensions / dimensions)
                                        * 5e-4
                                        * Math.pow(dimensions, 3);
                        };
                x[i * dimensions + d] = v;
                sum += v / dimensions;
                squares += (v - 0.5) * (v - 0.5) / dimensions;
            }
            y[i] = noise * random.nextGaussian()
                    + switch (shape) {
                        case WAVE -> Math.sin(6 * sum) + Math.cos(3 * x[i * dimensions]);
                        case PEAK -> 3 * Math.exp(-squares / 0.002);
                        case STEP -> sum < 0.45 ? 0 : 2;
                    };
        }
    }

    /** Of y, under these weights. */
    public double deviation(double[] weights) {
        double mean = new Mean().evaluate(y, weights);
        return Math.sqrt(new Mean().evaluate(Samples.map(y, v -> (v - mean) * (v - mean)), weights));
    }
}
