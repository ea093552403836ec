package org.lowess4j.internal.tolerance;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.lowess4j.internal.model.Estimate;
import org.lowess4j.internal.model.Estimates;

/** Finds exact results in batches, so that threads can share them, and never twice at one point. */
final class Sampler {
    private final Function<double[][], Estimates> exact;
    private final Allowance allowance;
    private final Map<double[], Sample> known = new TreeMap<>(Arrays::compare);

    /** The exact results at one point, by channel, and how far interpolation may be off near it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Sample(double[] point, double[] exact, double[] allowed, int rules) {}

    Sampler(Function<double[][], Estimates> exact, Allowance allowance) {
        this.exact = exact;
        this.allowance = allowance;
    }

    /** The samples at each list of points. */
    List<List<Sample>> at(List<List<double[]>> lists) {
        // In this order one predictor is sorted, and for several each point is near the one before.
        Set<double[]> missing = new TreeSet<>(Arrays::compare);
        lists.stream()
                .flatMap(List::stream)
                .filter(point -> !known.containsKey(point))
                .forEach(missing::add);
        if (!missing.isEmpty()) {
            fetch(List.copyOf(missing));
        }
        return lists.stream()
                .map(points -> points.stream()
                        .map(point -> Objects.requireNonNull(known.get(point)))
                        .toList())
                .toList();
    }

    private void fetch(List<double[]> points) {
        double[][] columns = new double[points.get(0).length][];
        Arrays.setAll(
                columns, d -> points.stream().mapToDouble(point -> point[d]).toArray());
        Estimates results = exact.apply(columns);
        for (int j = 0; j < points.size(); j++) {
            double[] point = points.get(j);
            double[] found = new double[results.channels()];
            double[] allowed = found.clone();
            for (int channel = 0; channel < found.length; channel++) {
                found[channel] = results.get(j, channel);
                allowed[channel] = allowance.near(point, results, j, channel);
            }
            known.put(point, new Sample(point, found, allowed, results.rules(j) & ~Estimate.MAY_BE_SLIVER));
        }
    }
}
