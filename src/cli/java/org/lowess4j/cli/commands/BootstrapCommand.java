package org.lowess4j.cli.commands;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Diagnostics;
import org.lowess4j.Smoother;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Execution;
import org.lowess4j.cli.fits.Model;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.fits.Series;
import org.lowess4j.cli.fits.Targets;
import org.lowess4j.cli.flags.CurveFlags;
import org.lowess4j.cli.flags.TargetFlags;
import org.lowess4j.cli.reports.Drawings;
import org.lowess4j.cli.reports.Panels;
import org.lowess4j.cli.reports.Report;
import org.lowess4j.cli.support.Console;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.uncertainty.Bootstrap;
import org.lowess4j.uncertainty.BootstrapResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "bootstrap",
        description = "Fit a curve, and find its band by refitting on resampled rows.",
        footer = "  lowess bootstrap examples/mcycle.csv --span 0.2 --grid 100 --plot band.png")
public final class BootstrapCommand extends Subcommand {
    private static final int MOST_RUNS = 1_000_000;

    private enum Method {
        PERCENTILE,
        NORMAL
    }

    @Mixin
    private final CurveFlags flags = new CurveFlags();

    @Mixin
    private final TargetFlags targetFlags = new TargetFlags();

    @Option(names = "--runs", paramLabel = "N", description = "Default: 1000.")
    private int runs = 1000;

    @Option(
            names = "--bag",
            paramLabel = "F",
            description = "The share of the rows in each bag, or above 1 their number. Default: 1.")
    private double bag = 1;

    @Option(
            names = "--cluster",
            paramLabel = "COL",
            description =
                    "Draw all rows that have one value of this column together, as for repeated measurements of one subject. --bag then counts those.")
    private @Nullable String cluster;

    @Option(names = "--seed", paramLabel = "S", description = "Default: 0.")
    private long seed;

    @Option(names = "--interval", paramLabel = "LEVEL", description = "The band's coverage. Default: 0.95.")
    private double level = 0.95;

    @Option(names = "--method", paramLabel = "NAME", description = "percentile (default) or normal.")
    private Method method = Method.PERCENTILE;

    @Override
    public void run(Console console) {
        Model model = flags.model.one();
        UsageException.unless(runs <= MOST_RUNS, "--runs", runs, "at most " + MOST_RUNS);
        UsageException.unless(
                bag > 0 && (bag <= 1 || bag == (int) bag),
                "--bag",
                bag,
                "a share above 0 and at most 1, or a whole number of rows");
        UsageException.unlessProbability("--interval", level);
        UsageException.guard(() -> bootstrapOf(model.base()));
        Job job = Job.of(
                flags,
                flags.requests(model, Optional.ofNullable(cluster).map(name -> Request.of(Role.CLUSTER, name))),
                targetFlags.choice(),
                null);

        Dataset data = job.readFor("bootstrap", model);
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
                                "Bootstrapped LOWESS of " + data.y.get(0).name,
                                new Panels(plot, outcomes),
                                data,
                                model),
                        console);
    }

    private Outcome analyze(Outcome outcome, Model model, Execution execution) {
        Series series = outcome.series;
        Smoother smoother = model.smoother(series, execution.onOneThread(), outcome::add);
        Diagnostics fit = series.call(smoother::diagnose, smoother::diagnose);
        outcome.addFit(fit);

        Bootstrap byRows =
                bootstrapOf(smoother).withThreads(execution.threads()).withProgress(execution.listener());
        Bootstrap bootstrap = cluster == null ? byRows : byRows.withClusters(series.codes("subject"));
        double[] at = outcome.targets();
        BootstrapResult spread =
                series.call((x, y) -> bootstrap.run(x, y, at), (x, y, weights) -> bootstrap.run(x, y, weights, at));
        outcome.addBand(method == Method.PERCENTILE ? spread.percentileBand(level) : spread.normalBand(level), 1);
        spread.warnings().forEach(outcome::warn);
        outcome.setDrawing(
                (figure, ink) -> Drawings.fit(figure, ink, outcome, fit.fit(), Drawings.percent(level) + " bootstrap"));
        return outcome;
    }

    private Bootstrap bootstrapOf(Smoother smoother) {
        Bootstrap bootstrap = Bootstrap.of(smoother).withRuns(runs).withSeed(seed);
        return bag <= 1 ? bootstrap.withBag(bag) : bootstrap.withBagSize((int) bag);
    }
}
