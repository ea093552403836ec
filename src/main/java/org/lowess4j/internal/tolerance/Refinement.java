package org.lowess4j.internal.tolerance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.support.Partition;
import org.lowess4j.internal.support.Workers;
import org.lowess4j.internal.tolerance.Sampler.Sample;
import org.lowess4j.internal.windows.Box;

/** Halves cells until a patch holds on each, or until it has so few places that exact fits there cost less. */
final class Refinement {
    /** Chosen: a patch is probed only if its fourth differences are within so many allowances. */
    private static final double MOST_ROUGHNESS = 6;
    // Chosen: probes see a part of a cell, so they may take up only this share of an allowance. On a line they can be
    // dense.
    private static final double MOST_AT_A_PROBE = 1.0 / 3;
    private static final double MOST_ON_A_LINE = 0.5;

    /**
     * Chosen: a rough curve can pass a few probes by luck. So on a line, a patch that takes up this share gets dense
     * ones.
     */
    private static final double DOUBTFUL = 0.1;

    /**
     * Chosen: quantile curves of short windows have narrow spikes. Probes for those may visit this many rows in a
     * round.
     */
    private static final double SPARE_PAIRS = 2e6;

    /**
     * Chosen: a curve has no feature much narrower than its bandwidth, so that must span this many steps between nodes.
     */
    private static final double STEPS_TO_A_BANDWIDTH = 1.5;

    private final Engine engine;
    private final Sampler sampler;
    /** Reordered as cells are halved. */
    private final double[][] places;

    private final int[] order;
    private final int probedPlaces;

    /** The largest error of a value at the probes of the patches that were kept. */
    double largestError;

    Refinement(Engine engine, Sampler sampler, double[][] places) {
        this.engine = engine;
        this.sampler = sampler;
        this.places = Arrays.stream(places).map(double[]::clone).toArray(double[][]::new);
        this.order = new int[places[0].length];
        this.probedPlaces = (int) Math.min(Integer.MAX_VALUE, 2 + 2 * Math.pow(2, places.length));
    }

    /** Twice the exact fits that a cell costs, beyond the nodes that it shares. */
    static double fewestPlaces(int dimensions) {
        return 2 * (Math.pow(Patch.NODES - 1, dimensions) + 3 * Math.pow(2, dimensions) + (dimensions == 1 ? 12 : 2));
    }

    /** Returns the root. All cells of a round ask for their samples together. */
    Cell run() {
        Cell root = new Cell(Box.around(places, 0, places[0].length), 0, places[0].length);
        for (List<Cell> open = List.of(root); !open.isEmpty(); ) {
            List<Cell> tried = new ArrayList<>();
            open.forEach(cell -> resolve(cell, tried));
            List<Cell> failed = new ArrayList<>();
            // The weak spots come first, since a failed cell's halves use them as nodes.
            List<Cell> likely = probe(interpolate(tried, failed), cell -> Patch.weakSpots(cell.box), failed);
            likely = probe(probe(likely, this::denseSpots, failed), cell -> somePlaces(cell, probedPlaces), failed);
            probe(likely, this::denseSpots, failed)
                    .forEach(cell -> largestError = Math.max(largestError, cell.largestError));
            open = failed.stream()
                    .flatMap(cell -> halve(cell, worstAxis(cell)).stream())
                    .toList();
        }
        root.setMargins(root);
        return root;
    }

    /** Halves a cell until its nodes are close enough, and lists the parts that are worth a patch. */
    private void resolve(Cell cell, List<Cell> out) {
        if (cell.to - cell.from < fewestPlaces(places.length)) {
            return;
        }
        Workers.stopIfInterrupted();
        int axis = longestAxis(cell);
        double least =
                cell.box.width(axis) * engine.rows.layout.scale()[axis] * STEPS_TO_A_BANDWIDTH / (Patch.NODES - 1);
        if (least == 0 || Patch.nodes(cell.box).stream().allMatch(node -> bandwidthExceeds(node, least))) {
            out.add(cell);
        } else {
            halve(cell, axis).forEach(half -> resolve(half, out));
        }
    }

    /** In standardized units. A sample of some hundred rows tells it to a few percent. */
    private boolean bandwidthExceeds(double[] point, double distance) {
        return engine.bandwidth.isWidth()
                ? engine.bandwidth.width > distance
                : engine.rows.layout.countWithin(point, distance, 1 + engine.windowRows() / 256) < engine.windowRows();
    }

    /** Gives each cell a patch, and returns those whose patch is smooth. */
    private List<Cell> interpolate(List<Cell> cells, List<Cell> failed) {
        List<List<Sample>> samples =
                sampler.at(cells.stream().map(cell -> Patch.nodes(cell.box)).toList());
        List<Cell> smooth = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            Patch patch = new Patch(cell.box, samples.get(i));
            cell.patch = patch;
            (patch.hasOneRule() && patch.roughness(worstAxis(cell)) <= MOST_ROUGHNESS ? smooth : failed).add(cell);
        }
        return smooth;
    }
    /** Returns the cells whose patch holds at these points. */
    private List<Cell> probe(List<Cell> cells, Function<Cell, List<double[]>> points, List<Cell> failed) {
        List<List<Sample>> samples = sampler.at(cells.stream().map(points).toList());
        List<Cell> holding = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            cell.compare(samples.get(i));
            (cell.largestShare <= (places.length == 1 ? MOST_ON_A_LINE : MOST_AT_A_PROBE) ? holding : failed).add(cell);
        }
        return holding;
    }

    private List<double[]> denseSpots(Cell cell) {
        if (places.length > 1 || cell.largestShare <= DOUBTFUL) {
            return List.of();
        }
        double share = Math.min(1.0 / 8, SPARE_PAIRS / places[0].length / engine.windowRows());
        return Stream.concat(
                        Patch.denseSpots(cell.box).stream(),
                        somePlaces(cell, (int) (share * (cell.to - cell.from))).stream())
                .toList();
    }

    private List<double[]> somePlaces(Cell cell, int count) {
        List<double[]> probes = new ArrayList<>();
        for (long i = 0; i < count; i++) {
            int place = cell.from + (int) ((2 * i + 1) * (cell.to - cell.from) / (2L * count));
            probes.add(Arrays.stream(places)
                    .mapToDouble(column -> column[place] + 0.0)
                    .toArray());
        }
        return probes;
    }

    private int worstAxis(Cell cell) {
        Patch patch = Objects.requireNonNull(cell.patch);
        int worst = longestAxis(cell);
        for (int d = 0; patch.hasOneRule() && d < places.length; d++) {
            worst = patch.roughness(d) > patch.roughness(worst) ? d : worst;
        }
        return worst;
    }

    private int longestAxis(Cell cell) {
        double[] scale = engine.rows.layout.scale();
        int longest = 0;
        for (int d = 1; d < scale.length; d++) {
            longest = cell.box.width(d) * scale[d] > cell.box.width(longest) * scale[longest] ? d : longest;
        }
        return longest;
    }

    private List<Cell> halve(Cell cell, int axis) {
        double middle = Patch.place(cell.box.low(axis), cell.box.high(axis), 8);
        cell.patch = null;
        cell.axis = axis;
        if (cell.box.low(axis) < middle && middle < cell.box.high(axis)) {
            int cut = Partition.moveBelow(places, order, axis, cell.from, cell.to, middle);
            cell.halves = Stream.of(
                            new Cell(cell.box.with(axis, cell.box.low(axis), middle), cell.from, cut),
                            new Cell(cell.box.with(axis, middle, cell.box.high(axis)), cut, cell.to))
                    .filter(half -> half.from < half.to)
                    .map(this::shrink)
                    .toList();
        }
        return cell.halves;
    }

    /**
     * A box that its places fill less than half of closes in on them. Others stay, and share nodes with their
     * neighbors.
     */
    private Cell shrink(Cell cell) {
        Box tight = Box.around(places, cell.from, cell.to);
        Box box = cell.box;
        for (int d = 0; d < places.length; d++) {
            box = tight.width(d) < box.width(d) / 2 ? box.with(d, tight.low(d), tight.high(d)) : box;
        }
        return new Cell(box, cell.from, cell.to);
    }
}
