package org.lowess4j.cli.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.testing.Samples.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;
import org.lowess4j.Kernel;
import org.lowess4j.LocalModel;
import org.lowess4j.Lowess;
import org.lowess4j.LowessFit;
import org.lowess4j.cli.Run;
import org.lowess4j.testing.Surface;

/** The clock is the test's own, so the true durations are known. */
class TimeEstimateTest {
    private final List<String> messages = new ArrayList<>();
    private final List<Double> bar = new ArrayList<>();
    private double now;
    private double firstMessageAt = Double.NaN;

    private TimeEstimate forecast(int dimensions, int repeats) {
        return new TimeEstimate(
                () -> now,
                bar::add,
                message -> {
                    firstMessageAt = messages.isEmpty() ? now : firstMessageAt;
                    messages.add(message);
                },
                dimensions,
                repeats);
    }

    private void work(DoubleConsumer job, double seconds) {
        for (int step = 1; step <= 1000; step++) {
            now += seconds / 1000;
            job.accept(step / 1000.0);
        }
    }

    @Test
    void aSlowJobIsAnnouncedOnceAndEarly() {
        work(forecast(2, 1).watchFits(true), 60);
        assertThat(messages).singleElement().asString().contains("about 60 seconds", "--tolerance 0.02");
        assertThat(firstMessageAt).isLessThan(4);
        assertThat(bar).hasSize(1000);
    }

    @Test
    void aShortJobIsNot() {
        work(forecast(1, 1).watchFits(true), 9);
        assertThat(messages).isEmpty();
    }

    @Test
    void innerJobsCountForAllTurnsAndLeaveTheBarAlone() {
        TimeEstimate forecast = forecast(1, 1);
        DoubleConsumer outer = forecast.watchJobs(100);
        for (int run = 1; run <= 100; run++) {
            work(forecast.watchFits(false), 6);
            outer.accept(run / 100.0);
        }
        assertThat(messages).containsExactly("at this pace the job takes about 10 minutes");
        assertThat(firstMessageAt).isLessThan(4);
        assertThat(bar).hasSize(100).isSorted();
    }

    @Test
    void boostingRoundsCountThoughEachIsShort() {
        TimeEstimate forecast = forecast(1, 100);
        for (int round = 0; round < 100; round++) {
            work(forecast.watchFits(true), 0.4);
        }
        assertThat(messages).singleElement().asString().contains("about 40 seconds");
    }

    @Test
    void aFarLongerJobRevisesTheEstimate() {
        TimeEstimate forecast = forecast(1, 1);
        work(forecast.watchFits(true), 20);
        work(forecast.watchJobs(1000), 5 * 3600);
        assertThat(messages).hasSize(2).last().asString().contains("about 5 hours");
    }

    @Test
    void workOnDemandIsFollowedAndTheToleranceIsNamedOnlyWhereItPays() {
        Surface rows = new Surface(new Random(1), 3000, 1, Surface.Places.UNIFORM, Surface.Shape.WAVE, 0.1);
        Lowess median = Lowess.defaults().withLocalModel(LocalModel.quantile(0.5));
        Lowess gaussian = Lowess.defaults().withKernel(Kernel.GAUSSIAN).withIterations(0);
        for (Lowess lowess : List.of(median, median.withNeighbors(20), gaussian)) {
            now = 0;
            LowessFit fit = lowess.withProgress(new TimeEstimate(() -> now += 10, bar::add, messages::add, 1, 10))
                    .fit(rows.x, rows.y);
            messages.clear();
            fit.fitted();
            assertThat(messages.get(0).contains("--tolerance 0.01")).isEqualTo(lowess.equals(median));
        }
    }

    @Test
    void theFlagKeepsTheCurveAndReportsItsError() {
        for (String command : List.of(
                "smooth --quantile 0.5",
                "quantiles --q 0.5",
                "smooth --kernel gaussian --formulation window --boost 1")) {
            String words = command + " examples/co2.csv --span 0.2 --grid 50";
            Run exact = Run.of(words);
            Run run = Run.of(words + " --tolerance 0.01");
            String column = command.startsWith("smooth") ? "fitted" : "q0.5";
            // The standard deviation of these CO2 values is 17.
            assertClose(run.table().numbers(column), exact.table().numbers(column), 0.17);
            assertThat(run.err()).containsPattern("largest error seen 0\\.0");
            assertThat(exact.err()).doesNotContain("error");
        }
        assertThat(Run.of("smooth examples/co2.csv --tolerance -1").exit()).isEqualTo(2);
    }
}
