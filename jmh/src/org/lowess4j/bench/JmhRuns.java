package org.lowess4j.bench;

import com.google.gson.Gson;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs cases under JMH one by one, so that one that fails or is cut off is recorded as such and the rest go on. */
final class JmhRuns {
    private JmhRuns() {}

    /** Writes JMH's JSON, a line to a case. {@code adjust} has the last word on a case's options. */
    static Timings run(List<Case> cases, BiConsumer<Case, ChainedOptionsBuilder> adjust, Path file) throws IOException {
        StringJoiner lines = new StringJoiner(",\n", "[\n", "\n]\n");
        // Better to fail now than after the run.
        Files.write(file, new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        for (Case benchmark : cases) {
            ChainedOptionsBuilder options = options(benchmark);
            adjust.accept(benchmark, options);
            try {
                lines.add(json(new Runner(options.build()).run()));
            } catch (RunnerException failure) {
                lines.add(new Gson()
                        .toJson(new TreeMap<>(Map.of(
                                "benchmark",
                                benchmark.benchmark(),
                                "params",
                                benchmark.params(),
                                Timings.FAILURE,
                                reason(failure)))));
            }
        }
        Files.writeString(file, lines.toString());
        return Timings.read(file);
    }

    private static ChainedOptionsBuilder options(Case benchmark) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("^" + Pattern.quote(benchmark.benchmark()) + "$")
                .addProfiler(YardstickProfiler.class)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true);
        benchmark.params().forEach(options::param);
        // Calls of several seconds are measured only a few times.
        if (benchmark.name().matches("Formulation.fit 10000 .*")) {
            options.warmupIterations(1).warmupTime(TimeValue.seconds(2)).measurementIterations(2);
        } else if (benchmark.name().matches("Scale.(fit|noFlag) 10000000")) {
            options.forks(1).warmupIterations(2).measurementIterations(4);
        }
        return options;
    }

    /** On one line, and without the path of this machine's java. */
    private static String json(Collection<RunResult> results) {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(json, true, StandardCharsets.UTF_8))
                .writeOut(results);
        return json.toString(StandardCharsets.UTF_8)
                .replaceAll("\"jvm\" : \".*\"", "\"jvm\" : \"java\"")
                .replaceAll("\\n\\s*", "")
                .replaceAll("^\\[|]$", "");
    }

    /** JMH ends a call that outlasts its timeout with an interrupt, which cancels the fit. */
    private static String reason(RunnerException failure) {
        Throwable thrown = Stream.iterate((Throwable) failure, Objects::nonNull, Throwable::getCause)
                .flatMap(cause -> Arrays.stream(cause.getSuppressed()))
                .findFirst()
                .orElse(failure);
        return thrown instanceof CancellationException ? Timings.CUT_OFF : thrown.toString();
    }
}
