package org.lowess4j.cli.commands;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.fits.Condition;
import org.lowess4j.cli.fits.Dataset;
import org.lowess4j.cli.fits.Model;
import org.lowess4j.cli.fits.Runner;
import org.lowess4j.cli.fits.TargetChoice;
import org.lowess4j.cli.fits.Targets;
import org.lowess4j.cli.flags.CurveFlags;
import org.lowess4j.cli.flags.FileFlags;
import org.lowess4j.cli.reports.Output;
import org.lowess4j.cli.reports.Saving;
import org.lowess4j.cli.support.Console;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.cli.tables.ReadOptions;
import org.lowess4j.cli.tables.TableReader;

/**
 * What a command reads and writes. It is checked as it is made, before any file is opened.
 *
 * @param where null to fit on all rows
 */
record Job(
        String file,
        ReadOptions options,
        List<Request> requests,
        @Nullable Condition where,
        TargetChoice targets,
        Output output) {
    Job {
        UsageException.unless(
                !("-".equals(targets.file()) && file.equals("-")),
                "standard input can be the data or --at, but not both");
        UsageException.unless(
                targets.areRows() || requests.stream().noneMatch(request -> request.role() == Role.KEEP),
                "--keep prints cells of the rows, and --at and --grid print other lines; leave one out");
        output.checkAgainst(Stream.concat(Stream.of(file), Stream.ofNullable(targets.file()))
                .toList());
    }

    static Job of(
            FileFlags source, List<Request> requests, @Nullable Condition where, TargetChoice targets, Output output) {
        return new Job(source.name(), source.options(output.threads()), List.copyOf(requests), where, targets, output);
    }

    static Job of(CurveFlags flags, List<Request> requests, TargetChoice targets, @Nullable Saving saving) {
        return of(
                flags.input.file,
                requests,
                flags.model.condition(),
                targets,
                flags.output.output(flags.plot.plot(), saving));
    }

    Dataset read() {
        return new Dataset(TableReader.read(file, requests, options), where);
    }

    /** For a command that takes one y. */
    Dataset readFor(String command, Model model) {
        Dataset data = read();
        UsageException.unless(data.y.size() == 1, command + " takes one --y column; smooth and decompose take several");
        model.check(data.x);
        return data;
    }

    Targets targetsFor(Dataset data, Model model) {
        return targets.find(data, options, model.shape().period());
    }

    Runner runner(Console console) {
        return new Runner(output.threads(), console);
    }
}
