package org.lowess4j.cli;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.ReadOptions;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import org.lowess4j.cli.table.TableReader;
import org.lowess4j.internal.parallel.Execution;
import org.lowess4j.internal.parallel.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command does: check the flags, read the file, analyze each group, write, and sum up. */
@Command(
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n")
abstract class TableCommand implements Callable<Integer> {
    @Mixin
    final InputOptions input = new InputOptions();

    @Mixin
    final ModelOptions model = new ModelOptions();

    @Mixin
    final OutputOptions output = new OutputOptions();

    @Spec
    CommandSpec spec;

    /** Refuses bad flags, given how many models they define. */
    abstract void check(int candidates);

    /** Columns to read beyond x, y, weights and groups. */
    List<Request> moreColumns() {
        return List.of();
    }

    /** The command's --at and --grid flags, if it has them. */
    abstract TargetOptions targets();

    /** The flags whose columns an --at file must have. */
    List<String> targetFlags() {
        return List.of(InputOptions.X);
    }

    /** Whether the group has enough rows to analyze. */
    boolean suffices(int usableRows) {
        return usableRows > 0;
    }

    abstract Result analyze(Group group, Execution execution);

    abstract Picture picture(Table data, List<Result> results);

    static void requireOneModel(int candidates) {
        UsageException.unless(
                candidates == 1,
                "each model flag takes one value, written with a decimal point; use tune to compare several");
    }

    @Override
    public Integer call() {
        Main main = (Main) spec.root().userObject();
        Execution execution = output.execution();
        ReadOptions readOptions = input.readOptions(execution.workers().threads());
        check(model.check(input.dimensions()));
        targets().check(input);
        output.check(
                Stream.of(input.file, targets().file).filter(Objects::nonNull).toList());

        List<Request> requests = Stream.concat(input.requests(model.hasBareWidth()).stream(), moreColumns().stream())
                .toList();
        Table data = TableReader.read(input.file, requests, readOptions);
        targets().read(data, requests, targetFlags(), readOptions);
        List<Group> groups = Group.of(data);
        List<Result> results;
        try (TerminalProgress progress = new TerminalProgress(main.err())) {
            long start = System.nanoTime();
            Forecast forecast = new Forecast(
                    () -> (System.nanoTime() - start) / 1e9,
                    progress,
                    progress::say,
                    input.dimensions(),
                    model.fitsForACurve());
            results = analyzeAll(data, groups, execution.withListener(forecast));
        }
        if (output.write(Report.table(data, results), () -> picture(data, results), main.out(), main.err())) {
            main.err().println("lowess: " + Report.summary(data, results, groups.size(), model.hasTolerance()));
            List<Group> unfitted = groups.stream()
                    .filter(group -> !suffices(group.usableRows().length))
                    .toList();
            WarningLines.of(data, results, unfitted).forEach(line -> main.err().println("lowess: " + line));
        }
        return 0;
    }

    private List<Result> analyzeAll(Table data, List<Group> all, Execution execution) {
        List<Group> groups = all.stream()
                .filter(group -> suffices(group.usableRows().length))
                .toList();
        if (groups.isEmpty()) {
            throw new DataException(data.byFlag().values().stream()
                    .flatMap(List::stream)
                    .filter(column -> column.range().getCount() == 0)
                    .findFirst()
                    .map(column -> "column " + DataException.quote(column.name) + " has no values; choose another")
                    .orElse("too few rows have every value and a positive weight; check the columns chosen"));
        }
        if (groups.size() == 1) {
            return List.of(analyzeNamingGroup(groups.get(0), execution));
        }
        // Groups differ in size, so one says little about the next, and progress is counted in rows.
        Progress progress = execution.progress().startJobs(data.rows(), 1);
        List<Result> results = new Execution(execution.workers(), null).map(groups.size(), g -> {
            Result result = analyzeNamingGroup(groups.get(g), execution.onOneThread());
            progress.advance(groups.get(g).rows.length);
            return result;
        });
        progress.finish();
        return results;
    }

    private Result analyzeNamingGroup(Group group, Execution execution) {
        try {
            return analyze(group, execution);
        } catch (IllegalArgumentException | IllegalStateException refused) {
            throw new DataException(group.prefix() + FlagNames.inPlaceOfArguments(refused.getMessage()));
        }
    }
}
