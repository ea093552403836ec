package org.lowess4j.cli.commands;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lowess4j.LocalModel;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Execution;
import org.lowess4j.cli.fits.Model;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.fits.Targets;
import org.lowess4j.cli.flags.CurveFlags;
import org.lowess4j.cli.flags.TargetFlags;
import org.lowess4j.cli.plots.Figure;
import org.lowess4j.cli.plots.Ink;
import org.lowess4j.cli.plots.Palette;
import org.lowess4j.cli.reports.Drawings;
import org.lowess4j.cli.reports.Panels;
import org.lowess4j.cli.reports.Report;
import org.lowess4j.cli.support.Console;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.uncertainty.QuantileCurves;
import org.lowess4j.uncertainty.QuantileFit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "quantiles",
        description = "Fit several quantile curves; the column for 0.1 is q0.1.",
        footer = "  lowess quantiles examples/engel.csv --q 0.1,0.5,0.9 --rearrange --plot fan.png")
public final class QuantilesCommand extends Subcommand {
    @Mixin
    private final CurveFlags flags = new CurveFlags();

    @Mixin
    private final TargetFlags targetFlags = new TargetFlags();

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
    public void run(Console console) {
        Model model = forQuantile(flags.model.one(), 0.5);
        UsageException.unless(
                flags.model.suitsQuantiles(),
                "quantiles takes --q, and none of --quantile, --logistic, --ridge, --no-intercept, --boost and --span auto");
        UsageException.unless(
                Arrays.stream(quantiles).distinct().count() == quantiles.length,
                "--q repeats a quantile; give each once");
        Arrays.stream(quantiles).forEach(q -> UsageException.unlessProbability("--q", q));
        Job job = Job.of(flags, flags.requests(model, Optional.empty()), targetFlags.choice(), null);

        Dataset data = job.readFor("quantiles", model);
        Targets targets = job.targetsFor(data, model);
        List<Outcome> outcomes = job.runner(console)
                .run(
                        data,
                        model.fitsForACurve(),
                        (series, execution) -> analyze(new Outcome(series, targets.of(series)), model, execution));

        job.output()
                .write(
                        Report.inLines(data, outcomes, model.notes(outcomes)).and(targets.notices()),
                        plot -> Drawings.ofData(
                                "Quantiles of " + data.y.get(0).name, new Panels(plot, outcomes), data, model),
                        console);
    }

    private static Model forQuantile(Model model, double q) {
        return model.with(base -> base.withLocalModel(LocalModel.quantile(q)));
    }

    private Outcome analyze(Outcome outcome, Model model, Execution execution) {
        Series series = outcome.series;
        QuantileCurves curves = QuantileCurves.from(
                        q -> forQuantile(model, q).smoother(series, execution.onOneThread(), outcome::add), quantiles)
                .withRearrangement(rearrange)
                .withThreads(execution.threads())
                .withProgress(execution.listener());
        QuantileFit fit = series.call(curves::fit, curves::fit);
        List<double[]> values = fit.predict(outcome.targets(), outcome::warn);
        for (int i = 0; i < quantiles.length; i++) {
            outcome.add(
                    "q" + BigDecimal.valueOf(quantiles[i]).stripTrailingZeros().toPlainString(), values.get(i));
        }
        fit.warnings().forEach(outcome::warn);
        outcome.noteErrors(fit.curves());
        outcome.setDrawing((figure, ink) -> draw(figure, ink, outcome, fit));
        return outcome;
    }

    /**
     * Nested bands between the outer quantiles, and a line for the middle one. Several predictors show only that one.
     */
    private void draw(Figure figure, Ink ink, Outcome outcome, QuantileFit fit) {
        int[] rising = Indices.sorted(IntStream.range(0, quantiles.length).toArray(), i -> quantiles[i]);
        if (outcome.series.x.size() > 1) {
            int middle = rising[rising.length / 2];
            Drawings.ofSeveral(
                    figure,
                    ink,
                    outcome,
                    outcome.columns().get(middle).name,
                    fit.curves().get(middle));
            return;
        }
        Drawings.rows(figure, ink, outcome, "");
        if (ink.isAlone()) {
            figure.titleLegend("quantile");
        }
        for (int low = 0, high = rising.length - 1; low <= high; low++, high--) {
            double[] lower = outcome.columns().get(rising[low]).values();
            double[] upper = outcome.columns().get(rising[high]).values();
            String from = Drawings.percent(quantiles[rising[low]]);
            String to = Drawings.percent(quantiles[rising[high]]);
            if (low == high) {
                figure.line(ink.name(from), outcome.targets(), lower, ink.color(), false);
            } else {
                String name =
                        ink.isAlone() ? from + " to " + to : low == 0 && rising.length % 2 == 0 ? ink.name("") : "";
                double opacity = (0.3 + 0.1 * low) / Math.max(1, Math.floor(rising.length / 2.0) * 0.8);
                figure.band(name, outcome.targets(), lower, upper, Palette.faded(ink.color(), opacity));
            }
        }
    }
}
