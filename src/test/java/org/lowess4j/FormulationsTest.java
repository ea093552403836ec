package org.lowess4j;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowess4j.testing.ConformanceCase;
import org.lowess4j.testing.Csv;
import org.lowess4j.time.TimeAdaptiveLowess;
import org.lowess4j.tuning.Boosting;
import org.lowess4j.tuning.CrossValidation;
import org.lowess4j.tuning.Folds;

/** The conformance set, which names the source of each figure, under every formulation that serves a case. */
public class FormulationsTest {
    private static final boolean IS_SECOND_RUN = "scalar".equals(System.getProperty("expected.backend"));

    private static final Map<String, BiFunction<Lowess, String, Lowess>> SETTINGS = Map.ofEntries(
            Map.entry("span", (lowess, value) -> lowess.withSpan(Double.parseDouble(value))),
            Map.entry("neighbors", (lowess, value) -> lowess.withNeighbors(Integer.parseInt(value))),
            Map.entry("width", (lowess, value) -> lowess.withWidth(Double.parseDouble(value))),
            Map.entry("kernel", (lowess, value) -> lowess.withKernel(named(Kernel.class, value))),
            Map.entry("iterations", (lowess, value) -> lowess.withIterations(Integer.parseInt(value))),
            Map.entry("robust", (lowess, value) -> lowess.withRobustness(named(Robustness.class, value))),
            Map.entry("cutoff", (lowess, value) -> lowess.withCutoff(Double.parseDouble(value))),
            Map.entry("scale-quantile", (lowess, value) -> lowess.withScaleQuantile(Double.parseDouble(value))),
            Map.entry("standardize", (lowess, value) -> lowess.withStandardize(true)),
            Map.entry("variance", (lowess, value) -> lowess.withVariance(named(Variance.class, value))),
            Map.entry("between-rows", (lowess, value) -> lowess.withBetweenRows(named(BetweenRows.class, value))),
            Map.entry("extrapolation", (lowess, value) -> lowess.withExtrapolation(named(Extrapolation.class, value))),
            Map.entry("max-gap", (lowess, value) -> lowess.withMaxGap(Double.parseDouble(value))),
            Map.entry("period", (lowess, value) -> lowess.withPeriod(Double.parseDouble(value))));

    public static Stream<Arguments> cases() {
        return ConformanceCase.in("cases")
                .flatMap(each -> Stream.of(Formulation.values())
                        .filter(formulation -> serves(formulation, each))
                        .map(formulation -> Arguments.of(each, formulation)));
    }

    private static boolean serves(Formulation formulation, ConformanceCase each) {
        return switch (formulation) {
            // These two take quadratic time. LOOP has no back end, and small inputs reach all of MATRIX's loops.
            case LOOP -> !IS_SECOND_RUN;
            case MATRIX -> !IS_SECOND_RUN || each.input().rows().size() <= 500;
            case MOMENTS ->
                !each.get("x").contains(",")
                        && Stream.of("quantile", "anchors", "no-intercept").noneMatch(each::has);
            default -> true;
        };
    }

    @ParameterizedTest(name = "{0} by {1}")
    @MethodSource("cases")
    public void holds(ConformanceCase each, Formulation formulation) {
        each.assertHoldsFor(answer(each, smoother(each, formulation)));
    }

    private static Function<String, double[]> answer(ConformanceCase each, Smoother smoother) {
        Csv input = each.input();
        double[] x = input.flat(each.get("x").split(",", -1));
        double[] y = input.numbers(each.get("y"));
        if (each.has("fold-column")) {
            int[] folds = Arrays.stream(input.numbers(each.get("fold-column")))
                    .mapToInt(fold -> (int) fold)
                    .toArray();
            return mse -> new double[] {
                CrossValidation.of(Folds.given(folds)).score(smoother, x, y).meanSquaredError()
            };
        }
        if (each.has("time")) {
            double[] times = input.numbers(each.get("time"));
            return fitted -> TimeAdaptiveLowess.every(
                            smoother, each.number("time-width", 0), each.number("time-every", 0))
                    .fit(x, y, times)
                    .predict(x, times);
        }
        Curve curve = each.has("weights") ? smoother.fit(x, y, input.numbers(each.get("weights"))) : smoother.fit(x, y);
        if (each.has("rows") && curve instanceof LowessFit fit) {
            return column -> column.equals("fitted") ? fit.fitted() : fit.robustnessWeights();
        }
        double[] at = each.targets();
        return column -> column.equals("fitted")
                ? !each.has("at") && curve instanceof LowessFit fit ? fit.fitted() : curve.predict(at)
                : ofBand(column, each, (LowessFit) curve, at);
    }

    private static double[] ofBand(String column, ConformanceCase each, LowessFit fit, double[] at) {
        double level = each.number("interval", 0);
        Band band =
                switch (each.get("band")) {
                    case "slope" -> fit.slopeBand(at, level);
                    case "prediction" -> fit.predictionBand(at, level);
                    default -> fit.confidenceBand(at, level);
                };
        return switch (column) {
            case "se" -> band.standardErrors();
            case "slope" -> band.center();
            default -> each.partOfBand(column, band.center(), band.standardErrors(), band.lower(), band.upper());
        };
    }

    private static Smoother smoother(ConformanceCase each, Formulation formulation) {
        Lowess lowess = Lowess.defaults()
                .withFormulation(formulation)
                .withMissingValues(MissingValues.SKIP)
                .withDimensions(each.get("x").split(",", -1).length)
                .withLocalModel(model(each));
        for (var setting : SETTINGS.entrySet()) {
            lowess = each.has(setting.getKey()) ? setting.getValue().apply(lowess, each.get(setting.getKey())) : lowess;
        }
        Smoother smoother = each.has("anchors")
                ? AnchoredLowess.of(lowess, Anchors.evenly((int) each.number("anchors", 0)))
                : lowess;
        if (each.has("boost")) {
            smoother = Boosting.of(smoother)
                    .withRounds((int) each.number("boost", 0))
                    .withEta(each.number("eta", 1));
        }
        if (each.has("monotone")) {
            smoother = each.get("monotone").equals("increasing")
                    ? Monotone.increasing(smoother)
                    : Monotone.decreasing(smoother);
        }
        return each.has("trailing") ? Trailing.of(smoother, (int) each.number("trailing", 0)) : smoother;
    }

    private static LocalModel model(ConformanceCase each) {
        int degree = (int) each.number("degree", 1);
        double ridge = each.number("ridge", 0);
        if (each.has("quantile")) {
            return LocalModel.quantile(each.number("quantile", 0), degree);
        }
        if (each.has("logistic")) {
            return LocalModel.logistic(degree);
        }
        return each.has("no-intercept") ? LocalModel.throughOrigin(ridge) : LocalModel.ridge(ridge, degree);
    }

    private static <T extends Enum<T>> T named(Class<T> type, String value) {
        String name = value.toUpperCase(Locale.ROOT);
        return Enum.valueOf(type, name.equals("LOCAL") && type != Variance.class ? "LOCAL_FIT" : name);
    }
}
