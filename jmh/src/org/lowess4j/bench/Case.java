package org.lowess4j.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One benchmark method with one value for each parameter. A call that outlasts the limit is cut off. */
record Case(
        String benchmark, SortedMap<String, String> params, List<String> jvmArgs, boolean firstCall, Duration limit) {
    /** Every case whose name, or whose name with its package and class in full, holds the pattern. */
    static List<Case> matching(String regex) {
        Pattern pattern = Pattern.compile(regex);
        List<Case> cases = BenchmarkList.defaultList()
                .getAll(OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT), List.of())
                .stream()
                .flatMap(entry -> of(entry).stream())
                .filter(each -> pattern.matcher(each.name()).find()
                        || pattern.matcher(each.benchmark).find())
                .toList();
        if (cases.isEmpty()) {
            throw new IllegalArgumentException("no benchmark matches " + regex + "; jmh/run --list names them");
        }
        return cases;
    }

    static Case named(String name) {
        return matching("^" + Pattern.quote(name) + "$").get(0);
    }

    /** Such as "Scale.fit 1000": the class, the method, and the parameters' values. */
    static String name(String benchmark, SortedMap<String, String> params) {
        return Stream.concat(Stream.of(benchmark.replaceAll(".*\\.(\\w+)Benchmark", "$1")), params.values().stream())
                .collect(Collectors.joining(" "));
    }

    String name() {
        return name(benchmark, params);
    }

    /** The same at another size, which the suite need not list. */
    Case withRows(int n) {
        return with("n", Integer.toString(n));
    }

    /** With ten times the limit. */
    Case withoutHaste() {
        return new Case(benchmark, params, jvmArgs, firstCall, limit.multipliedBy(10));
    }

    private Case with(String param, String value) {
        SortedMap<String, String> changed = new TreeMap<>(params);
        changed.put(param, value);
        return new Case(benchmark, changed, jvmArgs, firstCall, limit);
    }

    private static List<Case> of(BenchmarkListEntry entry) {
        List<Case> cases = List.of(new Case(
                entry.getUsername(),
                new TreeMap<>(),
                new ArrayList<>(entry.getJvmArgs().get()),
                entry.getMode() == Mode.SingleShotTime,
                Duration.ofSeconds(
                        entry.getTimeout().orElse(TimeValue.minutes(10)).convertTo(TimeUnit.SECONDS))));
        for (Map.Entry<String, String[]> param : new TreeMap<>(entry.getParams().orElse(Map.of())).entrySet()) {
            cases = cases.stream()
                    .flatMap(partial -> Stream.of(param.getValue()).map(value -> partial.with(param.getKey(), value)))
                    .toList();
        }
        return cases;
    }
}
