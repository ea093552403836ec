package org.lowess4j.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lowess4j.Lowess;
import org.lowess4j.cli.plot.Figure;
import org.lowess4j.cli.plot.Palette;
import org.lowess4j.cli.table.Column;

/** Writes results/README.md and its chart from one run's measurements. */
final class ResultsPage {
    private final Timings run;
    private final Map<String, Timings> variants;
    private final List<Peers.Measured> peers;
    private final Map<String, Double> processes;
    private final StringBuilder page = new StringBuilder();

    ResultsPage(Timings run, Map<String, Timings> variants, List<Peers.Measured> peers, Map<String, Double> processes) {
        this.run = run;
        this.variants = variants;
        this.peers = peers;
        this.processes = processes;
    }

    void write(Path folder) throws IOException {
        page.append("""
                # Benchmark results

                `jmh/run` writes this folder, and [docs/benchmarks.md](../docs/benchmarks.md) gives the workloads and the method.
                Each time is the best iteration. One yardstick, Commons Math at 1,000 rows, took %s ms.

                Machine: %s, %d cores, %s; OpenJDK %d, %d doubles to a vector.

                ![Time against rows](scaling.png)
                """.formatted(
                        figure(run.millis(Timings.YARDSTICK)),
                        processor(),
                        Runtime.getRuntime().availableProcessors(),
                        System.getProperty("os.name"),
                        Runtime.version().feature(),
                        Lowess.backend().lanes()));
        targets();
        scaling();
        comparisons();
        Files.writeString(folder.resolve("README.md"), page);
        Files.write(folder.resolve("scaling.png"), chart().render(false));
    }

    private void targets() {
        table("Targets", "What", "Measured", "Target", "Met");
        int[] least = {2, 10, 150, 1500};
        for (int i = 0, n = 100; i < least.length; i++, n *= 10) {
            atLeast(
                    "Speed against Commons Math, " + figure(n) + " rows",
                    run.millis("CommonsMath.smooth " + n) / fit(n),
                    least[i]);
        }
        atLeast(
                "Speed against R's approximation, 1,000,000 rows",
                peer(Peers.R_DEFAULT, 1_000_000) / fit(1_000_000),
                4);
        for (int n : new int[] {1000, 10_000}) {
            atLeast(
                    "WINDOW's speed against Commons Math, " + figure(n) + " rows",
                    run.millis("CommonsMath.smooth " + n) / run.millis("Formulation.fit " + n + " WINDOW-simd"),
                    7);
        }
        atMost("Time for 10,000,000 rows against 1,000,000", fit(10_000_000) / fit(1_000_000), 13);
        for (String shape : List.of("lognormal", "clustered", "tied", "timestamps")) {
            atMost("Time for " + shape + " x against uniform", million(shape) / fit(1_000_000), 4);
        }
        atLeast("Speed of two threads against one", fit(1_000_000) / million("two-threads"), 1.6);
        atMost("1,000 lone predictions, in yardsticks", run.yardsticks("Million.run lone-predictions"), 3);
        atMost(
                "Bytes a row allocated beyond the fitted values",
                run.get("Scale.fit 1000000").bytes() / 1e6 - 8,
                100);
        atMost("The same for unsorted rows", run.get("Million.run unsorted").bytes() / 1e6 - 8, 100);
        atMost(
                "Bytes a row allocated by `Plan.smooth`",
                Math.rint(run.get("Million.run plan").bytes() / 1e4) / 100,
                0);
        atMost("Time for fit and band against the fit", million("band") / fit(1_000_000), 5);
        atMost("Anchored sine, in yardsticks", run.yardsticks("Anchored.sine"), 1);
        atMost("Drifting market, in yardsticks", run.yardsticks("Anchored.market"), 100);
        atMost("1,000 bootstrap runs, in yardsticks", run.yardsticks("Uncertainty.bootstrap"), 20);
        atMost("Nine quantile curves, in yardsticks", run.yardsticks("Uncertainty.quantiles"), 5);
        atLeast(
                "Speed against R's direct `loess`, 3 predictors",
                peer(Peers.LOESS_DIRECT, 10_000) / run.millis("Tabular.fit span-10000"),
                8);
        atMost(
                "Time for 200,000 rows against 20,000, 50 neighbors",
                run.millis("Tabular.fit neighbors-200000") / run.millis("Tabular.fit neighbors-20000"),
                16);
        atMost(
                "Automatic span at 100,000 rows, in fits",
                run.millis("Tabular.fit autospan-100000") / fit(100_000),
                100);
        atLeast(
                "Command line's speed against R, 1,000,000 rows, file to file",
                processes.get("R") / processes.get("large"),
                3);
        atMost("Time for a 100-row file against `--version`", processes.get("small") / processes.get("version"), 2);
    }

    private void scaling() {
        table(
                "Milliseconds for the standard workload",
                "Rows",
                "lowess4j",
                "Commons Math",
                Peers.R_EXACT,
                Peers.STATSMODELS,
                Peers.R_DEFAULT);
        for (int n : sizes()) {
            row(
                    n,
                    fit(n),
                    commonsMath(n),
                    peer(Peers.R_EXACT, n),
                    peer(Peers.STATSMODELS, n),
                    peer(Peers.R_DEFAULT, n));
        }
        int largest = sizes()[sizes().length - 1];
        page.append("\nThe largest fit allocated ")
                .append(figure(run.get("Scale.fit " + largest).bytes() / 1e9))
                .append(" GB in all. At 1,000,000 rows, unsorted input took ")
                .append(figure(million("unsorted")))
                .append(" ms and the scalar back end ")
                .append(figure(million("scalar")))
                .append(" ms.\nWith 3 predictors and 10,000 rows, lowess4j took ")
                .append(figure(run.millis("Tabular.fit span-10000")))
                .append(" ms, R's direct `loess` ")
                .append(figure(peer(Peers.LOESS_DIRECT, 10_000)))
                .append(" ms and its interpolating default ")
                .append(figure(peer(Peers.LOESS_DEFAULT, 10_000)))
                .append(" ms.\n");
        table("How far the peers' answers are from ours", "Peer", "Largest difference, at any size");
        peers.stream()
                .collect(Collectors.toMap(
                        Peers.Measured::peer, Peers.Measured::difference, Math::max, LinkedHashMap::new))
                .forEach((peer, difference) -> row(peer, String.format(Locale.ROOT, "%.1e", difference)));
    }

    private void comparisons() {
        table("Other JVMs, in yardsticks", "JVM", "100 rows", "1,000", "100,000");
        Map<String, Timings> all =
                new LinkedHashMap<>(Map.of("JDK " + Runtime.version().feature(), run));
        all.putAll(variants);
        all.forEach((name, timings) -> row(
                name,
                timings.yardsticks("Scale.fit 100"),
                timings.yardsticks("Scale.fit 1000"),
                timings.yardsticks("Scale.fit 100000")));
        pivot("Formulations: milliseconds by rows", "Formulation.fit", 1);
        row("Commons Math", commonsMath(26), commonsMath(100), commonsMath(1000), commonsMath(10_000));
        pivot("Stages for up to 64 targets: microseconds by rows", "Stage.run", 1000);
        pivot("Crossover at 10,000 rows: milliseconds by neighbors", "Crossover.smooth", 1);
        pivot("First call in a new JVM: milliseconds by rows", "Cold.firstCall", 1);
    }

    /** A benchmark with two parameters: the numeric one across, and the other down. */
    private void pivot(String title, String benchmark, double scale) {
        Map<String, Map<Integer, Double>> rows = new LinkedHashMap<>();
        run.byName().forEach((name, timing) -> {
            String[] parts = name.split(" ", -1);
            if (parts[0].equals(benchmark)) {
                int size = Character.isDigit(parts[1].charAt(0)) ? 1 : 2;
                rows.computeIfAbsent(parts[3 - size], way -> new TreeMap<>())
                        .put(Integer.valueOf(parts[size]), timing.millis() * scale);
            }
        });
        table(
                title,
                Stream.concat(Stream.of(""), rows.values().iterator().next().keySet().stream())
                        .toArray());
        rows.forEach((way, times) ->
                row(Stream.concat(Stream.of(way), times.values().stream()).toArray()));
    }

    private Figure chart() {
        double[] rows = Arrays.stream(sizes()).asDoubleStream().toArray();
        Figure figure = new Figure("Robust LOWESS, span 0.3, one thread", Column.numbers("rows", rows), "milliseconds");
        figure.logLog();
        figure.line(
                "lowess4j, exact",
                rows,
                Arrays.stream(sizes()).mapToDouble(this::fit).toArray(),
                Palette.distinct(0),
                true);
        figure.line(
                "Commons Math, exact",
                rows,
                Arrays.stream(sizes()).mapToDouble(this::commonsMath).toArray(),
                Palette.distinct(1),
                true);
        int color = 2;
        for (String peer : List.of(Peers.R_EXACT, Peers.STATSMODELS, Peers.R_DEFAULT)) {
            figure.line(
                    peer,
                    rows,
                    Arrays.stream(sizes()).mapToDouble(n -> peer(peer, n)).toArray(),
                    Palette.distinct(color++),
                    true);
        }
        return figure;
    }

    private int[] sizes() {
        return IntStream.iterate(100, n -> run.byName().containsKey("Scale.fit " + n), n -> 10 * n)
                .toArray();
    }

    private double fit(int n) {
        return run.millis("Scale.fit " + n);
    }

    private double million(String way) {
        return run.millis("Million.run " + way);
    }

    private double commonsMath(int n) {
        return run.byName().containsKey("CommonsMath.smooth " + n) ? run.millis("CommonsMath.smooth " + n) : Double.NaN;
    }

    private double peer(String name, int n) {
        return peers.stream()
                .filter(peer -> peer.peer().equals(name) && peer.n() == n)
                .mapToDouble(Peers.Measured::millis)
                .findFirst()
                .orElse(Double.NaN);
    }

    private void atLeast(String what, double measured, double target) {
        row(what, measured, "at least " + figure(target), measured >= target ? "yes" : "**no**");
    }

    private void atMost(String what, double measured, double target) {
        row(what, measured, "at most " + figure(target), measured <= target ? "yes" : "**no**");
    }

    private void table(String title, Object... header) {
        page.append("\n## ").append(title).append("\n\n");
        row(header);
        page.append("|---".repeat(header.length)).append("|\n");
    }

    private void row(Object... cells) {
        page.append(Stream.of(cells)
                .map(cell -> cell instanceof Number number ? figure(number.doubleValue()) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |\n")));
    }

    /** Three significant digits. */
    private static String figure(double value) {
        if (Double.isNaN(value)) {
            return "not run";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
        return value >= 1000 ? String.format(Locale.US, "%,d", rounded.longValue()) : rounded.toPlainString();
    }

    private static String processor() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        String text = Files.exists(info) ? Files.readString(info) : "";
        Matcher name = Pattern.compile("model name\\s*: (.*)").matcher(text);
        return (name.find() ? name.group(1) : System.getProperty("os.arch"))
                + (text.contains("avx512f") ? " with AVX-512" : text.contains("avx2") ? " with AVX2" : "");
    }
}
