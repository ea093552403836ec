package org.lowess4j.cli;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.lowess4j.Smoother;
import org.lowess4j.cli.plot.Figure;
import org.lowess4j.cli.plot.Palette;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.Table;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.IndexSort;
import org.lowess4j.uncertainty.QuantileCurves;
import org.lowess4j.uncertainty.QuantileFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "quantiles",
        description = "Fit several quantile curves; the column for 0.1 is q0.1.",
        footer = "  lowess quantiles examples/engel.csv --q 0.1,0.5,0.9 --rearrange --plot fan.png")
final class QuantilesCommand extends ModelCommand {
    @Mixin
    private final TargetOptions targets = new TargetOptions();

    @Option(
            names = "--q",
            split = ",",
            paramLabel = "Q",
            defaultValue = "0.1,0.5,0.9",
            description = "The quantiles. Default: 0.1,0.5,0.9.")
    private double[] quantiles = {};

    @Option(names = "--rearrange", description = "Sort the values at each target, so that curves never cross.")
    private boolean rearrange;

    @Override
    void check(int candidates) {
        requireOneModel(candidates);
        UsageException.unless(
                model.suitsQuantiles(),
                "quantiles takes --q, and none of --quantile, --logistic, --ridge, --no-intercept, --boost and --span auto");
        UsageException.unless(
                Arrays.stream(quantiles).distinct().count() == quantiles.length,
                "--q repeats a quantile; give each once");
        for (double q : quantiles) {
            UsageException.guard(() -> Checks.probability("--q", q));
        }
    }

    @Override
    TargetOptions targets() {
        return targets;
    }

    @Override
    Result analyze(Group group, Execution execution) {
        Result result = Result.at(group, targets);
        QuantileCurves curves = QuantileCurves.from(
                        q -> keepingErrors(model.quantile(group, q, execution.onOneThread())), quantiles)
                .withRearrangement(rearrange)
                .withThreads(execution.workers().threads())
                .withProgress(execution.reporter());
        QuantileFit fit = group.call(curves::fit, curves::fit);
        List<double[]> values = fit.predict(result.targets(), result.warnings);
        fit.warnings().forEach(result.warnings);
        result.largestError = RowFit.largestError(fit.curves());
        for (int i = 0; i < quantiles.length; i++) {
            result.add(
                    "q" + BigDecimal.valueOf(quantiles[i]).stripTrailingZeros().toPlainString(), values.get(i));
        }
        int[] rising = IndexSort.sort(quantiles.clone());
        int middle = rising[rising.length / 2];
        result.picture = group.x().size() == 1
                ? (figure, ink) -> fan(figure, ink, result, rising)
                : (figure, ink) -> Pictures.ofSeveral(
                        figure,
                        ink,
                        result,
                        result.columns.get(middle).name,
                        fit.curves().get(middle));
        return result;
    }

    @Override
    Picture picture(Table data, List<Result> results) {
        return plot.pictures().ofData("Quantiles", data, results, model);
    }

    /** A monotone curve does not tell what the probes of its base saw. */
    private Smoother keepingErrors(Smoother smoother) {
        return model.shape.isMonotone() && model.hasTolerance() ? RowFit.keepingRobustness(smoother) : smoother;
    }

    /** Nested bands between the outer quantiles, and a line for the middle one. */
    private void fan(Figure figure, Pictures.Ink ink, Result result, int[] rising) {
        Pictures.rows(figure, ink, result, false);
        if (ink.group() == null) {
            figure.titleLegend("quantile");
        }
        for (int low = 0, high = rising.length - 1; low <= high; low++, high--) {
            double[] lower = result.columns.get(rising[low]).values(),
                    upper = result.columns.get(rising[high]).values();
            String from = Pictures.percent(quantiles[rising[low]]), to = Pictures.percent(quantiles[rising[high]]);
            if (low == high) {
                figure.line(ink.name(from), result.targets(), lower, ink.color(), false);
            } else {
                String name = ink.group() == null
                        ? from + " to " + to
                        : low == 0 && rising.length % 2 == 0 ? ink.name("") : "";
                figure.band(
                        name,
                        result.targets(),
                        lower,
                        upper,
                        Palette.faded(
                                ink.color(), (0.3 + 0.1 * low) / Math.max(1, Math.floor(rising.length / 2.0) * 0.8)));
            }
        }
    }
}
