package org.lowess4j.cli.fits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Band;
import org.lowess4j.Curve;
import org.lowess4j.CurveTable;
import org.lowess4j.Diagnostics;
import org.lowess4j.Smoother;
import org.lowess4j.Warning;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.plots.Figure;
import org.lowess4j.cli.plots.Ink;
import org.lowess4j.cli.support.Indices;
import org.lowess4j.cli.support.Notice;

/** What a command found for one series: columns of results, and notices. */
public final class Outcome {
    public static final String FITTED = "fitted";
    public static final String RESIDUAL = "residual";
    public static final String ERROR = "se";
    public static final String LOWER = "lower";
    public static final String UPPER = "upper";

    /** Lines that follow those of the rows: their x, and a value for each column of results. */
    public record Ahead(Column x, List<Column> results) {}

    public final Series series;

    /** The columns that say what each line is about; none if the lines are the series' rows. */
    public final List<Column> keys;

    private final List<Column> columns = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();
    private double[] robustness = {};
    private double largestError = Double.NaN;
    private @Nullable Ahead ahead;
    private @Nullable CurveTable saved;
    private BiConsumer<Figure, Ink> drawing = (figure, ink) -> {};

    public Outcome(Series series, List<Column> keys) {
        this.series = series;
        this.keys = keys;
    }

    /** It has no results, and the other series go on. */
    public static Outcome failed(Series series, String reason) {
        Outcome outcome = new Outcome(series, List.of());
        outcome.add(Notice.failure(reason));
        return outcome;
    }

    public static double[] residuals(Column y, double[] fitted) {
        return Indices.generate(fitted.length, row -> y.values()[row] - fitted[row]);
    }

    public boolean isAtRows() {
        return keys.isEmpty();
    }

    public boolean hasResults() {
        return !columns.isEmpty();
    }

    /** Where its lines are, row-major. */
    public double[] targets() {
        return isAtRows() ? series.flatX() : Column.rowMajor(keys);
    }

    public void add(String name, double[] values) {
        columns.add(Column.numbers(name, values));
    }

    /** Of warnings with one label, the first counts. */
    public void add(Notice notice) {
        if (notice.kind() != Notice.Kind.WARNING
                || notices.stream().noneMatch(other -> other.label().equals(notice.label()))) {
            notices.add(notice);
        }
    }

    public void warn(Warning warning) {
        add(Notice.of(warning));
    }

    /** Fits the model to its series, and adds the results. */
    public Diagnostics fit(Model model, Execution execution) {
        Smoother smoother = model.smoother(series, execution, this::add);
        Diagnostics fit = series.call(smoother::diagnose, smoother::diagnose);
        addFit(fit);
        return fit;
    }

    /** Adds a fit's values at its lines, and all that there is to say about them. */
    public void addFit(Diagnostics fit) {
        addFit(isAtRows() ? fit.fitted() : fit.fit().predict(targets(), this::warn), fit.robustnessWeights());
        (isAtRows() ? fit.warnings() : fit.fit().warnings()).forEach(this::warn);
        noteErrors(List.of(fit.fit()));
    }

    /** The fitted values; at the rows also the residuals and robustness weights. */
    public void addFit(double[] fitted, double[] robustnessOfRows) {
        add(FITTED, fitted);
        if (isAtRows()) {
            add(RESIDUAL, residuals(series.y, fitted));
        }
        addRobustness(robustnessOfRows);
    }

    public void addRobustness(double[] ofRows) {
        robustness = ofRows;
        if (isAtRows()) {
            add("robustness_weight", ofRows);
        }
    }

    public void addBand(Band band, double factor) {
        band.warnings().forEach(this::warn);
        add(
                ERROR,
                Arrays.stream(band.standardErrors())
                        .map(value -> value * factor)
                        .toArray());
        add(LOWER, Arrays.stream(band.lower()).map(value -> value * factor).toArray());
        add(UPPER, Arrays.stream(band.upper()).map(value -> value * factor).toArray());
    }

    /** Keeps what the probes of a tolerance saw. */
    public void noteErrors(List<Curve> curves) {
        largestError = curves.stream().mapToDouble(Curve::largestError).max().orElse(0);
    }

    public void setAhead(Ahead lines) {
        ahead = lines;
    }

    public void setSaved(CurveTable table) {
        saved = table;
    }

    public void setDrawing(BiConsumer<Figure, Ink> addsItToAFigure) {
        drawing = addsItToAFigure;
    }

    /** With this one column in place of all, since thousands of series must be kept at once. */
    public Outcome reducedTo(double[] values) {
        Outcome reduced = new Outcome(series, keys);
        reduced.add(series.y.name, values);
        reduced.notices.addAll(notices);
        reduced.largestError = largestError;
        reduced.drawing = drawing;
        return reduced;
    }

    public List<Column> columns() {
        return Collections.unmodifiableList(columns);
    }

    public Optional<double[]> values(String name) {
        return columns.stream()
                .filter(column -> column.name.equals(name))
                .map(Column::values)
                .findFirst();
    }

    public List<Notice> notices() {
        return Collections.unmodifiableList(notices);
    }

    /** Of each row; empty if the command has none. */
    public double[] robustness() {
        return robustness;
    }

    /** NaN if the command gives no curve. */
    public double largestError() {
        return largestError;
    }

    public Optional<Ahead> ahead() {
        return Optional.ofNullable(ahead);
    }

    public Optional<CurveTable> saved() {
        return Optional.ofNullable(saved);
    }

    public void draw(Figure figure, Ink ink) {
        drawing.accept(figure, ink);
    }
}
