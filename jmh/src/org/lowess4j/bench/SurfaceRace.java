package org.lowess4j.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A model that costs rows × neighbors, beside the peers that have it. Each error is against our exact values, in
 * standard deviations of y.
 */
record SurfaceRace(String label, String way, int rows) {
    static final List<SurfaceRace> ALL = List.of(
            new SurfaceRace("3 predictors, 10,000 rows", "three-predictors", 10_000),
            new SurfaceRace("2 predictors, 100,000 rows", "two-predictors", 100_000),
            new SurfaceRace("3 predictors, 100,000 rows", "three-predictors", 100_000),
            new SurfaceRace("Quantile 0.9, 100,000 rows", "quantile", 100_000));

    /** More would take the exact peers many minutes. */
    private static final int MOST_EXACT_ROWS = 10_000;

    /** A peer that interpolates need only come this near. */
    private static final double ROUGH_AGREEMENT = 0.1;

    private record Contestant(String name, Entry entry, double mostError) {}

    /** How the name of each measurement starts. */
    String prefix() {
        return label + ": ";
    }

    List<Measured> run(Peers peers) throws IOException, InterruptedException {
        Workload data = ToleranceBenchmark.rows(way, rows);
        peers.write(data);
        List<Contestant> field = field(peers);
        Race race = Race.run(field.stream().map(Contestant::entry).toList(), Peers.ROUNDS);
        List<Measured> measured = new ArrayList<>();
        for (Contestant each : field) {
            double error = ToleranceBenchmark.error(way, data, race.answer(each.entry));
            if (!(error <= each.mostError)) {
                throw new IllegalStateException(prefix() + each.name + " is off by " + error);
            }
            measured.add(Measured.of(prefix() + each.name, race, each.entry, field.get(0).entry, error));
        }
        measured.forEach(System.out::println);
        return measured;
    }

    private List<Contestant> field(Peers peers) {
        List<Contestant> field = new ArrayList<>();
        if (rows <= MOST_EXACT_ROWS) {
            field.add(new Contestant(
                    "lowess4j, exact", Entry.of(Case.named("Tabular.fit span-" + rows)), Peers.AGREEMENT));
            field.add(new Contestant("R loess, exact", peers.r("R exact", "direct"), Peers.AGREEMENT));
            field.add(new Contestant("fastLoess, exact", peers.fastLoess("fastLoess exact", "exact"), Peers.AGREEMENT));
        }
        double tolerance = ToleranceBenchmark.tolerance(way);
        Case tolerant = Case.named("Tolerance.fit 100000 " + way).withRows(rows);
        field.add(new Contestant("lowess4j, tolerance " + tolerance, Entry.of(tolerant), tolerance));
        if (way.endsWith("predictors")) {
            field.add(new Contestant("R loess, approximate", peers.r("R", "interpolate"), ROUGH_AGREEMENT));
            field.add(
                    new Contestant("fastLoess, approximate", peers.fastLoess("fastLoess", "default"), ROUGH_AGREEMENT));
        }
        return field;
    }
}
