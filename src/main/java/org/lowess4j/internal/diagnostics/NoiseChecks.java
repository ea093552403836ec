package org.lowess4j.internal.diagnostics;

import static org.lowess4j.internal.diagnostics.Warnings.rounded;

import java.util.function.Consumer;
import org.lowess4j.Warning;
import org.lowess4j.internal.backend.Selector;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.support.Indexing;

/**
 * Warnings that the noise is not what bands and automatic spans take it for. Each needs an effect that is large, and
 * also beyond chance. Rows next to each other in their order are neighbors, for several predictors too.
 */
public final class NoiseChecks {
    // Chosen: from these on, a 95% band covers no more than about 85%.
    private static final double SPREAD_RATIO = 2;
    private static final double CORRELATION = 0.3;
    /**
     * Derived: how much that correlation enlarges the squares of third differences three rows apart, against one row
     * apart.
     */
    private static final double ROUGHNESS_RATIO = 1.6;

    /** Chosen: an effect is beyond chance at this many standard errors. */
    private static final double CLEAR = 4;
    // Chosen: standard errors times √rows, for tails somewhat heavier than normal. WarningsTest counts the false
    // alarms.
    private static final double ERROR_OF_LOG_SPREAD = 1.3;
    private static final double ERROR_OF_LOG_ROUGHNESS = 3;

    // Chosen: more stretches, or fewer rows in one, would differ too much by chance.
    private static final int MOST_STRETCHES = 8;
    private static final int FEWEST_ROWS = 12;
    // Derived: an outlier departs from the median of so many rows by so many median departures: about four deviations
    // of normal noise.
    private static final int NEIGHBORHOOD = 25;
    private static final int OUTLIER_MEDIANS = 6;

    /** Derived: so many tell the ratio to 2%. */
    private static final int MOST_DIFFERENCES = 20_000;
    /** Chosen: a residual below this share of its y is rounding, and counts as 0. */
    private static final double ROUNDING = 1e-12;

    private final Rows rows;
    private final double[] y;
    /** Scaled by the prior weights, so that all should have one variance. */
    private final double[] residuals;

    private final Selector selector = new Selector();

    /** The arrays are in the order of the rows. */
    public NoiseChecks(Rows rows, double[] y, double[] fitted) {
        this.rows = rows;
        this.y = y;
        this.residuals = new double[rows.size()];
        for (int i = 0; i < residuals.length; i++) {
            double residual = y[i] - fitted[i];
            residuals[i] = Math.abs(residual) > ROUNDING * Math.abs(y[i])
                    ? residual * (rows.prior() == null ? 1 : Math.sqrt(rows.prior()[i]))
                    : 0;
        }
    }

    /** Compares the quietest and the noisiest of 2, 4 and 8 stretches of rows. */
    public void checkSpread(Consumer<? super Warning> out) {
        double[] sizes = sizes(residuals);
        for (int parts = 2; parts <= MOST_STRETCHES && rows.size() >= parts * FEWEST_ROWS; parts *= 2) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (int part = 1, from = 0, to; part <= parts; part++, from = to) {
                to = Math.max(from, endOfTies((int) ((long) part * rows.size() / parts) - 1));
                if (to - from >= Math.max(FEWEST_ROWS, rows.size() / parts / 2)) {
                    double spread = spread(sizes, from, to - from);
                    least = Math.min(least, spread);
                    most = Math.max(most, spread);
                }
            }
            double byChance = StrictMath.exp(CLEAR * ERROR_OF_LOG_SPREAD * Math.sqrt(2.0 * parts / rows.size()));
            if (most > Math.max(SPREAD_RATIO, byChance) * least) {
                out.accept(Warning.of(
                        Warning.Code.UNEVEN_NOISE,
                        "the spread of the residuals runs from " + rounded(least) + " to " + rounded(most)
                                + " along x, so the band is too narrow in places"));
                return;
            }
        }
    }

    /** A curve that is not robust bends toward each outlier, so without those its residuals would seem to correlate. */
    public void checkCorrelation(boolean isRobust, String consequence, String remedy, Consumer<? super Warning> out) {
        // Tied rows have no order of their own, and may well be listed by y.
        int[] starts = Indexing.where(rows.size(), row -> row == 0 || !rows.layout.isTiedWithPrevious(row));
        if (starts.length < FEWEST_ROWS || spread(sizes(residuals), 0, rows.size()) == 0) {
            return;
        }
        // A y of two values has no outliers, and clipping would take its rarer one for them.
        boolean twoValues = new Extent(rows.layout.box(), y).holdsOnlyItsEnds(y);
        double[] errors = meansOfTies(residuals, starts);
        // An outlier spoils more of the wide differences than of the narrow ones, where x is uneven.
        int[] kept = withoutOutliers(errors);
        if (residualsCorrelate(errors, twoValues || !isRobust)
                || (rows.dimensions == 1
                        && !twoValues
                        && kept.length >= FEWEST_ROWS
                        && isSmootherThanNoise(
                                Indexing.gather(Indexing.gather(rows.x(), starts), kept),
                                Indexing.gather(meansOfTies(y, starts), kept)))) {
            out.accept(Warning.of(
                            Warning.Code.AUTOCORRELATION,
                            "neighboring rows are not independent, which makes " + consequence)
                    .withRemedy(remedy));
        }
    }

    /** The rows near the median of their neighbors. That holds whether or not the curve has resisted the outliers. */
    private int[] withoutOutliers(double[] errors) {
        double[] departures = new double[errors.length];
        for (int stretch = 0, stretches = Math.max(1, errors.length / NEIGHBORHOOD), from = 0, to;
                stretch < stretches;
                from = to) {
            to = (int) ((long) ++stretch * errors.length / stretches);
            double median = selector.quantile(errors, from, to - from, 0.5);
            for (int i = from; i < to; i++) {
                departures[i] = Math.abs(errors[i] - median);
            }
        }
        double limit = OUTLIER_MEDIANS * selector.quantile(departures, 0, departures.length, 0.5);
        return Indexing.where(errors.length, i -> departures[i] <= limit);
    }

    private boolean residualsCorrelate(double[] values, boolean keepsLargest) {
        clip(values, keepsLargest ? 1 : 0.5);

        double products = 0;
        for (int i = 1; i < values.length; i++) {
            products += values[i - 1] * values[i];
        }
        return products > Math.max(CORRELATION, CLEAR / Math.sqrt(values.length)) * values.length * meanSquare(values);
    }

    /**
     * A small span follows correlated noise, and leaves none in the residuals. Third differences of y cancel any smooth
     * curve, and under independent noise are as large one row apart as three.
     */
    private boolean isSmootherThanNoise(double[] x, double[] values) {
        double[] near = thirdDifferences(x, values, 1);
        double[] far = thirdDifferences(x, values, 3);
        double units = clip(far, 0.5) / clip(near, 0.5);
        double byChance = StrictMath.exp(CLEAR * ERROR_OF_LOG_ROUGHNESS / Math.sqrt(near.length));
        return Double.isFinite(units)
                && units * units * meanSquare(far) > Math.max(ROUGHNESS_RATIO, byChance) * meanSquare(near);
    }

    /** Divided differences, each scaled to have the variance of one independent y. */
    private static double[] thirdDifferences(double[] x, double[] values, int lag) {
        int possible = x.length - 3 * lag;
        double[] differences = new double[Math.min(possible, MOST_DIFFERENCES)];
        for (int d = 0; d < differences.length; d++) {
            int first = (int) ((long) d * possible / differences.length);
            int last = first + 3 * lag;
            double sum = 0;
            double squares = 0;
            for (int i = first; i <= last; i += lag) {
                double factor = 1;
                for (int other = first; other <= last; other += lag) {
                    factor *= other == i ? 1 : (x[last] - x[first]) / (x[i] - x[other]);
                }
                sum += factor * (values[i] - values[first]);
                squares += factor * factor;
            }
            differences[d] = Double.isFinite(sum) && Double.isFinite(squares) ? sum / Math.sqrt(squares) : 0;
        }
        return differences;
    }

    /**
     * Keeps outliers from counting: rescales the values to three times a quantile of their sizes, cuts them at ±1, and
     * returns that unit.
     */
    private double clip(double[] values, double quantile) {
        double unit = 3 * selector.quantile(sizes(values), 0, values.length, quantile);
        for (int i = 0; i < values.length; i++) {
            values[i] = unit == 0 ? 0 : Math.abs(values[i]) < unit ? values[i] / unit : Math.signum(values[i]);
        }
        return unit;
    }

    /** The upper quartile, which outliers barely sway, and which varies less by chance than the median. */
    private double spread(double[] sizes, int from, int count) {
        return selector.quantile(sizes, from, count, 0.75);
    }

    private int endOfTies(int row) {
        do {
            row++;
        } while (row < rows.size() && rows.layout.isTiedWithPrevious(row));
        return row;
    }

    private static double[] meansOfTies(double[] values, int[] starts) {
        double[] means = new double[starts.length];
        for (int j = 0; j < starts.length; j++) {
            int end = j + 1 < starts.length ? starts[j + 1] : values.length;
            for (int row = starts[j]; row < end; row++) {
                means[j] += values[row] / (end - starts[j]);
            }
        }
        return means;
    }

    private static double[] sizes(double[] values) {
        double[] sizes = new double[values.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.min(Double.MAX_VALUE / 2, Math.abs(values[i]));
        }
        return sizes;
    }

    private static double meanSquare(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum / values.length;
    }
}
