package org.lowess4j.internal.tables;

import java.util.Arrays;
import org.lowess4j.Curve;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;

/**
 * Values of a curve, made denser until straight lines between them follow it. A stretch is halved until a probe in its
 * middle, and then one in each half, lies on its chord. At a jump or the edge of a gap that goes on until its ends are
 * neighboring doubles.
 */
final class Probes {
    /** A stretch needs so many rounds in a row in which its middle is on the chord. */
    private static final int PASSES = 2;

    /** Exact halves of a staircase or a wave can all lie on its chord. */
    private static final double NEARLY_HALF = 0.4472135954999579;

    private final Curve curve;
    private double[] x;
    private double[] y;
    private int count;

    /** For each open stretch: the probes at its ends, and its passes so far. In rising order of x. */
    private int[] open = {};

    /** Those of the last round that were beyond the allowed one. */
    private double[] misses = Indexing.NONE;

    private Probes(Curve curve, double[] x, double[] y, int count) {
        this.curve = curve;
        this.x = x;
        this.y = y;
        this.count = count;
    }

    /** At targets that never fall. */
    static Probes at(Curve curve, double[] sorted) {
        double[] targets =
                Indexing.gather(sorted, Indexing.where(sorted.length, i -> i == 0 || sorted[i - 1] < sorted[i]));
        return new Probes(curve, targets, ask(curve, targets), targets.length);
    }

    /** A copy of probes that are in order, with every stretch between them open. */
    Probes opened() {
        Probes copy = new Probes(curve, x.clone(), y.clone(), count);
        copy.open = new int[3 * (count - 1)];
        int used = 0;
        for (int i = 1; i < count; i++) {
            used = copy.reopen(copy.open, used, i - 1, i, 0);
        }
        copy.open = Arrays.copyOf(copy.open, used);
        return copy;
    }

    /** A copy in which only every so many of the stretches stay open. */
    Probes sample(int step) {
        Probes copy = new Probes(curve, x.clone(), y.clone(), count);
        copy.open = new int[3 * (stretches() / step)];
        Arrays.setAll(copy.open, i -> open[3 * (i / 3 * step + step / 2) + i % 3]);
        return copy;
    }

    int count() {
        return count;
    }

    int stretches() {
        return open.length / 3;
    }

    /** The median error of the chords that failed in the last round; 0 if none did. */
    double typicalMiss() {
        double[] finite =
                Arrays.stream(misses).filter(Double::isFinite).sorted().toArray();
        return finite.length == 0 ? 0 : finite[finite.length / 2];
    }

    /** One round, which asks the curve once. */
    void halve(double allowed) {
        Workers.stopIfInterrupted();
        double[] middles = new double[stretches()];
        double[] missed = new double[middles.length];
        Arrays.setAll(middles, s -> middle(open[3 * s], open[3 * s + 1]));
        int first = append(middles, ask(curve, middles));
        int used = 0;
        int failures = 0;
        int[] next = new int[2 * open.length];
        for (int s = 0; s < middles.length; s++) {
            int left = open[3 * s];
            int right = open[3 * s + 1];
            int middle = first + s;
            double error = offChord(left, middle, right);
            int passes = error <= allowed ? open[3 * s + 2] + 1 : 0;
            if (passes == 0) {
                missed[failures++] = error;
            }
            if (passes < PASSES) {
                used = reopen(next, reopen(next, used, left, middle, passes), middle, right, passes);
            }
        }
        open = Arrays.copyOf(next, used);
        misses = Arrays.copyOf(missed, failures);
    }

    /** Their x in rising order, and their values. */
    double[][] sorted() {
        double[] inOrder = Arrays.copyOf(x, count);
        int[] order = IndexSort.sort(inOrder);
        return new double[][] {inOrder, Indexing.gather(y, order)};
    }

    /** NaN agrees with NaN, and is infinitely far from any value. */
    static double distance(double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b)
                ? Double.isNaN(a) == Double.isNaN(b) ? 0 : Double.POSITIVE_INFINITY
                : Math.abs(a - b);
    }

    private double offChord(int left, int middle, int right) {
        if (Double.isNaN(y[left]) != Double.isNaN(y[right])) {
            return Double.POSITIVE_INFINITY;
        }
        return distance(y[middle], y[left] + (y[right] - y[left]) * ((x[middle] - x[left]) / (x[right] - x[left])));
    }

    private double middle(int left, int right) {
        return x[left] + (x[right] - x[left]) * NEARLY_HALF + 0.0;
    }

    /** Lists a stretch, unless no double lies within it. */
    private int reopen(int[] list, int used, int left, int right, int passes) {
        if (Math.nextUp(x[left]) >= x[right]) {
            return used;
        }
        list[used] = left;
        list[used + 1] = right;
        list[used + 2] = passes;
        return used + 3;
    }

    /** Returns the index of the first. */
    private int append(double[] targets, double[] values) {
        if (count + targets.length > x.length) {
            x = Arrays.copyOf(x, count + Math.max(targets.length, count / 2));
            y = Arrays.copyOf(y, x.length);
        }
        System.arraycopy(targets, 0, x, count, targets.length);
        System.arraycopy(values, 0, y, count, targets.length);
        count += targets.length;
        return count - targets.length;
    }

    private static double[] ask(Curve curve, double[] targets) {
        double[] values = curve.predict(targets.clone());
        Checks.length("the curve's values", values, targets.length, "one for each target, as for one predictor");
        for (int j = 0; j < values.length; j++) {
            if (Math.abs(values[j]) > Checks.MAX_COORDINATE) {
                throw Checks.bad("the curve at " + targets[j], values[j], "NaN or within +-1e300 for a table");
            }
        }
        return values.clone();
    }
}
