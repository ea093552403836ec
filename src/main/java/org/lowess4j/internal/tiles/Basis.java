package org.lowess4j.internal.tiles;

import java.util.Arrays;
import java.util.List;
import org.lowess4j.internal.backend.Coordinates;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.guard.Equations;
import org.lowess4j.internal.support.Arithmetic;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.windows.Windows;

/**
 * Columns in which the sums of several pieces can be added without cancellation: 1, x − a and (x − a)·(x − b). The
 * roots are those of one target's orthogonal polynomial, so under two tight clusters the last column is small in both.
 */
final class Basis {
    private final Coordinates coordinates = new Coordinates();
    private final boolean quadratic;
    private final Equations plain;
    private final Equations squared;
    private final double[][] columns = new double[3][3];
    private final double[] roots = new double[3];
    private final double[] product = new double[5];
    private double secondRoot;

    Basis(KernelForms forms, int lanes) {
        this.quadratic = forms.quadratic;
        this.plain = new Equations(
                new LocalSums(forms.kernel, false, quadratic, lanes), new double[lanes], new double[lanes]);
        this.squared = new Equations(
                new LocalSums(forms.kernel, true, quadratic, lanes), new double[lanes], new double[lanes]);
    }

    /** Takes the roots from the middle lane of pieces that have been evaluated. */
    void choose(List<Piece> pieces, int count) {
        Coordinates any = pieces.get(0).coordinates;
        int lane = pieces.get(0).equations.sums.count() / 2;
        double scale = any.scale();
        double weight = moment(pieces, count, lane, any.origin(), 0);
        double mean = any.origin() + moment(pieces, count, lane, any.origin(), 1) / weight / scale;
        double near = 0;
        double far = 0;
        double variance = moment(pieces, count, lane, mean, 2) / weight;
        if (quadratic && variance > 0) {
            double half = moment(pieces, count, lane, mean, 3) / weight / variance / 2;
            far = half + Math.copySign(Math.sqrt(half * half + variance), half);
            near = -variance / far;
        }
        coordinates.set(mean + near / scale, scale, any.reference());
        secondRoot = mean + far / scale;
    }

    /**
     * Adds up the pieces' equations, and their error bounds, in these columns. Their targets start at {@code first}.
     */
    Equations merge(List<Piece> pieces, int count, Windows windows, int first) {
        Equations into = pieces.get(0).forms.squared ? squared : plain;
        LocalSums sums = into.sums;
        int lanes = pieces.get(0).equations.sums.count();
        windows.load(sums, first, lanes);
        sums.setCoordinates(coordinates);
        sums.clear(0, lanes);
        Arrays.fill(into.error(), 0);

        into.setPeakKernel(0);
        for (int i = 0; i < lanes; i++) {
            sums.place()[i] = (sums.target()[i] - coordinates.origin()) * coordinates.scale();
        }
        for (int i = 0; quadratic && i < lanes; i++) {
            into.secondPlace()[i] = (sums.target()[i] - secondRoot) * coordinates.scale();
            into.cross()[i] = 0;
        }
        for (int piece = 0; piece < count; piece++) {
            add(pieces.get(piece), into);
        }
        into.setRadius(Math.sqrt(into.error()[1] / into.error()[0]));
        return into;
    }

    private void add(Piece piece, Equations into) {
        LocalSums from = piece.equations.sums;
        double first = (piece.coordinates.origin() - coordinates.origin()) * coordinates.scale();
        double second = (piece.coordinates.origin() - secondRoot) * coordinates.scale();
        columns[0][0] = 1;
        columns[1][0] = first;
        columns[1][1] = 1;
        columns[2][0] = first * second;
        columns[2][1] = first + second;
        columns[2][2] = 1;
        double loose = piece.equations.roundoff() * Indexing.largest(from.weights(0), 0, from.count());
        for (int p = 0; p < roots.length; p++, loose *= piece.equations.radius() * piece.equations.radius()) {
            roots[p] = Math.sqrt(piece.equations.error()[p] + loose);
        }
        for (int a = 0, width = quadratic ? 3 : 2; a < width; a++) {
            double root = Math.abs(columns[a][0]) * roots[0]
                    + Math.abs(columns[a][1]) * roots[1]
                    + Math.abs(columns[a][2]) * roots[2];
            into.error()[a] += root * root;
            for (int p = 0; p <= a; p++) {
                Arithmetic.addScaled(columns[a][p], from.responses(p), into.sums.responses(a), from.count());
            }
            for (int b = a; b < width; b++) {
                multiply(a, b);
                for (int p = 0; p <= a + b; p++) {
                    Arithmetic.addScaled(product[p], from.weights(p), into.products(a, b), from.count());
                }
            }
        }
        into.setPeakKernel(Math.max(into.peakKernel(), piece.equations.peakKernel()));
    }

    private void multiply(int a, int b) {
        Arrays.fill(product, 0);
        for (int p = 0; p <= a; p++) {
            for (int q = 0; q <= b; q++) {
                product[p + q] += columns[a][p] * columns[b][q];
            }
        }
    }

    /** Σ W·(x − about)^power for a lane, in the pieces' common unit. */
    private static double moment(List<Piece> pieces, int count, int lane, double about, int power) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            Piece piece = pieces.get(i);
            double shift = (piece.coordinates.origin() - about) * piece.coordinates.scale();
            double factor = 1;
            for (int p = power; p >= 0; factor *= shift * p / (power - --p)) {
                sum += factor * piece.equations.sums.weights(p)[lane];
            }
        }
        return sum;
    }
}
