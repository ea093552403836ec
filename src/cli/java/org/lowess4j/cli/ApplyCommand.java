package org.lowess4j.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lowess4j.CurveTable;
import org.lowess4j.Extrapolation;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.ReadOptions;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import org.lowess4j.cli.table.TableReader;
import org.lowess4j.cli.table.TableWriter;
import org.lowess4j.internal.support.Indexing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "apply",
        description = "Print the values of a saved curve for the rows of a file.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  lowess smooth examples/cars.csv --x speed --y dist --save curve.csv",
            "  lowess apply curve.csv examples/cars.csv --x speed --y dist"
        })
final class ApplyCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "CURVE", description = "A file that smooth --save wrote.")
    Path curveFile;

    @Option(
            names = InputOptions.X,
            paramLabel = "COL",
            description =
                    "The predictor, by name or by number from 1, or the parts of a date. Default: the name that it had in the fit.")
    private @Nullable String x;

    @Option(names = InputOptions.Y, paramLabel = "COL", description = "A response, to print its residuals.")
    private @Nullable String y;

    @Option(
            names = InputOptions.BY,
            paramLabel = "COL",
            description = "The columns that name each row's group. Default: the name that it had in the fit.")
    private @Nullable String by;

    @Option(
            names = InputOptions.KEEP,
            paramLabel = "COL[,COL...]",
            description = "Print these columns too, as they are; or all.")
    private List<String> keep = new ArrayList<>();

    @Option(
            names = "--x-type",
            paramLabel = "TYPE",
            description = "number or date, as for smooth. Default: as in the fit.")
    private InputOptions.@Nullable Axis xType;

    @Option(
            names = "--extrapolation",
            paramLabel = "HOW",
            description =
                    "Outside the curve's range: nan, clamp, local (its last segment goes on) or error. Default: what smooth was given, or else nan.")
    private @Nullable String extrapolation;

    @Mixin
    private final FileOptions source = new FileOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Spec
    CommandSpec spec;

    /** What the summary counts. */
    private int withoutX, withoutCurve, outside, inGaps;

    private final List<String> unknownGroups = new ArrayList<>();

    @Override
    public Integer call() {
        Main main = (Main) spec.root().userObject();
        ReadOptions readOptions =
                source.readOptions(output.execution().workers().threads());
        Optional<Extrapolation> policy =
                UsageException.guard(() -> Optional.ofNullable(extrapolation).map(ModelOptions::extrapolationNamed));
        output.check(List.of(curveFile.toString(), source.file), Map.of());
        SavedCurves curves = SavedCurves.read(curveFile);
        Table data = TableReader.read(source.file, requests(curves), readOptions);
        List<String> notes = new ArrayList<>(data.notes());
        UsageException.unless(
                data.all(InputOptions.X).size() == 1, "a saved curve takes one --x column, or the parts of one date");
        curves.checkKind(data.one(InputOptions.X), notes);

        double[] fitted = apply(curves, policy, data);
        List<Column> results = new ArrayList<>(List.of(Column.numbers(Result.FITTED, fitted)));
        data.optional(InputOptions.Y).ifPresent(given -> results.add(Result.residuals(given, fitted)));
        List<Column> table = Report.withOwnNames(Report.inputs(data), results);
        table.addAll(results);
        if (output.write(table, Map.of(), main.out())) {
            notes.add(0, summary(fitted));
            main.err().println("lowess: " + String.join("; ", notes));
            WarningLines.ofSentinels(data).forEach(line -> main.err().println("lowess: " + line));
            if (!unknownGroups.isEmpty()) {
                main.err().println("lowess: warning [no-curve]: " + noCurve());
            }
        }
        return 0;
    }

    private List<Request> requests(SavedCurves curves) {
        List<Request> requests = new ArrayList<>(InputOptions.lists(InputOptions.KEEP, keep, Request.Type.TEXT));
        UsageException.unless(
                by == null || curves.hasGroups(), "the curve was fitted without groups, so leave --by out");
        if (curves.hasGroups()) {
            requests.add(new Request(InputOptions.BY, nameFor(InputOptions.BY, by, curves.byName()), Request.Type.LABEL)
                    .orSeveral());
        }
        Request.Digits digits = xType == null ? curves.digits() : xType.ofAll();
        requests.add(new Request(
                        InputOptions.X,
                        nameFor(InputOptions.X, x, curves.xName()),
                        Request.Type.COORDINATE,
                        digits,
                        false)
                .orSeveral());
        if (y != null) {
            requests.add(new Request(InputOptions.Y, y, Request.Type.NUMBER));
        }
        return requests;
    }

    private static String nameFor(String flag, @Nullable String given, Optional<String> saved) {
        return Optional.ofNullable(given)
                .or(() -> saved)
                .orElseThrow(() -> new UsageException("the curve does not name its column, so give " + flag));
    }

    private double[] apply(SavedCurves curves, Optional<Extrapolation> policy, Table data) {
        double[] fitted = Indexing.filled(data.rows(), Double.NaN);
        for (Group group : Group.of(data)) {
            String name = group.label == null ? "" : group.label;
            Optional<CurveTable> table = curves.of(name)
                    .map(saved -> policy.map(saved::withExtrapolation).orElse(saved));
            if (table.isEmpty()) {
                unknownGroups.add(name);
                withoutCurve += group.flatX.length;
            } else if (group.label == null) {
                return valuesOf(table.get(), group);
            } else {
                Indexing.scatter(valuesOf(table.get(), group), 1, group.rows, fitted, 0);
            }
        }
        if (withoutCurve == data.rows()) {
            throw new DataException(noCurve());
        }
        return fitted;
    }

    private double[] valuesOf(CurveTable table, Group group) {
        double[] values = new double[group.flatX.length];
        boolean wraps = table.repeatsEvery().isPresent();
        for (int row = 0; row < values.length; row++) {
            double target = group.flatX[row];
            boolean isOutside = !wraps && (target < table.from() || target > table.to());
            if (isOutside && table.extrapolation() == Extrapolation.ERROR) {
                throw outsideOf(table, target, group);
            }
            values[row] = table.predict(target);
            withoutX += Double.isNaN(target) ? 1 : 0;
            outside += isOutside ? 1 : 0;
            inGaps += Double.isNaN(values[row]) && !Double.isNaN(target) && !isOutside ? 1 : 0;
        }
        return values;
    }

    private static DataException outsideOf(CurveTable table, double target, Group group) {
        DoubleFunction<String> shown =
                TableWriter.format(group.x().get(0).with(new double[] {target, table.from(), table.to()}));
        return new DataException(group.prefix() + shown.apply(target) + " lies outside the curve's range, "
                + shown.apply(table.from()) + " to " + shown.apply(table.to()) + "; choose another --extrapolation");
    }

    private String summary(double[] fitted) {
        long valued =
                Arrays.stream(fitted).filter(value -> !Double.isNaN(value)).count();
        return valued + " of " + fitted.length + (fitted.length == 1 ? " row has" : " rows have") + " a value, "
                + outside + " outside the curve's range"
                + (inGaps > 0 ? ", " + inGaps + " in its gaps" : "")
                + (withoutX > 0 ? ", " + withoutX + " without x" : "")
                + (withoutCurve > 0 ? ", " + withoutCurve + " in groups without a curve" : "");
    }

    private String noCurve() {
        return "no curve was saved for " + WarningLines.someOf("group", unknownGroups)
                + "; check --by, and how the names are spelled";
    }
}
