package org.lowess4j.cli.flags;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Robustness;
import org.lowess4j.cli.calendars.Width;
import org.lowess4j.cli.fits.Seasons;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.cli.support.Words;
import org.lowess4j.seasons.Stl;
import picocli.CommandLine.Option;

/** The flags that define a decomposition. */
public final class SeasonFlags {
    private static final String PERIOD = "--period";
    private static final String PERIODIC = "periodic";
    private static final int MOST_AHEAD = 1_000_000;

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

    @Option(names = "--ahead", paramLabel = "N", description = "Add N lines past the last step, with a forecast.")
    private int ahead;

    @Option(names = "--log", description = "Decompose the logarithm of y, and print parts that multiply.")
    private boolean log;

    public Seasons seasons() {
        UsageException.unlessBetween("--ahead", ahead, 0, MOST_AHEAD);
        UsageException.unlessBetween("--iterations", iterations, 0, ModelFlags.MOST_REFITS);
        UsageException.unlessBetween("--inner", inner == null ? 1 : inner, 1, ModelFlags.MOST_REFITS);
        List<Seasons.Period> given = periods.stream().map(SeasonFlags::period).toList();
        // Durations are not yet steps, so any distinct periods stand in for them.
        int[] steps = IntStream.range(0, given.size())
                .map(i -> given.get(i).length().timed()
                        ? 100_000_000 - i
                        : (int) given.get(i).length().amount())
                .toArray();
        UsageException.guard(() -> stl(steps.length == 0 ? new int[] {2} : steps));
        return new Seasons(given, this::stl, raisedWindows(), ahead, log);
    }

    private Optional<String> raisedWindows() {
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

    private static Seasons.Period period(String text) {
        Width length = Width.parse(text)
                .orElseThrow(() -> new UsageException(PERIOD + " is " + Words.quote(text)
                        + ", but must be a number of steps, or a duration such as 1d, 1w or 1y"));
        UsageException.unless(
                length.timed() || length.amount() % 1 == 0,
                PERIOD,
                text,
                "a whole number of steps; take " + Math.max(2, Math.round(length.amount()))
                        + ", though the season then drifts a little");
        return new Seasons.Period(text, length);
    }
}
