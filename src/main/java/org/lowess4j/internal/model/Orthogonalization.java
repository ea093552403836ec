package org.lowess4j.internal.model;

import java.util.Arrays;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.support.Arithmetic;

/**
 * Splits each column of a design into what earlier columns explain and what is left, under the rows' weights. The
 * result is the factorization RᵀDR of the normal equations, with y carried along as a last column.
 */
final class Orthogonalization {
    /**
     * Derived: the normal equations square the condition number, so they serve only while every column keeps this
     * share.
     */
    private static final double WELL_CONDITIONED = 1e-3;

    /**
     * Derived: sums of squares outside this range, or its reciprocal, may have lost digits to overflow or underflow.
     */
    private static final double SAFE_SIZE = 1e100;

    /** D: each column's unexplained sum of squares, or 0 if the column is dropped. */
    final double[] unexplained;

    private final Products products;
    private final int width;
    /** R: row j holds the projections of later columns on what is left of column j. */
    private final double[][] projections;

    /** Each column's whole sum of squares while it is being factored, and scratch afterwards. */
    private final double[] own;
    /** Ridge as extra rows of weight 1: penaltyRows[column][row]. */
    private final double[][] penaltyRows;

    Orthogonalization(int width, boolean penalized, Backend backend) {
        this.products = new Products(backend);
        this.width = width;
        this.unexplained = new double[width];
        this.projections = new double[width][width + 1];
        this.own = new double[width];
        this.penaltyRows = new double[width + 1][penalized ? width : 0];
    }

    /** The quick way, which leaves the columns alone. Returns false if it cannot be trusted. */
    boolean byNormalEquations(double[][] columns, double[] weight, int size, double[] penalties) {
        for (int j = 0; j < width; j++) {
            multiplyWithLater(columns, weight, size, j, width);
            if (!eliminate(j, penalties[j])) {
                return false;
            }
        }
        return true;
    }

    /** The same from an upper triangle, with a right-hand side, of sums that are already taken. */
    boolean bySums(double[][] triangle, double[] rightSide) {
        boolean trusted = true;
        for (int j = 0; j < width; j++) {
            System.arraycopy(triangle[j], j, projections[j], j, width - j);
            projections[j][width] = rightSide[j];
            trusted &= eliminate(j, 0);
        }
        return trusted;
    }

    private boolean eliminate(int j, double penalty) {
        double[] row = projections[j];
        boolean safe = row[j] > 1 / SAFE_SIZE && row[j] < SAFE_SIZE;
        row[j] += penalty * penalty;
        own[j] = row[j];
        for (int earlier = 0; earlier < j; earlier++) {
            double overlap = projections[earlier][j] * unexplained[earlier];
            for (int k = j; k <= width; k++) {
                row[k] -= overlap * projections[earlier][k];
            }
        }
        keep(j);
        return safe && row[j] > WELL_CONDITIONED * own[j];
    }

    /** Modified Gram-Schmidt, which overwrites the columns. Returns whether any column was dropped. */
    boolean byGramSchmidt(double[][] columns, LocalProblem rows, double[] penalties) {
        Arrays.fill(penaltyRows[width], 0);
        for (int j = 0; j < width; j++) {
            multiplyWithLater(columns, rows.weight, rows.size, j, j);
            own[j] = projections[j][j] + penalties[j] * penalties[j];
            for (int row = 0; row < penaltyRows[j].length; row++) {
                penaltyRows[j][row] = row == j ? penalties[j] : 0;
            }
        }
        boolean dropped = false;
        for (int j = 0; j < width; j++) {
            multiplyWithLater(columns, rows.weight, rows.size, j, width);
            for (int k = j; k <= width; k++) {
                for (int row = 0; row < penaltyRows[j].length; row++) {
                    projections[j][k] += penaltyRows[j][row] * penaltyRows[k][row];
                }
            }
            if (projections[j][j] > Limits.DROP_BELOW * own[j]) {
                keep(j);
                removeFromLater(columns, rows.size, j);
            } else {
                dropped = true;
                unexplained[j] = 0;
                Arrays.fill(projections[j], 0);
            }
        }
        return dropped;
    }

    /** The least-squares coefficients; a dropped column's is 0. */
    void solveForY(double[] coefficients) {
        for (int j = 0; j < width; j++) {
            coefficients[j] = projections[j][width];
        }
        substituteBack(coefficients);
    }

    /** Its weighted mean, if column 0 is the constant. */
    double meanOfY() {
        return projections[0][width];
    }

    /** Solves the normal equations for another right-hand side. */
    void solve(double[] rightSide, double[] solution) {
        substituteForward(rightSide, solution);
        for (int j = 0; j < width; j++) {
            solution[j] = unexplained[j] == 0 ? 0 : solution[j] / unexplained[j];
        }
        substituteBack(solution);
    }

    /** S₀·(S⁻¹)₀₀, which bounds the squared gain if column 0 is the constant and the others are 0 at the target. */
    double boundOnSquaredGain() {
        Arrays.fill(own, 0);
        own[0] = 1;
        solve(own, own);
        return unexplained[0] * own[0];
    }

    /** From a point's own columns to its orthogonal ones. */
    void substituteForward(double[] rightSide, double[] solution) {
        for (int j = 0; j < width; j++) {
            solution[j] = rightSide[j];
            for (int earlier = 0; earlier < j; earlier++) {
                solution[j] -= projections[earlier][j] * solution[earlier];
            }
        }
    }

    /** From coefficients of the orthogonal columns to those of the design's own. */
    void substituteBack(double[] solution) {
        for (int j = width - 1; j >= 0; j--) {
            for (int k = j + 1; k < width; k++) {
                solution[j] -= projections[j][k] * solution[k];
            }
        }
    }

    /** The way there, without the columns that are dropped. */
    void toOrthogonal(double[] coefficients) {
        for (int j = 0; j < width; j++) {
            for (int k = j + 1; k < width; k++) {
                coefficients[j] += projections[j][k] * coefficients[k];
            }
            coefficients[j] = unexplained[j] == 0 ? 0 : coefficients[j];
        }
    }

    /** Whether a fit of this value from the normal equations can be trusted, whatever the scale of y. */
    boolean holdsFor(double reference, double value) {
        double least = unexplained[0];
        for (double pivot : unexplained) {
            least = pivot < least ? pivot : least;
        }
        return Limits.isHarmless(reference, Math.abs(value)) && Limits.rulesOutUnderflow(least, Math.abs(value));
    }

    private void multiplyWithLater(double[][] columns, double[] weight, int size, int j, int last) {
        Arrays.fill(projections[j], j, last + 1, 0);
        products.add(weight, columns[j], columns, j, last, size, projections[j]);
    }

    private void keep(int j) {
        unexplained[j] = projections[j][j];
        for (int k = j + 1; k <= width; k++) {
            projections[j][k] /= unexplained[j];
        }
    }

    private void removeFromLater(double[][] columns, int size, int j) {
        for (int k = j + 1; k <= width; k++) {
            Arithmetic.addScaled(-projections[j][k], columns[j], columns[k], size);
            for (int row = 0; row < penaltyRows[j].length; row++) {
                penaltyRows[k][row] -= projections[j][k] * penaltyRows[j][row];
            }
        }
    }
}
