package org.lowess4j.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.columns.Role;
import org.lowess4j.cli.columns.Table;
import org.lowess4j.cli.fits.Group;
import org.lowess4j.cli.fits.Outcome;
import org.lowess4j.cli.flags.AxisType;
import org.lowess4j.cli.flags.FileFlags;
import org.lowess4j.cli.flags.InputFlags;
import org.lowess4j.cli.flags.OutputFlags;
import org.lowess4j.cli.flags.Outside;
import org.lowess4j.cli.reports.CurveLabels;
import org.lowess4j.cli.reports.LongTable;
import org.lowess4j.cli.reports.Lookup;
import org.lowess4j.cli.reports.Output;
import org.lowess4j.cli.reports.SavedCurves;
import org.lowess4j.cli.support.Console;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.cli.tables.ReadOptions;
import org.lowess4j.cli.tables.TableReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "apply",
        description = "Print the values of a saved curve for the rows of a file.",
        footer = {
            "  lowess smooth examples/cars.csv --x speed --y dist --save curve.csv",
            "  lowess apply curve.csv examples/cars.csv --x speed --y dist"
        })
public final class ApplyCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "CURVE", description = "A file that smooth --save wrote.")
    Path curveFile;

    @Option(
            names = "--x",
            paramLabel = "COL",
            description =
                    "The predictor, by name or by number from 1, or the parts of a date. Default: the name that it had in the fit.")
    private @Nullable String x;

    @Option(names = "--y", paramLabel = "COL", description = "A response, to print its residuals.")
    private @Nullable String y;

    @Option(
            names = "--by",
            paramLabel = "COL",
            description = "The columns that name each row's group. Default: the name that it had in the fit.")
    private @Nullable String by;

    @Option(
            names = "--keep",
            paramLabel = "COL[,COL...]",
            description = "Print these columns too, as they are; or all.")
    private List<String> keep = new ArrayList<>();

    @Option(
            names = "--x-type",
            paramLabel = "TYPE",
            description = "number or date, as for smooth. Default: as in the fit.")
    private @Nullable AxisType xType;

    @Option(
            names = "--extrapolation",
            paramLabel = "HOW",
            description =
                    "Outside the curve's range: nan, clamp, local (its last segment goes on) or error. Default: what smooth was given, or else nan.")
    private @Nullable Outside outside;

    @Mixin
    private final FileFlags source = new FileFlags();

    @Mixin
    private final OutputFlags outputFlags = new OutputFlags();

    @Override
    public void run(Console console) {
        Output output = outputFlags.output(null, null);
        ReadOptions given = source.options(output.threads());
        output.checkAgainst(List.of(curveFile.toString(), source.name()));

        SavedCurves curves = SavedCurves.read(curveFile);
        Table table = TableReader.read(
                source.name(), requests(curves), given.with(curves.labels.complete(given.conventions())));
        UsageException.unless(
                table.all(Role.X).size() == 1, "a saved curve takes one --x column, or the parts of one date");
        Lookup lookup = new Lookup(
                curves,
                Optional.ofNullable(outside).map(Outside::policy),
                table.one(Role.X),
                Group.of(table.all(Role.BY)));

        List<Column> results = new ArrayList<>(List.of(Column.numbers(Outcome.FITTED, lookup.values())));
        table.optional(Role.Y)
                .ifPresent(column ->
                        results.add(Column.numbers(Outcome.RESIDUAL, Outcome.residuals(column, lookup.values()))));
        output.write(LongTable.beside(LongTable.inputs(table::all), results), lookup.notices(table.notices()), console);
    }

    private List<Request> requests(SavedCurves curves) {
        CurveLabels labels = curves.labels;
        UsageException.unless(
                by == null || labels.hasGroups(), "the curve was fitted without groups, so leave --by out");
        UsageException.unless(x != null || labels.x().isPresent(), "the curve does not name its column, so give --x");
        List<Request> requests = new ArrayList<>(InputFlags.lists(Role.KEEP, keep));
        if (labels.hasGroups()) {
            String names = Optional.ofNullable(by)
                    .or(labels::by)
                    .orElseThrow(() -> new UsageException("the curve does not name its column, so give --by"));
            requests.addAll(InputFlags.lists(Role.BY, List.of(names)));
        }
        Request predictor = x == null
                ? curves.frame().requestOrCount(y == null ? labels.y().orElse("") : y)
                : curves.frame().requestParts(x);
        requests.add(xType == null ? predictor : predictor.with(xType.digitsOfAll()));
        Stream.ofNullable(y).forEach(name -> requests.add(Request.of(Role.Y, name)));
        return requests;
    }
}
