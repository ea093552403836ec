package org.lowess4j.cli;

import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lowess4j.CurveTable;
import org.lowess4j.cli.OutputOptions.Content;
import org.lowess4j.cli.table.Request;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import picocli.CommandLine.Option;

/** Whether to keep the curves for {@link ApplyCommand}, and how closely. */
final class SaveOptions {
    private static final String SAVE = "--save", ERROR = "--save-error";

    /** In standard deviations of y. */
    private static final double USUAL_ERROR = 0.001;

    /** Less than so many ulps of y, or for a constant y this share of it, would chase rounding. */
    private static final double LEAST_ULPS = 64, FOR_A_CONSTANT = 1e-9;

    @Option(
            names = SAVE,
            paramLabel = "FILE",
            description = "Also keep the curve, as a small table for the apply command.")
    private @Nullable Path path;

    @Option(
            names = ERROR,
            paramLabel = "E",
            description = "How far that table may be off, in the units of y. Default: 0.001 standard deviations of y.")
    private @Nullable Double maxError;

    boolean isGiven() {
        return path != null;
    }

    /** Adds its file to those that will be written. */
    void check(InputOptions input, Map<String, Path> files) {
        if (path == null) {
            UsageException.unless(maxError == null, ERROR + " needs " + SAVE);
            return;
        }
        UsageException.unless(
                input.dimensions() == 1,
                SAVE + " keeps a curve of a single --x column; for several, give the new rows to --at instead");
        UsageException.unless(
                !path.toString().equals("-"),
                "the results go to standard output, so " + SAVE + " needs the name of a file");
        OutputOptions.checkCsvName(SAVE, path, "|gz", ".csv");
        UsageException.guard(() -> Checks.positive(ERROR, maxError == null ? 1 : maxError));
        files.put(SAVE, path);
    }

    /** Over the range of the rows that took part. Null without the flag. */
    @Nullable
    CurveTable tabulate(RowFit fit, Group group, ModelOptions model, Supplier<List<Request>> requests) {
        if (path == null) {
            return null;
        }
        DoubleSummaryStatistics x = group.x().get(0).select(group.usableRows()).range();
        CurveTable table =
                CurveTable.of(fit.curve, x.getMin(), x.getMax(), maxError == null ? usualError(fit, group) : maxError);
        return SavedCurves.labeled(table.withExtrapolation(model.savedExtrapolation()), group, requests.get());
    }

    void addTo(Map<Path, Content> contents, List<Result> results, List<String> notes) {
        if (path == null) {
            return;
        }
        List<CurveTable> tables = results.stream()
                .map(result -> Objects.requireNonNull(result.table))
                .toList();
        contents.put(path, out -> {
            StringBuilder text = new StringBuilder();
            for (CurveTable table : SavedCurves.counted(tables)) {
                table.write(text);
            }
            // What is too large to be read must not replace a file.
            CurveTable.readAll(new StringReader(text.toString()));
            out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        });
        notes.add(String.format(
                Locale.ROOT,
                "saved %d knots, off by up to %.2g",
                tables.stream().mapToLong(table -> table.knots().length).sum(),
                tables.stream().mapToDouble(CurveTable::largestError).max().orElseThrow()));
    }

    /** Outliers that the fit has rejected, and rows of little weight, must not make the table coarse. */
    private static double usualError(RowFit fit, Group group) {
        int[] rows = group.usableRows();
        double[] y = Indexing.gather(group.y().values(), rows), weights = Indexing.gather(fit.robustness, rows);
        group.weights().ifPresent(prior -> Arrays.setAll(weights, i -> weights[i] * prior[rows[i]]));
        double plain = Arithmetic.deviation(y, Indexing.filled(y.length, 1), y.length),
                weighted = Arithmetic.deviation(y, weights, y.length);
        double size = Indexing.largest(Indexing.gather(y, Indexing.where(y.length, i -> weights[i] > 0)));
        return plain == 0
                ? FOR_A_CONSTANT * Math.max(1, size)
                : Math.max(
                        USUAL_ERROR * (weighted > 0 ? Math.min(plain, weighted) : plain), LEAST_ULPS * Math.ulp(size));
    }
}
