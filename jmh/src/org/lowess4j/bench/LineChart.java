package org.lowess4j.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.lowess4j.cli.columns.Column;
import org.lowess4j.cli.plots.Figure;
import org.lowess4j.cli.plots.Look;
import org.lowess4j.cli.plots.Palette;
import org.lowess4j.cli.plots.Picture;

/** Times against rows, with both axes logarithmic. */
final class LineChart {
    private final double[] rows;
    private final Figure figure;
    private int lines;

    LineChart(List<Integer> sizes, String unit) {
        this.rows = sizes.stream().mapToDouble(n -> n).toArray();
        this.figure = new Figure(
                "Robust LOWESS, span 0.3, one thread",
                Column.numbers("rows", rows),
                Column.numbers(unit, new double[0]));
    }

    void add(String name, double[] times) {
        figure.line(name, rows, times, Palette.distinct(lines++), true);
    }

    void draw(Path file) throws IOException {
        Look logarithmic = new Look(null, null, null, 0, 0, true, true);
        Files.write(file, new Picture("", List.of(List.of(figure))).render(false, logarithmic, notice -> {}));
    }
}
