package org.lowess4j.bench;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How to start one side of a race: a program, then the file for its answer, then its own arguments. A first call gets a
 * new process for every turn.
 */
record Entry(String name, List<String> program, List<String> arguments, boolean firstCall, Duration limit) {
    /** A benchmark on this checkout's library. */
    static Entry of(Case benchmark) {
        return of(benchmark.name(), benchmark, System.getProperty("java.class.path"));
    }

    /** The same on the JDK in this folder. */
    static Entry onJdk(Case benchmark, Path home) {
        Entry usual = of(benchmark);
        List<String> program = new ArrayList<>(usual.program);
        program.set(0, home.resolve("bin/java").toString());
        return new Entry(usual.name + " on " + home, program, usual.arguments, usual.firstCall, usual.limit);
    }

    /** The same benchmark on another build of the library, whose classes take the place of ours. */
    static Entry of(Case benchmark, String version, Path classes) {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(part -> Path.of(part).endsWith("jmh/target/classes") ? classes.toString() : part)
                .collect(Collectors.joining(File.pathSeparator));
        return of(benchmark.name() + " of " + version, benchmark, classPath);
    }

    private static Entry of(String name, Case benchmark, String classPath) {
        List<String> program = new ArrayList<>();
        List<String> arguments = new ArrayList<>(List.of(benchmark.benchmark()));
        program.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        program.addAll(benchmark.jvmArgs());
        program.addAll(List.of("-cp", classPath, TurnTaker.class.getName()));
        benchmark.params().forEach((param, value) -> arguments.add(param + "=" + value));
        return new Entry(name, program, arguments, benchmark.firstCall(), benchmark.limit());
    }
}
