package org.lowess4j.internal.tolerance;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.windows.Box;

/** Patches that follow an exact function within an allowance. It is read-only, and threads may share it. */
public final class Mesh {
    /** Chosen: so many lookups take under a millisecond, which lets threads share evenly. */
    private static final int CHUNK = 4096;

    /** The largest error of a value that a probe has seen. */
    public final double largestError;

    private final Cell root;

    /**
     * Covers some places, and the space among them.
     *
     * @param engine its bandwidth says how quickly the function can change
     * @param exact the function; its points are sorted and distinct for one predictor
     */
    public Mesh(Engine engine, double[][] places, Function<double[][], Estimates> exact, Allowance allowance) {
        Refinement refinement = new Refinement(engine, new Sampler(exact, allowance), places);
        this.root = refinement.run();
        this.largestError = refinement.largestError;
    }

    /** The mesh of one predictor that had these pieces, of which there is at least one. */
    public Mesh(double[] pieces, Function<double[][], Estimates> exact) {
        this.root = cellOf(pieces, 0, pieces.length / 3, new Sampler(exact, Allowance.absolute(0)));
        this.largestError = 0;
    }

    /**
     * For one predictor: each patch's low end, high end and margin, from left to right. With the function they settle
     * all values.
     */
    public double[] pieces() {
        return piecesOf(root).toArray();
    }

    private static DoubleStream piecesOf(Cell cell) {
        return cell.patch == null
                ? cell.halves.stream().flatMapToDouble(Mesh::piecesOf)
                : DoubleStream.of(cell.box.low(0), cell.box.high(0), cell.margin[0]);
    }

    private static Cell cellOf(double[] pieces, int from, int to, Sampler sampler) {
        Cell cell = new Cell(new Box(new double[] {pieces[3 * from]}, new double[] {pieces[3 * to - 2]}), 0, 0);
        int middle = (from + to) / 2;
        if (middle > from) {
            cell.halves = List.of(cellOf(pieces, from, middle, sampler), cellOf(pieces, middle, to, sampler));
        } else {
            cell.patch = new Patch(
                    cell.box, sampler.at(List.of(Patch.nodes(cell.box))).get(0));
            cell.margin[0] = pieces[3 * from + 2];
        }
        return cell;
    }

    /** Sets the results at the points that a patch covers, and marks the others as refused. */
    public void interpolate(double[][] points, Estimates out, Workers workers) {
        workers.run(Workers.chunks(points[0].length, CHUNK), (worker, chunk) -> {
            Lookup lookup = new Lookup(points.length, out.channels());
            for (int j = chunk * CHUNK, end = Workers.end(chunk, CHUNK, points[0].length); j < end; j++) {
                lookup.fill(points, j, out);
            }
        });
    }

    /** The values at sorted targets of one predictor, with {@code exact} for those that no patch covers. */
    public double[] values(double[] targets, UnaryOperator<double[]> exact) {
        Estimates out = new Estimates(targets.length, 1, false, false);
        interpolate(new double[][] {targets}, out, Workers.ONE);
        int[] rest = Indexing.where(targets.length, j -> out.rules(j) == Estimate.REFUSED);
        Indexing.scatter(exact.apply(Indexing.gather(targets, rest)), 1, rest, out.values(), 0);
        return out.values();
    }

    /** One thread's weighted mean of the patches that reach a point. */
    private final class Lookup {
        private final double[] point;
        private final double[] mean;
        private double[] scratch = Indexing.NONE;
        private double total;
        private int rules;

        Lookup(int dimensions, int channels) {
            this.point = new double[dimensions];
            this.mean = new double[channels];
        }

        void fill(double[][] points, int j, Estimates out) {
            for (int d = 0; d < point.length; d++) {
                point[d] = points[d][j];
            }
            Arrays.fill(mean, 0);
            total = 0;
            rules = Estimate.REFUSED;
            visit(root);
            out.setRules(j, rules);
            for (int channel = 0; channel < mean.length; channel++) {
                out.setChannel(j, channel, mean[channel]);
            }
        }

        private void visit(Cell cell) {
            for (int i = 0; i < cell.halves.size(); i++) {
                if (cell.halves.get(i).mayReach(point[cell.axis], cell.axis)) {
                    visit(cell.halves.get(i));
                }
            }
            double weight = cell.patch == null ? 0 : cell.weight(point);
            if (cell.patch != null && weight > 0) {
                add(cell.patch, weight);
            }
        }

        private void add(Patch patch, double weight) {
            scratch = scratch.length == 0 ? patch.newScratch() : scratch;
            rules = weight == 1 ? patch.rules : rules;
            total += weight;
            for (int channel = 0; channel < mean.length; channel++) {
                mean[channel] += (patch.at(point, channel, scratch) - mean[channel]) * (weight / total);
            }
        }
    }
}
