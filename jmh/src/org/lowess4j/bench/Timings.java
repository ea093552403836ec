package org.lowess4j.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.lowess4j.internal.order.Selector;

/** A JMH result file. A benchmark is named like "Scale.fit 1000": its class, its method, and its parameters' values. */
record Timings(Map<String, Timing> byName) {
    static final String YARDSTICK = "CommonsMath.smooth 1000";

    /**
     * Noise only ever adds time, so the best iteration is the estimate. {@code noise} is how far the runner-up lies
     * above it, as a share: the best of another fork, or with one fork the median iteration.
     */
    record Timing(double millis, double noise, double bytes, Optional<Relative> paired) {}

    /** A time in yardsticks, and its noise as a share. */
    record Relative(double yardsticks, double noise) {}

    static Timings read(Path file) throws IOException {
        return parse(Files.readString(file));
    }

    static Timings parse(String json) {
        Map<String, Timing> byName = new LinkedHashMap<>();
        for (JsonElement element : JsonParser.parseString(json).getAsJsonArray()) {
            JsonObject result = element.getAsJsonObject();
            StringJoiner name = new StringJoiner(" ")
                    .add(result.get("benchmark").getAsString().replaceAll(".*\\.(\\w+)Benchmark", "$1"));
            if (result.has("params")) {
                result.getAsJsonObject("params").asMap().values().forEach(value -> name.add(value.getAsString()));
            }
            byName.put(name.toString(), timing(result));
        }
        return new Timings(byName);
    }

    Timing get(String name) {
        if (!byName.containsKey(name)) {
            throw new IllegalArgumentException("the results lack \"" + name + "\"; make them with jmh/run");
        }
        return byName.get(name);
    }

    double millis(String name) {
        return get(name).millis();
    }

    double yardsticks(String name) {
        return millis(name) / millis(YARDSTICK);
    }

    /** Against the yardstick benchmark, for results that have none beside each iteration. */
    Relative againstRun(String name) {
        return new Relative(
                yardsticks(name), Math.hypot(get(name).noise(), get(YARDSTICK).noise()));
    }

    /** The median of the iterations' ratios. Twice its standard error is about 1.9 interquartile ranges over √n. */
    private static Relative paired(JsonObject times, JsonObject yardsticks) {
        double[] time = iterations(times), yardstick = iterations(yardsticks);
        double[] ratios = IntStream.range(0, time.length)
                .mapToDouble(i -> time[i] / yardstick[i])
                .toArray();
        Selector selector = new Selector();
        double median = selector.quantile(ratios, 0, ratios.length, 0.5);
        double range =
                selector.quantile(ratios, 0, ratios.length, 0.75) - selector.quantile(ratios, 0, ratios.length, 0.25);
        return new Relative(median, 1.9 * range / median / Math.sqrt(ratios.length));
    }

    private static double[] iterations(JsonObject metric) {
        return metric.getAsJsonArray("rawData").asList().stream()
                .flatMap(fork -> fork.getAsJsonArray().asList().stream())
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
    }

    private static Timing timing(JsonObject result) {
        List<double[]> forks = result.getAsJsonObject("primaryMetric").getAsJsonArray("rawData").asList().stream()
                .map(fork -> fork.getAsJsonArray().asList().stream()
                        .mapToDouble(JsonElement::getAsDouble)
                        .sorted()
                        .toArray())
                .sorted(Comparator.comparingDouble(fork -> fork[0]))
                .toList();
        double[] best = forks.get(0);
        double runnerUp = forks.size() > 1 ? forks.get(1)[0] : best[best.length / 2];
        JsonObject secondary = result.getAsJsonObject("secondaryMetrics");
        JsonObject allocated = secondary == null ? null : secondary.getAsJsonObject("gc.alloc.rate.norm");
        return new Timing(
                best[0],
                runnerUp / best[0] - 1,
                allocated == null
                        ? Double.NaN
                        : allocated
                                .getAsJsonObject("scorePercentiles")
                                .get("0.0")
                                .getAsDouble(),
                Optional.ofNullable(secondary)
                        .map(metrics -> metrics.getAsJsonObject(YardstickProfiler.METRIC))
                        .map(yardsticks -> paired(result.getAsJsonObject("primaryMetric"), yardsticks)));
    }
}
