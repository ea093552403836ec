package org.lowess4j.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A JMH result file, by {@link Case#name}. A benchmark that gave no time has the reason among the failures. */
record Timings(Map<String, Timing> byName, Map<String, String> failures) {
    static final String FAILURE = "failure";
    static final String CUT_OFF = "cut off";
    static final String YARDSTICK = "CommonsMath.smooth 1000";

    /**
     * Noise only ever adds time, so the best iteration is the estimate. {@code noise} is how far the runner-up lies
     * above it, as a share: the best of another fork, or with one fork the median iteration. {@code paired} is the time
     * in yardsticks.
     */
    record Timing(double millis, double noise, double bytes, Optional<Ratio> paired) {}

    static Timings read(Path file) throws IOException {
        try {
            return parse(Files.readString(file));
        } catch (CharacterCodingException | RuntimeException unreadable) {
            // Gson reports another shape by several kinds of exception, and a missing member by null.
            throw new IllegalArgumentException(
                    file + " is no file of JMH results; give results/jmh.json, or one that jmh/run --only wrote",
                    unreadable);
        }
    }

    static Timings parse(String json) {
        Map<String, Timing> byName = new LinkedHashMap<>();
        Map<String, String> failures = new LinkedHashMap<>();
        for (JsonElement element : JsonParser.parseString(json).getAsJsonArray()) {
            JsonObject result = element.getAsJsonObject();
            SortedMap<String, String> params = new TreeMap<>();
            if (result.has("params")) {
                result.getAsJsonObject("params")
                        .asMap()
                        .forEach((param, value) -> params.put(param, value.getAsString()));
            }
            String name = Case.name(result.get("benchmark").getAsString(), params);
            if (result.has(FAILURE)) {
                failures.put(name, result.get(FAILURE).getAsString());
            } else {
                byName.put(name, timing(result));
            }
        }
        return new Timings(byName, failures);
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
    Ratio againstRun(String name) {
        return new Ratio(
                yardsticks(name), Math.hypot(get(name).noise(), get(YARDSTICK).noise()));
    }

    /** The median of the iterations' ratios. Twice its standard error is about 1.9 interquartile ranges over √n. */
    private static Ratio paired(JsonObject times, JsonObject yardsticks) {
        double[] time = iterations(times);
        double[] yardstick = iterations(yardsticks);
        double[] ratios = IntStream.range(0, time.length)
                .mapToDouble(i -> time[i] / yardstick[i])
                .toArray();
        double median = StatUtils.percentile(ratios, 50);
        double range = StatUtils.percentile(ratios, 75) - StatUtils.percentile(ratios, 25);
        return new Ratio(median, 1.9 * range / median / Math.sqrt(ratios.length));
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
