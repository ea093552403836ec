package org.lowess4j.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowess4j.Warning;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.ReadOptions;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import org.lowess4j.cli.table.TableReader;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Progress;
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
    final OutputOptions output = new OutputOptions();

    @Mixin
    final PlotOptions plot = new PlotOptions();

    @Spec
    CommandSpec spec;

    /** Refuses flags that are wrong whatever the data. */
    abstract void checkFlags();

    /** The columns to read, in the order in which they are printed. */
    abstract List<Request> requests();

    /** Roughly how many fits give one curve, for an estimate of the time. */
    int fitsForACurve() {
        return 1;
    }

    boolean hasTolerance() {
        return false;
    }

    /** What to do about a warning, in terms of this command's flags. */
    String remedy(Warning.Code code) {
        return WarningLines.remedy(code);
    }

    /** The command's --at and --grid flags, if it has them. */
    TargetOptions targets() {
        return new TargetOptions();
    }

    /** The command's --save flags, if it has them. */
    SaveOptions save() {
        return new SaveOptions();
    }

    /** The flags whose columns an --at file must have. */
    List<String> targetFlags() {
        return List.of(InputOptions.X);
    }

    /** Whether the group has enough rows to analyze. */
    boolean suffices(int usableRows) {
        return usableRows > 0;
    }

    /** Whether the other groups go on if this one is refused. */
    boolean mayLeaveOut(Group group) {
        return false;
    }

    /** What the summary says about the flags. It may refuse those that do not suit the data. */
    List<String> notes(Table data) {
        return List.of();
    }

    /** Turns the table as it was read into the one that is analyzed. */
    Table prepare(Table read, ReadOptions options) {
        UsageException.unless(
                read.all(InputOptions.Y).size() == 1,
                spec.name() + " takes one --y column; smooth and decompose take several");
        return read;
    }

    /** What is written. */
    List<Column> table(Table data, List<Result> results) {
        return Report.table(data, results);
    }

    /** The start of the summary. */
    String counts(Table data, List<Result> results, int groups) {
        return Report.counts(data, results, groups);
    }

    abstract Result analyze(Group group, Execution execution);

    abstract Picture picture(Table data, List<Result> results);

    @Override
    public Integer call() {
        Main main = (Main) spec.root().userObject();
        Execution execution = output.execution();
        ReadOptions readOptions = input.source.readOptions(execution.workers().threads());
        Map<String, Path> files = new LinkedHashMap<>();
        checkAllFlags(files);
        output.check(
                Stream.of(input.source.file, targets().file)
                        .filter(Objects::nonNull)
                        .toList(),
                files);

        List<Request> requests = requests();
        Table read = TableReader.read(input.source.file, requests, readOptions);
        if (input.learnFrom(read)) {
            checkAllFlags(files);
        }
        Table data = prepare(read, readOptions);
        targets().read(data, requests, targetFlags(), readOptions);
        List<String> notes = new ArrayList<>(notes(data));
        List<Group> groups = Group.of(data);
        List<Result> results;
        Map<Group, String> leftOut = new ConcurrentHashMap<>();
        try (TerminalProgress progress = new TerminalProgress(main.err())) {
            long start = System.nanoTime();
            TimeEstimate estimate = new TimeEstimate(
                    () -> (System.nanoTime() - start) / 1e9,
                    progress,
                    progress::say,
                    input.dimensions(),
                    fitsForACurve());
            results = analyzeAll(data, groups, execution.withListener(estimate), leftOut);
        }
        Map<Path, OutputOptions.Content> contents = new LinkedHashMap<>();
        plot.addTo(contents, () -> picture(data, results), main.err());
        save().addTo(contents, results, notes);
        boolean complete = output.write(table(data, results), contents, main.out());
        plot.failIfNotDrawn();
        if (complete) {
            main.err()
                    .println("lowess: "
                            + Report.summary(
                                    counts(data, results, groups.size()), data, results, hasTolerance(), notes));
            WarningLines.of(
                            data,
                            results,
                            groups.stream()
                                    .filter(group -> leftOut.containsKey(group) && !LongTable.isUnread(group))
                                    .collect(Collectors.groupingBy(
                                            leftOut::get, LinkedHashMap::new, Collectors.toList())),
                            this::remedy)
                    .forEach(line -> main.err().println("lowess: " + line));
        }
        return 0;
    }

    /** It adds the files that will be written. */
    private void checkAllFlags(Map<String, Path> files) {
        checkFlags();
        targets().check(input);
        plot.check(files);
        save().check(input, files);
    }

    /** Notes the reason for each group that gets no result. */
    private List<Result> analyzeAll(Table data, List<Group> all, Execution execution, Map<Group, String> leftOut) {
        all.stream()
                .filter(group -> !suffices(group.usableRows().length))
                .forEach(group -> leftOut.put(group, "too few rows have every value and a positive weight"));
        List<Group> groups =
                all.stream().filter(group -> !leftOut.containsKey(group)).toList();
        if (groups.isEmpty()) {
            throw new DataException(data.byFlag().values().stream()
                    .flatMap(List::stream)
                    .filter(column -> column.range().getCount() == 0)
                    .findFirst()
                    .map(column -> "column " + DataException.quote(column.name) + " has no values; choose another")
                    .orElse("too few rows have every value and a positive weight; check the columns chosen"));
        }
        // Groups differ in size, so one says little about the next, and progress is counted in rows.
        List<Optional<Result>> outcomes;
        if (groups.size() == 1) {
            outcomes = List.of(attempt(groups.get(0), execution, leftOut));
        } else {
            Progress progress = execution.progress().startJobs(data.rows(), 1);
            outcomes = new Execution(execution.workers(), null).map(groups.size(), g -> {
                Optional<Result> result = attempt(groups.get(g), execution.onOneThread(), leftOut);
                progress.advance(groups.get(g).rows.length);
                return result;
            });
            progress.finish();
        }
        List<Result> results = outcomes.stream().flatMap(Optional::stream).toList();
        if (results.isEmpty()) {
            throw new DataException(groups.get(0).prefix() + leftOut.get(groups.get(0)));
        }
        return results;
    }

    private Optional<Result> attempt(Group group, Execution execution, Map<Group, String> leftOut) {
        String reason;
        try {
            return Optional.of(analyze(group, execution));
        } catch (DataException fault) {
            reason = String.valueOf(fault.getMessage());
        } catch (IllegalArgumentException | IllegalStateException refused) {
            reason = FlagNames.inPlaceOfArguments(refused.getMessage());
        }
        if (!mayLeaveOut(group)) {
            throw new DataException(group.prefix() + reason);
        }
        leftOut.put(group, reason);
        return Optional.empty();
    }
}
