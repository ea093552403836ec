package org.lowess4j.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import org.lowess4j.Band;
import org.lowess4j.testing.Study;

/**
 * How often a band held the truth, in percent: the mean over its targets, and the worst of them. The width is its mean.
 */
record Coverage(double mean, double worst, double width, int trials) {
    /** One simulated data set's band, and what it should hold at each target. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Trial(Band band, double[] truth) {}

    /** The small version has a tenth of the trials. */
    static Coverage of(int fullTrials, Function<Random, Trial> simulation) {
        Random random = new Random(1);
        int trials = Study.size(fullTrials / 10, fullTrials);
        int[] held = null;
        double widths = 0;
        for (int count = 0; count < trials; count++) {
            Trial trial = simulation.apply(random);
            double[] lower = trial.band.lower();
            double[] upper = trial.band.upper();
            held = held == null ? new int[lower.length] : held;
            for (int j = 0; j < held.length; j++) {
                held[j] += lower[j] <= trial.truth[j] && trial.truth[j] <= upper[j] ? 1 : 0;
                widths += (upper[j] - lower[j]) / held.length;
            }
        }
        var counts = Arrays.stream(held).summaryStatistics();
        return new Coverage(
                100 * counts.getAverage() / trials, 100.0 * counts.getMin() / trials, widths / trials, trials);
    }

    Coverage meanIsAbove(double least) {
        return meanIsBetween(least, 100);
    }

    Coverage meanIsBetween(double least, double most) {
        assertThat(mean).isBetween(least - chance(least, 1.5), most + chance(most, 1.5));
        return this;
    }

    Coverage worstIsAbove(double least) {
        assertThat(worst).isGreaterThan(least - chance(least, 3));
        return this;
    }

    /** For a band that the manual says fails. */
    Coverage worstIsBelow(double most) {
        assertThat(worst).isLessThan(most);
        return this;
    }

    /**
     * Limits are for the full study. The small one may miss them by so many of one target's binomial standard errors.
     */
    private double chance(double percent, double errors) {
        return Study.IS_FULL ? 0 : errors * Math.sqrt(percent * (100 - percent) / trials);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.0f%%, %.0f%%", mean, worst);
    }
}
