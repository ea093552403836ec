package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.cli.plot.Figure;
import org.lowess4j.cli.plot.Palette;
import org.lowess4j.cli.plot.Picture;
import org.lowess4j.cli.table.Column;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.Request;
import org.lowess4j.cli.table.Table;
import org.lowess4j.cli.table.TableWriter;
import org.lowess4j.internal.support.Execution;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.tuning.Candidate;
import org.lowess4j.tuning.CrossValidation;
import org.lowess4j.tuning.Folds;
import org.lowess4j.tuning.Score;
import org.lowess4j.tuning.SearchResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "tune",
        description = "Cross-validate every combination of the listed settings, and print them best first.",
        footer = {
            "  lowess tune examples/mcycle.csv --span 0.1,0.2,0.3 --kernel tricube,gaussian",
            "  lowess tune examples/mtcars.csv --x wt,hp --y mpg --standardize --fold-column fold"
        })
final class TuneCommand extends ModelCommand {
    private static final String FOLD_COLUMN = "--fold-column";
    private static final String ERROR = "mse";
    private static final int DEFAULT_FOLDS = 10;
    private static final double[] DEFAULT_SPANS = {0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1};
    private static final List<String> KERNELS = Arrays.stream(Kernel.values())
            .map(kernel -> kernel.name().toLowerCase(Locale.ROOT))
            .toList();

    @Option(
            names = "--folds",
            paramLabel = "K",
            description = "The number of random folds. Default: 10, or one for each row if fewer.")
    private @Nullable Integer folds;

    @Option(names = FOLD_COLUMN, paramLabel = "COL", description = "A column that gives each row's fold.")
    private @Nullable String foldColumn;

    @Option(names = "--seed", paramLabel = "S", description = "For the random folds. Default: 0.")
    private long seed;

    @Override
    void check(int candidates) {
        UsageException.unless(input.keep.isEmpty(), "tune prints settings and no rows, so it takes no --keep");
        UsageException.unless(folds == null || foldColumn == null, "give only one of --folds and --fold-column");
        UsageException.unless(folds == null || folds >= 2, "--folds is " + folds + ", but must be at least 2");
        UsageException.unless(!model.hasAutoSpan(), "tune takes a list of spans; --span auto belongs to smooth");
    }

    @Override
    List<Request> moreColumns() {
        return foldColumn == null ? List.of() : List.of(new Request(FOLD_COLUMN, foldColumn, Request.Type.LABEL));
    }

    @Override
    boolean suffices(int usableRows) {
        return usableRows > 1;
    }

    @Override
    Result analyze(Group group, Execution execution) {
        List<Candidate> candidates = model.candidates(group, DEFAULT_SPANS, execution.onOneThread());
        CrossValidation validation = CrossValidation.of(folds(group))
                .withThreads(execution.workers().threads())
                .withProgress(execution.reporter());
        SearchResult search = group.call(
                (x, y) -> validation.search(candidates, x, y),
                (x, y, weights) -> validation.search(candidates, x, y, weights));
        List<Score> table = search.table();
        List<Column> settings = candidates.get(0).settings().keySet().stream()
                .map(name -> setting(name, table))
                .toList();
        Result result = new Result(group, settings);
        result.add(ERROR, table.stream().mapToDouble(Score::meanSquaredError).toArray());
        search.best().warnings().forEach(result.warnings);
        result.picture = (figure, ink) ->
                drawErrors(figure, ink, settings, result.columns.get(0).values());
        return result;
    }

    @Override
    Picture picture(Table data, List<Result> results) {
        Column axis = mostVaried(Objects.requireNonNull(results.get(0).keys));
        return plot.pictures()
                .overlaid(
                        "Cross-validation for " + data.one(InputOptions.Y).name,
                        axis,
                        "mean squared error",
                        results,
                        Pictures::asItIs);
    }

    private Folds folds(Group group) {
        if (foldColumn != null) {
            Column labels = group.table.one(FOLD_COLUMN);
            if (Arrays.stream(group.usableRows())
                    .anyMatch(
                            row -> labels.labels.get((int) labels.values()[row]).isEmpty())) {
                throw new DataException(
                        "column " + DataException.quote(labels.name) + " has an empty cell; give every row a fold");
            }
            return Folds.given(
                    Arrays.stream(labels.values()).mapToInt(code -> (int) code).toArray());
        }
        // A tiny group gets as many folds as it has rows, and does not fail the others.
        int asked = folds == null ? DEFAULT_FOLDS : folds;
        return Folds.random(
                folds == null || group.label != null ? Math.min(asked, group.usableRows().length) : asked, seed);
    }

    private static Column setting(String name, List<Score> table) {
        double[] values = table.stream()
                .map(score ->
                        Objects.requireNonNull(score.candidate().settings().get(name)))
                .mapToDouble(value -> value instanceof Kernel kernel
                        ? KERNELS.indexOf(kernel.name().toLowerCase(Locale.ROOT))
                        : ((Number) value).doubleValue())
                .toArray();
        return name.equals("kernel")
                ? new Column(name, Column.Kind.LABEL, values, KERNELS)
                : Column.numbers(name, values);
    }

    private static long variety(Column column) {
        return Arrays.stream(column.values()).distinct().count();
    }

    private static Column mostVaried(List<Column> settings) {
        return Collections.max(settings, Comparator.comparingLong(TuneCommand::variety));
    }

    /** One line for each of the best combinations of the other settings; for a group, only its best. */
    private static void drawErrors(Figure figure, Pictures.Ink ink, List<Column> settings, double[] errors) {
        Column axis = mostVaried(settings);
        List<Column> others = settings.stream()
                .filter(column -> !column.name.equals(axis.name) && variety(column) > 1)
                .toList();
        Map<String, List<Integer>> lines = new LinkedHashMap<>();
        for (int i = 0; i < errors.length; i++) {
            StringJoiner name = new StringJoiner(", ");
            for (Column column : others) {
                name.add(TableWriter.format(column).apply(column.values()[i]));
            }
            lines.computeIfAbsent(name.toString(), key -> new ArrayList<>()).add(i);
        }
        if (ink.group() == null) {
            figure.titleLegend(others.stream().map(column -> column.name).collect(Collectors.joining(", ")));
        }
        int drawn = 0;
        for (String name : lines.keySet().stream()
                .limit(ink.group() == null ? Palette.distinctColors() : 1)
                .sorted()
                .toList()) {
            int[] rows = lines.getOrDefault(name, List.of()).stream()
                    .mapToInt(Integer::intValue)
                    .toArray();
            figure.line(
                    ink.name(name),
                    axis.select(rows).values(),
                    Indexing.gather(errors, rows),
                    ink.group() == null ? Palette.distinct(drawn++) : ink.color(),
                    true);
        }
    }
}
