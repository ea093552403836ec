package org.lowess4j.cli.flags;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
import org.lowess4j.cli.calendars.Width;
import org.lowess4j.cli.fits.Condition;
import org.lowess4j.cli.fits.Model;
import org.lowess4j.cli.fits.Shape;
import org.lowess4j.cli.support.Notice;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.cli.support.Words;
import org.lowess4j.tuning.Grid;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that define a model. Those that tune can search over take lists; other commands allow one value each. */
public final class ModelFlags {
    private static final String AUTO = "auto";
    static final int MOST_REFITS = 100_000;
    private static final int MOST_ANCHORS = 10_000_000;

    private enum Between {
        AUTO,
        LOCAL,
        JOIN
    }

    @Option(
            names = "--fit-where",
            paramLabel = "COL=VALUE",
            description = "Fit only on the rows that have this value. Every row still gets a result.")
    private @Nullable String condition;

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
            converter = WidthConverter.class,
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
    private boolean logistic;

    @Mixin
    private final ShapeFlags shapeFlags = new ShapeFlags();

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
    private @Nullable Outside outside;

    @Option(
            names = "--between-rows",
            paramLabel = "HOW",
            description =
                    "Between neighboring rows: local, the local fit; join, a straight line; or auto (default), which joins only across gaps that a window does not span.")
    private Between between = Between.AUTO;

    @Option(
            names = "--max-gap",
            paramLabel = "G",
            converter = WidthConverter.class,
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

    /** For a command that fits a single model. */
    public Model one() {
        Model model = all();
        UsageException.unless(
                IntStream.of(
                                spans.size(),
                                neighbors.length,
                                widths.size(),
                                kernels.length,
                                degrees.length,
                                ridges.length,
                                iterations.length,
                                rounds.length,
                                etas.length)
                        .allMatch(values -> values <= 1),
                "each model flag takes one value, written with a decimal point; use tune to compare several");
        return model;
    }

    /** With every combination of the values given. It refuses flags that are wrong whatever the data. */
    public Model all() {
        Shape shape = shapeFlags.shape();
        checkLocalModel();
        checkShape(shape);
        Arrays.stream(iterations).forEach(count -> UsageException.unlessBetween("--iterations", count, 0, MOST_REFITS));
        Arrays.stream(rounds).forEach(count -> UsageException.unlessBetween("--boost", count, 0, MOST_REFITS));
        UsageException.unlessBetween("--anchors", anchors == null ? 1 : anchors, 1, MOST_ANCHORS);
        Lowess base = UsageException.guard(this::base);
        UsageException.guard(() -> vary(Grid.of(base)).candidates());
        return new Model(
                base,
                this::vary,
                bandwidth(),
                List.copyOf(widths),
                maxGap,
                shape,
                Arrays.stream(rounds).min().orElse(0),
                givenInVain(shape));
    }

    /** Null without --fit-where. */
    public @Nullable Condition condition() {
        return condition == null ? null : Condition.parse(condition);
    }

    /** What a saved table gives outside its range: nothing, unless a flag says so. */
    public Extrapolation savedExtrapolation() {
        if (outside == null && condition == null) {
            return Extrapolation.NAN;
        }
        return shapeFlags.shape().isMonotone() ? Extrapolation.CLAMP : extrapolation();
    }

    public boolean suitsQuantiles() {
        return quantile == null
                && !logistic
                && !noIntercept
                && ridges.length == 0
                && rounds.length == 0
                && !hasAutoSpan();
    }

    /** Whether the curve is a single local fit at each target, which is what has slopes. */
    boolean isPointwise() {
        return isOneFit()
                && !shapeFlags.shape().isMonotone()
                && !shapeFlags.shape().isTrailing();
    }

    boolean hasAnalyticBand() {
        return quantile == null && isPointwise();
    }

    boolean isLogistic() {
        return logistic;
    }

    private boolean hasAutoSpan() {
        return spans.stream().anyMatch(AUTO::equalsIgnoreCase);
    }

    private boolean isOneFit() {
        return anchors == null && rounds.length == 0;
    }

    private Model.Bandwidth bandwidth() {
        long given = IntStream.of(spans.size(), neighbors.length, widths.size())
                .filter(values -> values > 0)
                .count();
        UsageException.unless(given <= 1, "give only one of --span, --neighbors and --width");
        UsageException.unless(
                !hasAutoSpan() || (spans.size() == 1 && quantile == null && !logistic && isOneFit()),
                "--span auto stands alone, and needs one predictor and no --quantile, --logistic, --anchors or --boost; use tune to choose a span for those");
        return hasAutoSpan() ? Model.Bandwidth.AUTO : given == 0 ? Model.Bandwidth.USUAL : Model.Bandwidth.GIVEN;
    }

    /** The library refuses the other combinations, with its reasons. */
    private void checkLocalModel() {
        UsageException.unless(
                quantile == null || (!noIntercept && ridges.length == 0),
                "--quantile cannot be combined with --ridge or --no-intercept");
        UsageException.unless(
                !noIntercept || Arrays.stream(degrees).allMatch(degree -> degree == 1),
                "--no-intercept fits lines, so --degree must be 1");
        UsageException.unless(
                isPolynomial() || (degrees.length <= 1 && ridges.length <= 1),
                "with --quantile or --no-intercept, --degree and --ridge take one value");
        UsageException.unless(
                !logistic || isPolynomial(),
                "--logistic is a model of its own, so it cannot be combined with --quantile or --no-intercept");
    }

    private void checkShape(Shape shape) {
        UsageException.unless(
                !shape.isMonotone() || (maxGap == null && outside != Outside.NAN && outside != Outside.ERROR),
                "--monotone joins all rows and is level beyond them, so it cannot be combined with --max-gap, or --extrapolation nan or error");
        UsageException.unless(
                !shape.isTrailing() || (maxGap == null && between != Between.JOIN && !hasAutoSpan()),
                "--trailing never looks at later rows, as --between-rows join, --max-gap and --span auto do; leave those out");
        UsageException.unless(
                !shape.isTrailing() || tolerance == 0,
                "--trailing takes a single value from each fit, so --tolerance has nothing to interpolate; leave it out");
    }

    private List<Notice> givenInVain(Shape shape) {
        List<Notice> notes = new ArrayList<>();
        if (shape.isMonotone() && outside == Outside.LOCAL) {
            notes.add(Notice.note(
                    "--extrapolation local has no effect, since a --monotone curve is level beyond the rows"));
        }
        if (shape.isMonotone() && between == Between.LOCAL) {
            notes.add(Notice.note("--between-rows local has no effect, since a --monotone curve joins the rows"));
        }
        return notes;
    }

    private boolean isPolynomial() {
        return quantile == null && !noIntercept;
    }

    private Lowess base() {
        Lowess base = Lowess.defaults()
                .withLocalModel(localModel())
                .withStandardize(standardize)
                .withMissingValues(MissingValues.SKIP)
                .withExtrapolation(extrapolation())
                .withBetweenRows(between == Between.LOCAL ? BetweenRows.LOCAL_FIT : BetweenRows.valueOf(between.name()))
                .withFormulation(formulation)
                .withTolerance(tolerance);
        base = robustness == null ? base : base.withRobustness(robustness);
        base = cutoff == null ? base : base.withCutoff(cutoff);
        return scaleQuantile == null ? base : base.withScaleQuantile(scaleQuantile);
    }

    private LocalModel localModel() {
        if (quantile != null) {
            return LocalModel.quantile(quantile, degrees.length == 0 ? 1 : degrees[0]);
        }
        if (noIntercept) {
            return LocalModel.throughOrigin(ridges.length == 0 ? 0 : ridges[0]);
        }
        return logistic ? LocalModel.logistic() : LocalModel.polynomial(1);
    }

    private Grid vary(Grid plain) {
        Grid grid = spans.isEmpty() || hasAutoSpan()
                ? plain
                : plain.withSpans(spans.stream().mapToDouble(ModelFlags::span).toArray());
        grid = neighbors.length == 0 ? grid : grid.withNeighbors(neighbors);
        grid = kernels.length == 0 ? grid : grid.withKernels(kernels);
        grid = degrees.length == 0 || !isPolynomial() ? grid : grid.withDegrees(degrees);
        grid = ridges.length == 0 || !isPolynomial() ? grid : grid.withRidges(ridges);
        grid = iterations.length == 0 ? grid : grid.withIterations(iterations);
        grid = rounds.length == 0 ? grid : grid.withBoostingRounds(rounds);
        grid = etas.length == 0 ? grid : grid.withEtas(etas);
        return anchors == null ? grid : grid.withAnchors(Anchors.evenly(anchors));
    }

    /** Controls often end before the rows that they correct, and a line that runs on from them soon goes astray. */
    private Extrapolation extrapolation() {
        if (outside == null) {
            return condition == null ? Extrapolation.LOCAL_FIT : Extrapolation.CLAMP;
        }
        return outside.policy();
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
            throw new UsageException(
                    "--span is " + Words.quote(text) + ", but must be a share such as 0.3, 30% or 2/3, or auto");
        }
    }
}
