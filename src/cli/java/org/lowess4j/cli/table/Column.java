package org.lowess4j.cli.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;

/** A named column of numbers, dates (seconds since the epoch) or labels (indices into a list). NaN is missing. */
public final class Column {
    public enum Kind {
        NUMBER,
        DATE,
        /** Seconds since midnight. */
        TIME,
        LABEL;

        /** Whether lengths along it take a unit of time. */
        public boolean isTimed() {
            return this == DATE || this == TIME;
        }
    }

    /** The positions of a column that the file does not have, and of one that is made of several. */
    public static final int MADE_UP = -1, JOINED = -2;

    public final String name;
    public final Kind kind;
    private final double[] values;
    public final List<String> labels;

    /** In the file, from 0; or {@link #MADE_UP}, or {@link #JOINED}. */
    private final int position;

    /** For each date, the seconds that its clock is ahead of UTC; empty if all are 0. */
    private final double[] offsets;

    public Column(String name, Kind kind, double[] values, List<String> labels) {
        this(name, kind, values, labels, Indexing.NONE);
    }

    Column(String name, Kind kind, double[] values, List<String> labels, double[] offsets) {
        this(name, kind, values, labels, offsets, MADE_UP);
    }

    private Column(String name, Kind kind, double[] values, List<String> labels, double[] offsets, int position) {
        this.position = position;
        this.name = name;
        this.kind = kind;
        this.values = values;
        this.labels = labels;
        this.offsets = offsets;
    }

    public int position() {
        return position;
    }

    Column placedAt(int inFile) {
        return new Column(name, kind, values, labels, offsets, inFile);
    }

    public double offset(int row) {
        return offsets.length == 0 ? 0 : offsets[row];
    }

    public double[] values() {
        return values;
    }

    public static Column numbers(String name, double[] values) {
        return new Column(name, Kind.NUMBER, values, List.of());
    }

    /** The same column with other values. */
    public Column with(double[] otherValues) {
        return new Column(name, kind, otherValues, labels, Indexing.NONE, position);
    }

    public Column select(int[] rows) {
        return new Column(
                name,
                kind,
                Indexing.gather(values, rows),
                labels,
                offsets.length == 0 ? offsets : Indexing.gather(offsets, rows),
                position);
    }

    /** For dates: whether any is not at midnight in UTC. */
    public boolean hasTimesOfDay() {
        return Arrays.stream(values).anyMatch(seconds -> Math.abs(seconds % Seconds.DAY) > 0);
    }

    /** The smallest and largest value that is present. */
    public DoubleSummaryStatistics range() {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
    }

    /** The columns as one flat, row-major array. */
    public static double[] rowMajor(List<Column> columns) {
        if (columns.size() == 1) {
            return columns.get(0).values;
        }
        double[] flat = new double[Checks.cells("the predictors", columns.get(0).values.length, columns.size())];
        Arrays.setAll(flat, i -> columns.get(i % columns.size()).values[i / columns.size()]);
        return flat;
    }
}
