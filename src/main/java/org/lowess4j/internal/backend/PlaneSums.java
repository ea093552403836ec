package org.lowess4j.internal.backend;

import static org.lowess4j.internal.backend.Backend.STRIPES;
import static org.lowess4j.internal.support.Arithmetic.fma;

import java.util.Arrays;
import org.lowess4j.Kernel;
import org.lowess4j.internal.support.Kernels;

/**
 * The normal equations of a plane in two or three predictors, summed straight from the rows with no gathering. A row
 * goes to the stripe of its index, and one out of reach adds 0, so the bits do not depend on which were offered.
 */
public final class PlaneSums {
    /** A row has weight if its u² is below this. */
    public static final double REACH_SQUARE = Kernels.reach(Kernel.TRICUBE, 1) * Kernels.reach(Kernel.TRICUBE, 1);

    /** Where the product of two of the columns 1, a, b, c and y stands among the sums. */
    private static final int[][] PRODUCT = {{0, 1, 2, 3, 4}, {1, 5, 6, 7, 8}, {2, 6, 9, 10, 11}, {3, 7, 10, 12, 13}};

    // With two predictors, c is the second again.
    final double[] a;
    final double[] b;
    final double[] c;
    final double[] y;
    final double[] weight;
    /** What to subtract from a, b, c and y; then 1 / bandwidth², in the unit of the squared distances. */
    final double[] center = new double[5];

    final double[] stripes = new double[14 * STRIPES];

    private final int dimensions;

    public PlaneSums(double[][] columns, double[] y, double[] weight) {
        this.dimensions = columns.length;
        this.a = columns[0];
        this.b = columns[1];
        this.c = columns[dimensions - 1];
        this.y = y;
        this.weight = weight;
    }

    public void start(double[] target, double reference, double bandwidth) {
        center[0] = target[0];
        center[1] = target[1];
        center[2] = target[dimensions - 1];
        center[3] = reference;
        center[4] = 1 / (bandwidth * bandwidth);
        Arrays.fill(stripes, 0);
    }

    /** The weighted sum of the product of two columns: 0 is the constant, and the one after the predictors is y. */
    public double product(int first, int second) {
        int at = STRIPES * PRODUCT[first][second > dimensions ? 4 : second];
        return Backend.addUp(stripes, at);
    }

    void addRow(int row, double square) {
        double u2 = square * center[4];
        if (!(u2 < REACH_SQUARE)) {
            return;
        }
        double base = 1 - u2 * Math.sqrt(u2);
        double w = (base * base) * (base * weight[row]);
        double da = a[row] - center[0];
        double db = b[row] - center[1];
        double dc = c[row] - center[2];
        double dy = y[row] - center[3];
        int at = row % STRIPES;
        stripes[at] += w;
        add(at, 1, w, da);
        add(at, 2, w, db);
        add(at, 3, w, dc);
        add(at, 4, w, dy);
        add(at, 5, w * da, da);
        add(at, 6, w * da, db);
        add(at, 7, w * da, dc);
        add(at, 8, w * da, dy);
        add(at, 9, w * db, db);
        add(at, 10, w * db, dc);
        add(at, 11, w * db, dy);
        add(at, 12, w * dc, dc);
        add(at, 13, w * dc, dy);
    }

    private void add(int stripe, int sum, double factor, double value) {
        stripes[sum * STRIPES + stripe] = fma(factor, value, stripes[sum * STRIPES + stripe]);
    }
}
