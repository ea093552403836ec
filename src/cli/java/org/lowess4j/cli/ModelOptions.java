package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Anchors;
import org.lowess4j.BetweenRows;
import org.lowess4j.Extrapolation;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.LocalModel;
import org.lowess4j.Lowess;
import org.lowess4j.MissingValues;
import org.lowess4j.Robustness;
import org.lowess4j.Smoother;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.TableWriter;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.tuning.AutoSpan;
import org.lowess4j.tuning.Candidate;
import org.lowess4j.tuning.Grid;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that define a model. Those that tune can search over take lists; other commands allow one value each. */
final class ModelOptions {
    private static final String AUTO = "auto";
    private static final String MAX_GAP = "--max-gap";
    static final int MAX_REFITS = 100_000;
    private static final int MAX_ANCHORS = 10_000_000;
    private static final int FITS_FOR_AUTO_SPAN = 50;

    @Mixin
    final FitWhere where = new FitWhere();

    @Option(
            names = "--span",
            split = ",",
            paramLabel = "F",
            description = "The share of the rows in each window, such as 0.3, 30%% or 2/3; or auto. Default: 2/3.")
    private List<String> spans = new ArrayList<>();

    @Option(
            names = "--neighbors",
            split = ",",
            paramLabel = "K",
            description = "The rows in each window, in place of a span.")
    private int[] neighbors = {};

    @Option(
            names = "--width",
            split = ",",
            paramLabel = "H",
            converter = Width.Converter.class,
            description = "A fixed bandwidth, in place of a span; for dates with a unit, as in 90d.")
    private List<Width> widths = new ArrayList<>();

    @Option(
            names = "--kernel",
            split = ",",
            paramLabel = "NAME",
            description = "tricube (default), epanechnikov, quartic or gaussian.")
    private Kernel[] kernels = {};

    @Option(
            names = "--degree",
            split = ",",
            paramLabel = "D",
            description = "Of the local polynomial: 0, 1 (default) or 2.")
    private int[] degrees = {};

    @Option(
            names = "--ridge",
            split = ",",
            paramLabel = "L",
            description = "A penalty on all coefficients but the intercept.")
    private double[] ridges = {};

    @Option(names = "--no-intercept", description = "Fit local lines through the origin.")
    private boolean noIntercept;

    @Option(names = "--quantile", paramLabel = "Q", description = "Fit this quantile and not the mean.")
    private @Nullable Double quantile;

    @Option(names = "--logistic", description = "Fit a probability, for y of 0 and 1 or shares between them.")
    boolean logistic;

    @Mixin
    final ShapeOptions shape = new ShapeOptions();

    @Option(names = "--standardize", description = "Measure each predictor in its standard deviations.")
    private boolean standardize;

    @Option(
            names = "--iterations",
            split = ",",
            paramLabel = "N",
            description = "Robustness refits. Default: 3, or 0 for quantiles, --logistic, and a y of only 0 and 1.")
    private int[] iterations = {};

    @Option(names = "--robust", paramLabel = "NAME", description = "bisquare (default), tricube, talwar or huber.")
    private @Nullable Robustness robustness;

    @Option(
            names = "--cutoff",
            paramLabel = "C",
            description = "Reject rows beyond this many residual scales. Default: 6.")
    private @Nullable Double cutoff;

    @Option(
            names = "--scale-quantile",
            paramLabel = "Q",
            description = "The quantile of the absolute residuals that is their scale. Default: 0.5.")
    private @Nullable Double scaleQuantile;

    @Option(
            names = "--anchors",
            paramLabel = "N",
            description = "Fit at N evenly spaced anchors only, and blend their lines.")
    private @Nullable Integer anchors;

    @Option(names = "--boost", split = ",", paramLabel = "N", description = "Rounds of residual boosting.")
    private int[] rounds = {};

    @Option(names = "--eta", split = ",", paramLabel = "E", description = "The boosting step. Default: 1.")
    private double[] etas = {};

    @Option(
            names = "--extrapolation",
            paramLabel = "HOW",
            description =
                    "Outside the data's range: local, clamp, nan or error. Default: local, or clamp under --fit-where.")
    private @Nullable String extrapolation;

    @Option(
            names = "--between-rows",
            paramLabel = "HOW",
            description =
                    "Between neighboring rows: local, the local fit; join, a straight line; or auto (default), which joins only across gaps that a window does not span.")
    private @Nullable String betweenRows;

    @Option(
            names = MAX_GAP,
            paramLabel = "G",
            converter = Width.Converter.class,
            description = "Give no value between rows that are further apart; for dates with a unit, as in 30d.")
    private @Nullable Width maxGap;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description =
                    "Interpolate between exact fits, within T standard deviations of y, such as 0.01. It speeds up quantiles and several predictors. Default: 0.")
    private double tolerance;

    @Option(
            names = "--formulation",
            paramLabel = "NAME",
            description = "auto (default), loop, matrix, window or moments; all give the same values.")
    private Formulation formulation = Formulation.AUTO;

    boolean hasAutoSpan() {
        return spans.stream().anyMatch(AUTO::equalsIgnoreCase);
    }

    boolean hasTolerance() {
        return tolerance > 0;
    }

    /** Roughly, for an estimate of the time. */
    int fitsForACurve() {
        return hasAutoSpan()
                ? FITS_FOR_AUTO_SPAN
                : 1
                        + Math.min(
                                Integer.MAX_VALUE - 1,
                                Arrays.stream(rounds).min().orElse(0));
    }

    /** Whether a length along x is given without a unit of time. */
    boolean hasBareWidth() {
        return widths.stream().anyMatch(width -> !width.timed())
                || (maxGap != null && !maxGap.timed())
                || (shape.period != null && !shape.period.timed());
    }

    private boolean hasBandwidth() {
        return !spans.isEmpty() || neighbors.length > 0 || !widths.isEmpty();
    }

    /** Whether the curve is a single local fit at each target, which is what has slopes. */
    boolean isPointwise() {
        return isOneFit() && !shape.isMonotone() && !shape.isTrailing();
    }

    boolean hasAnalyticBand() {
        return quantile == null && isPointwise();
    }

    boolean suitsQuantiles() {
        return quantile == null
                && !logistic
                && !noIntercept
                && ridges.length == 0
                && rounds.length == 0
                && !hasAutoSpan();
    }

    /** Says which flags were given in vain. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (shape.isMonotone() && extrapolation != null && extrapolation() == Extrapolation.LOCAL_FIT) {
            notes.add("--extrapolation local has no effect, since a --monotone curve is level beyond the rows");
        }
        if (shape.isMonotone() && betweenRows() == BetweenRows.LOCAL_FIT) {
            notes.add("--between-rows local has no effect, since a --monotone curve joins the rows");
        }
        return notes;
    }

    /** Refuses flags that are wrong whatever the data, before the file is read, and counts the candidates. */
    int check(int dimensions) {
        UsageException.unless(
                (spans.isEmpty() ? 0 : 1) + Math.min(1, neighbors.length) + (widths.isEmpty() ? 0 : 1) <= 1,
                "give only one of --span, --neighbors and --width");
        UsageException.unless(
                quantile == null || (!noIntercept && ridges.length == 0),
                "--quantile cannot be combined with --ridge or --no-intercept");
        UsageException.unless(
                !noIntercept || Arrays.stream(degrees).allMatch(degree -> degree == 1),
                "--no-intercept fits lines, so --degree must be 1");
        UsageException.unless(
                (quantile == null && !noIntercept) || (degrees.length <= 1 && ridges.length <= 1),
                "with --quantile or --no-intercept, --degree and --ridge take one value");
        UsageException.unless(
                !hasAutoSpan() || (spans.size() == 1 && dimensions == 1 && quantile == null && !logistic && isOneFit()),
                "--span auto stands alone, and needs one predictor and no --quantile, --logistic, --anchors or --boost; use tune to choose a span for those");
        UsageException.unless(
                dimensions == 1 || (maxGap == null && !"join".equalsIgnoreCase(betweenRows)),
                "--between-rows join and --max-gap need a single --x column");
        Arrays.stream(iterations).forEach(count -> UsageException.unlessAtMost("--iterations", count, MAX_REFITS));
        Arrays.stream(rounds).forEach(count -> UsageException.unlessAtMost("--boost", count, MAX_REFITS));
        UsageException.unlessAtMost("--anchors", anchors == null ? 0 : anchors, MAX_ANCHORS);
        return UsageException.guard(() -> {
            checkShape(dimensions);
            Lowess base =
                    shape.onCircle(base(dimensions, Execution.QUIET), shape.period != null && shape.period.timed());
            List<Candidate> candidates =
                    grid(base, widths.stream().anyMatch(Width::timed), null).candidates();
            // Only a fit checks the options against each other.
            candidates.forEach(candidate -> candidate.smoother().fit(new double[dimensions], new double[1]));
            return candidates.size();
        });
    }

    /** All combinations of the flags for a group's rows, with these spans if there is no bandwidth. */
    List<Candidate> candidates(Group group, double[] usualSpans, Execution execution) {
        Grid grid = grid(group, null, execution);
        return (hasBandwidth() ? grid : grid.withSpans(usualSpans))
                .candidates().stream()
                        .map(each -> Candidate.of(each.settings(), shape.wrap(each.smoother(), execution)))
                        .toList();
    }

    /** The one smoother that the flags define, for this quantile. */
    Smoother quantile(Group group, double q, Execution execution) {
        return only(grid(group, q, execution), execution);
    }

    /** Infinite without the flag. */
    double maxGap(Group group) {
        return maxGap == null
                ? Double.POSITIVE_INFINITY
                : maxGap.along(group.x().get(0).kind.isTimed(), MAX_GAP);
    }

    /** The one smoother that the flags define. An automatic span is chosen on the group's rows, and noted. */
    Smoother smoother(Group group, Execution execution, List<String> notes) {
        Grid grid = grid(group, null, execution);
        if (hasAutoSpan()) {
            AutoSpan chooser = AutoSpan.of((Lowess) grid.candidates().get(0).smoother());
            double span = group.call(chooser::choose, chooser::choose);
            notes.add(group.prefix() + "span " + TableWriter.number(span));
            grid = grid.withSpans(span);
        }
        return only(grid, execution);
    }

    private Smoother only(Grid grid, Execution execution) {
        return shape.wrap(grid.candidates().get(0).smoother(), execution);
    }

    private boolean isOneFit() {
        return anchors == null && rounds.length == 0;
    }

    /** The library refuses the other combinations, with its reasons. */
    private void checkShape(int dimensions) {
        shape.check(dimensions);
        UsageException.unless(
                !logistic || (quantile == null && !noIntercept),
                "--logistic is a model of its own, so it cannot be combined with --quantile or --no-intercept");
        UsageException.unless(
                !shape.isMonotone()
                        || (maxGap == null
                                && (extrapolation() == Extrapolation.LOCAL_FIT
                                        || extrapolation() == Extrapolation.CLAMP)),
                "--monotone joins all rows and is level beyond them, so it cannot be combined with --max-gap, or --extrapolation nan or error");
        UsageException.unless(
                !shape.isTrailing() || (maxGap == null && betweenRows() != BetweenRows.JOIN && !hasAutoSpan()),
                "--trailing never looks at later rows, as --between-rows join, --max-gap and --span auto do; leave those out");
        UsageException.unless(
                !shape.isTrailing() || !hasTolerance(),
                "--trailing takes a single value from each fit, so --tolerance has nothing to interpolate; leave it out");
    }

    /** {@code otherQuantile} stands in for --quantile. */
    private Grid grid(Group group, @Nullable Double otherQuantile, Execution execution) {
        boolean dates = !standardize && group.x().stream().allMatch(column -> column.kind.isTimed());
        Lowess base = base(group.x().size(), shape.within(execution)).withMaxGap(maxGap(group));
        return grid(shape.onCircle(base, dates), dates, otherQuantile);
    }

    private Grid grid(Lowess base, boolean dates, @Nullable Double otherQuantile) {
        Double q = otherQuantile == null ? quantile : otherQuantile;

        if (q != null) {
            base = base.withLocalModel(LocalModel.quantile(q, degrees.length == 0 ? 1 : degrees[0]));
        } else if (logistic) {
            base = base.withLocalModel(LocalModel.logistic());
        } else if (noIntercept) {
            base = base.withLocalModel(LocalModel.throughOrigin(ridges.length == 0 ? 0 : ridges[0]));
        }
        boolean polynomial = q == null && !noIntercept;
        Grid grid = Grid.of(base);
        grid = spans.isEmpty() || hasAutoSpan()
                ? grid
                : grid.withSpans(spans.stream().mapToDouble(ModelOptions::span).toArray());
        grid = neighbors.length == 0 ? grid : grid.withNeighbors(neighbors);
        grid = widths.isEmpty()
                ? grid
                : grid.withWidths(widths.stream()
                        .mapToDouble(width -> width.along(dates, "--width"))
                        .toArray());
        grid = kernels.length == 0 ? grid : grid.withKernels(kernels);
        grid = degrees.length == 0 || !polynomial ? grid : grid.withDegrees(degrees);
        grid = ridges.length == 0 || !polynomial ? grid : grid.withRidges(ridges);
        grid = iterations.length == 0 ? grid : grid.withIterations(iterations);
        grid = rounds.length == 0 ? grid : grid.withBoostingRounds(rounds);
        grid = etas.length == 0 ? grid : grid.withEtas(etas);
        return anchors == null ? grid : grid.withAnchors(Anchors.evenly(anchors));
    }

    private Lowess base(int dimensions, Execution execution) {
        Lowess base = Lowess.defaults()
                .withDimensions(dimensions)
                .withStandardize(standardize)
                .withMissingValues(MissingValues.SKIP)
                .withExtrapolation(extrapolation())
                .withBetweenRows(betweenRows())
                .withFormulation(formulation)
                .withTolerance(tolerance)
                .withThreads(execution.workers().threads())
                .withProgress(execution.reporter());
        base = robustness == null ? base : base.withRobustness(robustness);
        base = cutoff == null ? base : base.withCutoff(cutoff);
        return scaleQuantile == null ? base : base.withScaleQuantile(scaleQuantile);
    }

    /** What a saved table gives outside its range: nothing, unless a flag says so. */
    Extrapolation savedExtrapolation() {
        return extrapolation == null && !where.isGiven()
                ? Extrapolation.NAN
                : shape.isMonotone() ? Extrapolation.CLAMP : extrapolation();
    }

    /** Controls often end before the rows that they correct, and a line that runs on from them soon goes astray. */
    private Extrapolation extrapolation() {
        if (extrapolation == null) {
            return where.isGiven() ? Extrapolation.CLAMP : Extrapolation.LOCAL_FIT;
        }
        return extrapolationNamed(extrapolation);
    }

    static Extrapolation extrapolationNamed(String extrapolation) {
        return switch (extrapolation.toLowerCase(Locale.ROOT)) {
            case "local" -> Extrapolation.LOCAL_FIT;
            case "clamp" -> Extrapolation.CLAMP;
            case "nan" -> Extrapolation.NAN;
            case "error" -> Extrapolation.ERROR;
            default ->
                throw Checks.bad("--extrapolation", DataException.quote(extrapolation), "local, clamp, nan or error");
        };
    }

    private BetweenRows betweenRows() {
        if (betweenRows == null) {
            return BetweenRows.AUTO;
        }
        return switch (betweenRows.toLowerCase(Locale.ROOT)) {
            case "local" -> BetweenRows.LOCAL_FIT;
            case "auto" -> BetweenRows.AUTO;
            case "join" -> BetweenRows.JOIN;
            default -> throw Checks.bad("--between-rows", DataException.quote(betweenRows), "auto, local or join");
        };
    }

    private static double span(String text) {
        try {
            int slash = text.indexOf('/');
            if (slash >= 0) {
                return Double.parseDouble(text.substring(0, slash)) / Double.parseDouble(text.substring(slash + 1));
            }
            // Moving the point gives the very double that the decimal would.
            return Double.parseDouble(
                    text.endsWith("%") ? text.substring(0, text.length() - 1).strip() + "e-2" : text);
        } catch (NumberFormatException notANumber) {
            throw Checks.bad("--span", DataException.quote(text), "a share such as 0.3, 30% or 2/3, or auto");
        }
    }
}
