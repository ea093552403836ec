package org.lowess4j.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.lowess4j.Lowess;

/** Seeded rows: y = sin x + 0.3·N(0,1), with 5·N(0,1) added to 2% of them. */
final class Workload {
    static final double SPAN = 0.3;
    static final int ITERATIONS = 3;

    final double[] x;
    final double[] y;

    private Workload(double[] x, double[] y) {
        this.x = x;
        this.y = y;
    }

    /** A method, so that a fork can choose its back end before the library first runs. */
    static Lowess lowess() {
        return Lowess.defaults().withSpan(SPAN).withIterations(ITERATIONS);
    }

    /** Only for comparing the back ends. Everything else is measured on the default, as users get it. */
    static void useBackend(String name) {
        System.setProperty("lowess4j.backend", name);
        if (!Lowess.backend().name().equals(name)) {
            throw new IllegalStateException("wanted the " + name + " back end, but got " + Lowess.backend());
        }
    }

    /** x is uniform on [0, 10], and sorted. */
    static Workload standard(int n) {
        return shaped(n, "uniform");
    }

    static Workload shaped(int n, String shape) {
        Random random = new Random(1);
        double[] x = new double[n];
        Arrays.setAll(x, i -> switch (shape) {
            case "lognormal" -> Math.exp(random.nextGaussian());
            case "clustered" -> 2 * random.nextInt(5) + 1e-4 * random.nextGaussian();
            case "seven-clusters" -> 3 * random.nextInt(7) + 1e-4 * random.nextGaussian();
            case "gap" -> (i < n / 2 ? 0 : 9) + random.nextDouble();
            case "tied" -> random.nextInt(1000) / 100.0;
            case "even", "timestamps" -> 10.0 * i / n;
            default -> 10 * random.nextDouble();
        });
        if (!shape.equals("unsorted")) {
            Arrays.sort(x);
        }
        double[] y = noisySine(x, random);
        if (shape.equals("timestamps")) {
            Arrays.setAll(x, i -> 1.7e12 + 1000.0 * i);
        }
        if (shape.equals("fill-value")) {
            y[n / 2] = 9.97e36;
        }
        if (shape.equals("step")) {
            Arrays.setAll(y, i -> x[i] < 5 ? 0 : 1e6 + y[i]);
        }
        if (shape.equals("decaying")) {
            Arrays.setAll(y, i -> (2 + y[i]) * Math.pow(10, -1.8 * x[i]));
        }
        return new Workload(x, y);
    }

    static double[] noisySine(double[] x, Random random) {
        return Arrays.stream(x)
                .map(at -> Math.sin(at)
                        + 0.3 * random.nextGaussian()
                        + (random.nextDouble() < 0.02 ? 5 * random.nextGaussian() : 0))
                .toArray();
    }

    /** 0 or 1, with the log odds 2·sin x. */
    static double[] outcomes(double[] x) {
        Random random = new Random(1);
        return Arrays.stream(x)
                .map(at -> random.nextDouble() * (1 + Math.exp(-2 * Math.sin(at))) < 1 ? 1 : 0)
                .toArray();
    }

    /** Two predictors, uniform in the unit square. */
    static Workload square(int n) {
        Random random = new Random(1);
        double[] x = random.doubles(2L * n).toArray();
        double[] y = new double[n];
        Arrays.setAll(y, i -> Math.sin(3 * x[2 * i]) * x[2 * i + 1] + 0.1 * random.nextGaussian());
        return new Workload(x, y);
    }

    /** Three predictors, uniform in the unit cube. */
    static Workload cube(int n) {
        Random random = new Random(1);
        double[] x = random.doubles(3L * n).toArray();
        double[] y = new double[n];
        Arrays.setAll(y, i -> Math.sin(3 * x[3 * i]) + x[3 * i + 1] * x[3 * i + 2] + 0.1 * random.nextGaussian());
        return new Workload(x, y);
    }

    static double[] evenlySpaced(double first, double last, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> first + (last - first) * i / (count - 1))
                .toArray();
    }

    static double difference(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] - b[i]))
                .max()
                .orElseThrow();
    }

    static void requireAgreement(String what, double[] a, double[] b, double tolerance) {
        if (a.length != b.length || !(difference(a, b) <= tolerance)) {
            throw new IllegalStateException(what + " differs by " + difference(a, b));
        }
    }
}
