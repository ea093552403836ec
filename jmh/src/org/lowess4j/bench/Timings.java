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
import java.util.StringJoiner;

/** A JMH result file. A benchmark is named like "Scale.fit 1000": its class, its method, and its parameters' values. */
record Timings(Map<String, Timing> byName) {
    static final String YARDSTICK = "CommonsMath.smooth 1000";

    /**
     * Noise only ever adds time, so the best iteration is the estimate. {@code noise} is how far the runner-up lies
     * above it, as a share: the best of another fork, or with one fork the median iteration.
     */
    record Timing(double millis, double noise, double bytes) {}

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
                                .getAsDouble());
    }
}
