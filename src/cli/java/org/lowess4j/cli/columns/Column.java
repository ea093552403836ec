package org.lowess4j.cli.columns;

import static org.lowess4j.cli.cells.Seconds.DAY;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.cells.ClockText;
import org.lowess4j.cli.cells.Kind;
import org.lowess4j.cli.cells.Numbers;
import org.lowess4j.cli.cells.Seconds;
import org.lowess4j.cli.support.Indices;

/** A named column of values. NaN is missing. */
public final class Column {
    /** The name of row numbers. */
    static final String ROW = "row";

    private static final double[] NO_OFFSETS = {};

    public final String name;
    public final Kind kind;
    public final List<String> labels;
    private final double[] values;

    /** For each date, the seconds that its clock is ahead of UTC; empty if all are 0. */
    private final double[] offsets;

    private final OptionalInt position;
    private final @Nullable Frame frame;

    private Column(
            String name,
            Kind kind,
            double[] values,
            List<String> labels,
            double[] offsets,
            OptionalInt position,
            @Nullable Frame frame) {
        this.name = name;
        this.kind = kind;
        this.values = values;
        this.labels = labels;
        this.offsets = offsets;
        this.position = position;
        this.frame = frame;
    }

    public static Column numbers(String name, double[] values) {
        return new Column(name, Kind.NUMBER, values, List.of(), NO_OFFSETS, OptionalInt.empty(), null);
    }

    public static Column labels(String name, double[] codes, List<String> labels) {
        return new Column(name, Kind.LABEL, codes, labels, NO_OFFSETS, OptionalInt.empty(), null);
    }

    public static Column rowNumbers(int rows) {
        return numbers(ROW, Indices.generate(rows, row -> row + 1));
    }

    static Column coordinates(Frame frame, double[] values, double[] offsets) {
        return new Column(frame.name(), frame.kind(), values, List.of(), offsets, OptionalInt.empty(), frame);
    }

    /** The columns as one flat, row-major array. */
    public static double[] rowMajor(List<Column> columns) {
        int width = columns.size();
        return width == 1
                ? columns.get(0).values
                : Indices.generate(
                        width == 0
                                ? 0
                                : Indices.cells("the predictors", columns.get(0).size(), width),
                        i -> columns.get(i % width).values[i / width]);
    }

    public int size() {
        return values.length;
    }

    public double[] values() {
        return values;
    }

    public String label(int row) {
        return labels.get((int) values[row]);
    }

    public double offset(int row) {
        return offsets.length == 0 ? 0 : offsets[row];
    }

    /** In the file, from 0; empty unless it is one of the file's columns. */
    public OptionalInt position() {
        return position;
    }

    /** For a coordinate that was read from a file. */
    public Frame frame() {
        return Objects.requireNonNull(frame);
    }

    Column placedAt(OptionalInt inFile) {
        return new Column(name, kind, values, labels, offsets, inFile, frame);
    }

    public Column named(String other) {
        return new Column(other, kind, values, labels, offsets, position, frame);
    }

    public Column with(double[] otherValues) {
        return new Column(name, kind, otherValues, labels, NO_OFFSETS, position, frame);
    }

    public Column select(int[] rows) {
        return new Column(
                name,
                kind,
                Indices.gather(values, rows),
                labels,
                offsets.length == 0 ? offsets : Indices.gather(offsets, rows),
                position,
                frame);
    }

    /** For dates: whether any is not at midnight in UTC. */
    public boolean hasTimesOfDay() {
        return Arrays.stream(values).anyMatch(seconds -> Math.abs(seconds % DAY) > 0);
    }

    /** The smallest and largest value that is present. */
    public DoubleSummaryStatistics range() {
        return Numbers.range(values);
    }

    /** How its values are written. Numbers read back exactly, and dates are ISO in UTC. */
    public DoubleFunction<String> format() {
        return switch (kind) {
            case NUMBER -> Numbers::text;
            case LABEL -> code -> labels.get((int) code);
            case TIME -> ClockText::format;
            case DATE ->
                hasTimesOfDay()
                        ? seconds -> Seconds.instantOf(seconds).toString()
                        : seconds -> Seconds.dateOf(seconds).toString();
        };
    }
}
