package org.lowess4j.internal.bands;

import java.util.Arrays;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.fit.Fit;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.internal.support.Indexing;

/**
 * How much neighboring values of a series correlate, where each is taken to depend on the one before it.
 *
 * @param phi the correlation, φ
 * @param absorbed c, the share of the noise that the curve follows
 */
record Correlation(double phi, double absorbed) {
    // The method's: the most that neighbors correlate, the most of the noise that a curve absorbs, and the corrections
    // for that.
    private static final double MOST_CORRELATION = 0.99;
    private static final double MOST_ABSORBED = 0.5;
    private static final double CORRECTIONS = 3;

    /**
     * A fit's rows as a series: in the order of one predictor as given, which under a period is not that of the phases.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Series(double[] x, double[] values) {
        static Series of(Fit fit, double[] atRows, int predictor) {
            if (fit.rows.dimensions > 1) {
                return sorted(fit.rows.layout.columns()[predictor], IndexSort.identity(atRows.length), atRows);
            }
            if (fit.rows.circle == null) {
                return new Series(fit.rows.x(), atRows);
            }
            Input input = fit.input();
            return sorted(input.x(), input.activeRows(), fit.order.restoreWith(atRows, 0));
        }

        private static Series sorted(double[] x, int[] rows, double[] values) {
            double[] keys = Indexing.gather(x, rows);
            IndexSort.sort(keys, rows);
            return new Series(keys, Indexing.gather(values, rows));
        }

        /** One value for each x, with the variance of one row. So the order of tied rows has no say. */
        double[] pooled() {
            double[] pooled = new double[x.length];
            int count = 0;
            for (int from = 0, to = 0; from < x.length; from = to) {
                double sum = 0;
                while (to < x.length && x[to] == x[from]) {
                    sum += values[to++];
                }
                pooled[count++] = to - from == 1 ? sum : sum / Math.sqrt(to - from);
            }
            return count == x.length ? pooled : Arrays.copyOf(pooled, count);
        }
    }

    /**
     * From residuals of a curve that is worth this many parameters. It has absorbed some noise, so they correlate less
     * than that does.
     */
    static Correlation of(double[] residuals, double parameters) {
        double squares = Arithmetic.sumOfSquares(residuals);
        double products = 0;
        for (int i = 1; i < residuals.length; i++) {
            products += residuals[i - 1] * residuals[i];
        }
        double seen = squares > 0 ? products / squares : 0;
        double share = parameters / residuals.length;
        Correlation found = held(seen, share);
        for (int round = 0; squares > 0 && round < CORRECTIONS; round++) {
            found = held(seen + found.absorbed * (1 - seen), share);
        }
        return found;
    }

    /** f, by which it multiplies the variance of a mean. */
    double factor() {
        return factor(phi);
    }

    /** The degrees of freedom that a series of this length leaves. */
    double freedom(int length) {
        return length * (1 - absorbed) / (2 * factor());
    }

    private static Correlation held(double estimate, double shareOfParameters) {
        double phi = Math.max(0, Math.min(MOST_CORRELATION, estimate));
        return new Correlation(phi, Math.min(MOST_ABSORBED, factor(phi) * shareOfParameters));
    }

    private static double factor(double phi) {
        return (1 + phi) / (1 - phi);
    }
}
