package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Robustness;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.seasons.Stl;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that define a decomposition. */
final class SeasonOptions {
    private static final String PERIOD = "--period", PERIODIC = "periodic";

    @Option(
            names = PERIOD,
            split = ",",
            paramLabel = "P",
            description =
                    "The steps in a cycle, or a duration such as 1d. Default: a year of months, quarters or weeks, a week of days, or a day of shorter steps.")
    private List<String> periods = new ArrayList<>();

    @Option(
            names = "--seasonal",
            split = ",",
            paramLabel = "N",
            description =
                    "The cycles over which the season may change, or periodic. Default: 7; for several periods 11, 15 and so on.")
    private List<String> seasonal = new ArrayList<>();

    @Option(
            names = "--trend",
            split = ",",
            paramLabel = "N",
            description = "The trend's window. Default: about twice the period.")
    private int[] trend = {};

    @Option(
            names = "--low-pass",
            split = ",",
            paramLabel = "N",
            description = "The low-pass filter's window. Default: just above the period.")
    private int[] lowPass = {};

    @Option(
            names = "--seasonal-degree",
            paramLabel = "D",
            description = "0, 1 or 2. Default: 1, or 0 with iterations and fewer than five cycles.")
    private @Nullable Integer seasonalDegree;

    @Option(names = "--trend-degree", paramLabel = "D", description = "0, 1 (default) or 2.")
    private int trendDegree = 1;

    @Option(names = "--low-pass-degree", paramLabel = "D", description = "0, 1 (default) or 2.")
    private int lowPassDegree = 1;

    @Option(
            names = "--inner",
            paramLabel = "N",
            description = "Passes under each set of weights. Default: 5, or 2 with iterations.")
    private @Nullable Integer inner;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description = "Robustness refits. Default: 0; 15 is usual for a robust decomposition.")
    private int iterations;

    @Option(names = "--robust", paramLabel = "NAME", description = "bisquare (default), tricube, talwar or huber.")
    private Robustness robustness = Robustness.BISQUARE;

    @Option(
            names = "--cutoff",
            paramLabel = "C",
            description = "Reject values beyond this many scales of the remainder. Default: 6.")
    private @Nullable Double cutoff;

    @Option(
            names = "--scale-quantile",
            paramLabel = "Q",
            description = "The quantile of the absolute remainder that is its scale. Default: 0.5.")
    private @Nullable Double scaleQuantile;

    /** As the user wrote them; none if the period is to be found. */
    List<String> periods() {
        return periods;
    }

    /** Whether the user wrote this period as a number of steps. */
    boolean isCount(int index) {
        return !periods.isEmpty() && !length(periods.get(index)).timed();
    }

    /** Durations are not yet steps, so any distinct periods stand in for them. */
    void check() {
        UsageException.unlessAtMost("--iterations", iterations, ModelOptions.MAX_REFITS);
        UsageException.unlessAtMost("--inner", inner == null ? 0 : inner, ModelOptions.MAX_REFITS);
        int[] steps = IntStream.range(0, periods.size())
                .map(i -> length(periods.get(i)).timed() ? 100_000_000 - i : count(periods.get(i)))
                .toArray();
        UsageException.guard(() -> stl(steps.length == 0 ? new int[] {2} : steps));
    }

    Stl stl(TimeGrid grid) {
        return stl(
                periods.isEmpty()
                        ? new int[] {grid.usualPeriod()}
                        : periods.stream()
                                .mapToInt(text -> length(text).timed()
                                        ? grid.stepsIn(text, length(text).amount())
                                        : count(text))
                                .toArray());
    }

    /** Says which windows were even, and so were raised. */
    Optional<String> raisedWindows() {
        String raised = Stream.of(seasonalWindows(), trend, lowPass)
                .flatMapToInt(Arrays::stream)
                .filter(window -> window % 2 == 0)
                .mapToObj(window -> window + " to " + (window + 1))
                .collect(Collectors.joining(", "));
        return raised.isEmpty() ? Optional.empty() : Optional.of("even windows raised: " + raised);
    }

    private Stl stl(int[] steps) {
        Stl stl = Stl.ofPeriods(steps)
                .withTrendDegree(trendDegree)
                .withLowPassDegree(lowPassDegree)
                .withIterations(iterations)
                .withRobustness(robustness);
        stl = isPeriodic()
                ? stl.withPeriodicSeason()
                : seasonal.isEmpty() ? stl : stl.withSeasonalWindow(seasonalWindows());
        stl = seasonalDegree == null ? stl : stl.withSeasonalDegree(seasonalDegree);
        stl = trend.length == 0 ? stl : stl.withTrendWindow(trend);
        stl = lowPass.length == 0 ? stl : stl.withLowPassWindow(lowPass);
        stl = inner == null ? stl : stl.withInnerPasses(inner);
        stl = cutoff == null ? stl : stl.withCutoff(cutoff);
        return scaleQuantile == null ? stl : stl.withScaleQuantile(scaleQuantile);
    }

    private boolean isPeriodic() {
        return seasonal.size() == 1 && seasonal.get(0).equalsIgnoreCase(PERIODIC);
    }

    private int[] seasonalWindows() {
        if (isPeriodic()) {
            return new int[0];
        }
        UsageException.unless(
                seasonal.stream().allMatch(text -> text.matches("-?\\d{1,9}")),
                "--seasonal takes whole numbers of cycles, or periodic alone");
        return seasonal.stream().mapToInt(Integer::parseInt).toArray();
    }

    private static Width length(String text) {
        try {
            return new Width.Converter().convert(text);
        } catch (TypeConversionException noLength) {
            throw new UsageException(PERIOD + " is " + DataException.quote(text)
                    + ", but must be a number of steps, or a duration such as 1d, 1w or 1y");
        }
    }

    private static int count(String text) {
        double steps = length(text).amount();
        UsageException.unless(
                steps == Math.rint(steps),
                PERIOD + " is " + text + ", but must be a whole number of steps; take " + Math.max(2, Math.round(steps))
                        + ", though the season then drifts a little");
        return (int) steps;
    }
}
