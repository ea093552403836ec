package org.lowess4j.cli;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Lowess;
import org.lowess4j.Smoother;
import org.lowess4j.Warning;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.uncertainty.Bootstrap;
import org.lowess4j.uncertainty.BootstrapResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "bootstrap",
        description = "Fit a curve, and find its band by refitting on resampled rows.",
        footer = "  lowess bootstrap examples/mcycle.csv --span 0.2 --grid 100 --plot band.png")
final class BootstrapCommand extends ModelCommand {
    private static final int MAX_RUNS = 1_000_000;
    private static final String CLUSTER = "--cluster";

    private enum Method {
        PERCENTILE,
        NORMAL
    }

    @Mixin
    private final TargetOptions targets = new TargetOptions();

    @Option(names = "--runs", paramLabel = "N", description = "Default: 1000.")
    private int runs = 1000;

    @Option(
            names = "--bag",
            paramLabel = "F",
            description = "The share of the rows in each bag, or above 1 their number. Default: 1.")
    private double bag = 1;

    @Option(
            names = CLUSTER,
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
    void check(int candidates) {
        requireOneModel(candidates);
        UsageException.unlessAtMost("--runs", runs, MAX_RUNS);
        UsageException.unless(
                bag > 0 && (bag <= 1 || bag == (int) bag),
                "--bag is " + bag + ", but must be a share above 0 and at most 1, or a whole number of rows");
        UsageException.guard(() -> Checks.probability("--interval", level));
        UsageException.guard(() -> bootstrap(Lowess.defaults()));
    }

    @Override
    TargetOptions targets() {
        return targets;
    }

    @Override
    List<Request> moreColumns() {
        return cluster == null ? List.of() : List.of(new Request(CLUSTER, cluster, Request.Type.LABEL));
    }

    @Override
    String remedy(Warning.Code code) {
        return code == Warning.Code.AUTOCORRELATION
                ? "give --cluster if the rows come in subjects or blocks; else take the band from smooth --interval"
                : super.remedy(code);
    }

    @Override
    Result analyze(Group group, Execution execution) {
        Result result = Result.at(group, targets);
        Smoother smoother = model.smoother(group, execution.onOneThread(), result.notes);
        RowFit fit = RowFit.of(smoother, group);
        fit.report(result);
        Bootstrap bootstrap = inClusters(bootstrap(smoother), group)
                .withThreads(execution.workers().threads())
                .withProgress(execution.reporter());
        double[] at = result.targets();
        BootstrapResult spread =
                group.call((x, y) -> bootstrap.run(x, y, at), (x, y, weights) -> bootstrap.run(x, y, weights, at));
        result.addBand(method == Method.PERCENTILE ? spread.percentileBand(level) : spread.normalBand(level), 1);
        spread.warnings().forEach(result.warnings);
        result.picture = Pictures.fit(result, fit, Pictures.percent(level) + " bootstrap");
        return result;
    }

    @Override
    Picture picture(Table data, List<Result> results) {
        return plot.pictures().ofData("Bootstrapped LOWESS", data, results, model);
    }

    private Bootstrap inClusters(Bootstrap bootstrap, Group group) {
        if (cluster == null) {
            return bootstrap;
        }
        Column column = group.table.one(CLUSTER);
        int[] labels =
                Arrays.stream(column.values()).mapToInt(code -> (int) code).toArray();
        if (Arrays.stream(group.usableRows())
                .anyMatch(row -> column.labels.get(labels[row]).isEmpty())) {
            throw new DataException("column " + DataException.quote(column.name) + " has empty cells, but " + CLUSTER
                    + " needs every row's subject; fill them in");
        }
        return bootstrap.withClusters(labels);
    }

    private Bootstrap bootstrap(Smoother smoother) {
        Bootstrap bootstrap = Bootstrap.of(smoother).withRuns(runs).withSeed(seed);
        return bag <= 1 ? bootstrap.withBag(bag) : bootstrap.withBagSize((int) bag);
    }
}
