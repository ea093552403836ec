package org.lowess4j.internal.many;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Formulation;
import org.lowess4j.internal.data.Input;
import org.lowess4j.internal.fit.Combinations;
import org.lowess4j.internal.fit.Fit;
import org.lowess4j.internal.fit.Fitting;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;

/**
 * Smooths ranges of flat arrays, each a series with its own x. It keeps a {@link SeriesFit} with room for the longest
 * so far, and makes a lone fit of what that does not serve. One thread at a time.
 */
public final class SeriesSmoother {
    private final Settings settings;
    private @Nullable SeriesFit plain;
    private @Nullable SeriesFit weighted;

    /** The one that {@link #fit} has left ready, if it did. */
    private @Nullable SeriesFit fitted;

    public SeriesSmoother(Settings settings) {
        Combinations.check(settings);
        this.settings = settings;
    }

    /** {@code out} gets the same range, and only on success. */
    public void smooth(double[] x, double[] y, double @Nullable [] weights, int from, int to, double[] out) {
        checkRange(x, y, weights, from, to, out);
        boolean allTakePart = checkValues(settings, x, y, weights, from, to);
        if (from < to && !smoothChecked(x, y, weights, from, to, allTakePart, out)) {
            throw Input.noneTakesPart(to - from);
        }
    }

    /** Fits checked rows that all take part, for {@link #valueAt}. Returns false if that takes a lone fit. */
    public boolean fit(double[] x, double[] y, double @Nullable [] weights, int from, int to) {
        fitted = null;
        SeriesFit series = withRoom(to - from, weights != null);
        if (series == null || !series.load(x, y, weights, from, to, true)) {
            return false;
        }
        series.runPasses(false);
        fitted = series;
        return true;
    }

    /** The value of that fit at or after its last row, wherever that is; NaN if there is no fit. */
    public double valueAt(double target) {
        return fitted == null ? Double.NaN : fitted.valueAt(target);
    }

    /** Refuses what a lone fit would, and names the place in the whole array. Returns whether all rows take part. */
    static boolean checkValues(
            Settings settings, double[] x, double[] y, double @Nullable [] weights, int from, int to) {
        int width = settings.dimensions();
        boolean missingX = Allowed.COORDINATES.check("x", x, from * width, to * width, settings.missingValues());
        boolean missingY = settings.checkResponses("y", y, from, to);
        return (weights == null || Input.checkWeights(weights, from, to, settings.missingValues()))
                && !missingX
                && !missingY;
    }

    /** Returns false, and writes nothing, if no row takes part. */
    boolean smoothChecked(
            double[] x, double[] y, double @Nullable [] weights, int from, int to, boolean allTakePart, double[] out) {
        fitted = null;
        if (!allTakePart && !Input.anyTakesPart(x, settings.dimensions(), y, weights, from, to)) {
            return false;
        }
        SeriesFit series = withRoom(to - from, weights != null);
        if (series != null && series.load(x, y, weights, from, to, allTakePart)) {
            series.smooth(x, out);
            return true;
        }
        Fit lone = Fitting.run(
                settings,
                Arrays.copyOfRange(x, from * settings.dimensions(), to * settings.dimensions()),
                Arrays.copyOfRange(y, from, to),
                weights == null ? null : Arrays.copyOfRange(weights, from, to));
        System.arraycopy(lone.fitted(), 0, out, from, to - from);
        return true;
    }

    /** Null where the rows are not sorted along one x, or the formulation does not use that. */
    private @Nullable SeriesFit withRoom(int rows, boolean hasWeights) {
        if (settings.dimensions() > 1
                || settings.formulation() == Formulation.LOOP
                || settings.formulation() == Formulation.MATRIX) {
            return null;
        }
        SeriesFit series = hasWeights ? weighted : plain;
        if (series == null || series.capacity() < rows) {
            // Half as much again, so that lengths which keep rising make few of these.
            int capacity = (int) Math.min(Checks.MAX_ARRAY_LENGTH, series == null ? rows : rows + rows / 2L);
            series = new SeriesFit(settings, capacity, hasWeights);
            plain = hasWeights ? plain : series;
            weighted = hasWeights ? series : weighted;
        }
        return series;
    }

    private void checkRange(double[] x, double[] y, double @Nullable [] weights, int from, int to, double[] out) {
        if (from < 0 || from > to) {
            throw Checks.bad("from", from, "from 0 to " + to + ", which is where the range ends");
        }
        checkReaches("x", Checks.present("x", x).length / settings.dimensions(), to);
        checkReaches("y", Checks.present("y", y).length, to);
        checkReaches("weights", weights == null ? to : weights.length, to);
        checkReaches("out", Checks.present("out", out).length, to);
    }

    private static void checkReaches(String name, int rows, int to) {
        if (to > rows) {
            throw Checks.bad("to", to, "at most " + rows + ", the number of rows in " + name);
        }
    }
}
