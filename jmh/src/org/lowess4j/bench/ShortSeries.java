package org.lowess4j.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.lowess4j.Lowess;

/**
 * Many series that each have their own sorted x, as one kind of program has them. They are too many for a branch
 * predictor to learn.
 */
final class ShortSeries {
    /** A window below 1 is a span, and any other a number of rows. */
    record Shape(String name, String program, int fewestRows, int mostRows, double window, int iterations) {
        Lowess lowess() {
            Lowess lowess = Lowess.defaults().withIterations(iterations);
            return window < 1 ? lowess.withSpan(window) : lowess.withNeighbors((int) window);
        }

        /** The same window as Commons Math takes it, which rounds down. */
        double bandwidth(int rows) {
            return Math.min(1, ((int) (window < 1 ? window * rows + 1e-7 : window) + 0.5) / rows);
        }

        /** With the window of its longest series, whatever the rows. */
        Shape withWindowInRows() {
            return new Shape(name, program, fewestRows, mostRows, window < 1 ? window * mostRows : window, iterations);
        }

        int count() {
            return Math.max(2, (iterations == 0 ? 80_000 : 20_000) / mostRows);
        }
    }

    static final List<Shape> SHAPES = List.of(
            new Shape("peaks", "Chromatograms", 10, 60, 5, 0),
            new Shape("traces", "The same", 200, 2000, 5, 0),
            new Shape("wider-traces", "The same", 200, 2000, 15, 0),
            new Shape("tiny-groups", "Tiny groups", 12, 12, 0.5, 3),
            new Shape("groups", "Groups of a table", 10, 200, 0.5, 3),
            new Shape("plain-groups", "The same", 10, 200, 0.5, 0),
            new Shape("search", "A search engine's function", 500, 500, 0.25, 2),
            new Shape("track", "A track's elevation", 5000, 5000, 0.01, 20));

    final Shape shape;
    final double[][] x;
    final double[][] y;

    // The same, series after series.
    final double[] flatX;
    final double[] flatY;

    final int[] starts;

    ShortSeries(String name) {
        shape = SHAPES.stream()
                .filter(each -> each.name.equals(name))
                .findFirst()
                .orElseThrow();
        Random random = new Random(1);
        x = new double[shape.count()][];
        y = new double[x.length][];
        starts = new int[x.length + 1];
        for (int s = 0; s < x.length; s++) {
            x[s] = random.doubles(random.nextInt(shape.fewestRows, shape.mostRows + 1), 0, 10)
                    .sorted()
                    .toArray();
            y[s] = Workload.noisySine(x[s], random);
            starts[s + 1] = starts[s] + x[s].length;
        }
        flatX = Arrays.stream(x).flatMapToDouble(Arrays::stream).toArray();
        flatY = Arrays.stream(y).flatMapToDouble(Arrays::stream).toArray();
    }
}
