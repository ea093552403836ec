package org.lowess4j.testing;

import java.util.Arrays;
import org.lowess4j.Kernel;

/**
 * The local polynomial fit of one sorted predictor from direct, compensated sums over orthogonal columns. It is a
 * hundred times as quick as {@link PreciseFit}, against which DirectFitTest checks it.
 *
 * @param conditioning √(S₀·(S⁻¹)₀₀), which is 1 in the middle of a window and grows as the fit extrapolates
 * @param leastPivot the least share of a column's squares that the earlier columns leave unexplained
 */
public record DirectFit(double value, double sizeOfY, double conditioning, double leastPivot) {
    public static DirectFit at(
            double t, double h, Kernel kernel, int degree, double[] x, double[] y, double[] weights) {
        int from = firstFrom(x, t - 1.01 * h);
        int count = firstFrom(x, t + 1.01 * h) - from;
        double[] w = new double[count];
        double[] u = new double[count];
        double[] rest = new double[count];
        double[] power = new double[count];
        double sizeOfY = 0;
        for (int i = 0; i < count; i++) {
            u[i] = (x[from + i] - t) / h;
            double size = Math.abs(u[i]);
            double base = 1 - size * size * (kernel == Kernel.TRICUBE ? size : 1);
            double shape =
                    kernel == Kernel.TRICUBE ? base * base * base : kernel == Kernel.QUARTIC ? base * base : base;
            w[i] = size < 1 ? shape * weights[from + i] : 0;
            rest[i] = w[i] > 0 ? y[from + i] : 0;
            sizeOfY = Math.max(sizeOfY, Math.abs(rest[i]));
        }
        double[][] columns = new double[degree + 1][];
        double[] atTarget = new double[degree + 1];
        double[] squares = new double[degree + 1];
        double value = 0;
        double leverage = 0;
        double leastPivot = 1;
        Arrays.fill(power, 1);
        for (int p = 0; p <= degree; p++) {
            columns[p] = power.clone();
            atTarget[p] = p == 0 ? 1 : 0;
            for (int round = 0; round < 2 * p; round++) {
                atTarget[p] -= takeOut(w, columns[round % p], squares[round % p], columns[p]) * atTarget[round % p];
            }
            squares[p] = dot(w, columns[p], columns[p]);
            leastPivot = Math.min(leastPivot, squares[p] / dot(w, power, power));
            value += takeOut(w, columns[p], squares[p], rest) * atTarget[p];
            leverage += atTarget[p] * atTarget[p] / squares[p];
            Arrays.setAll(power, i -> power[i] * u[i]);
        }
        return new DirectFit(value, sizeOfY, Math.sqrt(leverage * squares[0]), leastPivot);
    }

    /** The distance from t to its k-th nearest among sorted x. */
    public static double bandwidth(double[] x, double t, int k) {
        double least = Double.POSITIVE_INFINITY;
        for (int first = 0; first + k <= x.length; first++) {
            least = Math.min(least, Math.max(t - x[first], x[first + k - 1] - t));
        }
        return least;
    }

    /** What an accuracy allows here. docs/algorithm.md lets it grow with the conditioning, past 16. */
    public double allowance(double accuracy) {
        return accuracy * sizeOfY * Math.max(1, conditioning / 16);
    }

    private static int firstFrom(double[] x, double value) {
        int found = Arrays.binarySearch(x, value);
        return found < 0 ? -found - 1 : found;
    }

    /** Subtracts from {@code values} their part along a column, and returns its coefficient. */
    private static double takeOut(double[] w, double[] column, double squares, double[] values) {
        double coefficient = dot(w, column, values) / squares;
        for (int i = 0; i < w.length; i++) {
            values[i] -= coefficient * column[i];
        }
        return coefficient;
    }

    private static double dot(double[] w, double[] a, double[] b) {
        double sum = 0;
        double lost = 0;
        for (int i = 0; i < w.length; i++) {
            double term = w[i] * a[i] * b[i];
            double next = sum + term;
            double taken = next - sum;
            lost += (sum - (next - taken)) + (term - taken);
            sum = next;
        }
        return sum + lost;
    }
}
