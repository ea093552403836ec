package org.lowess4j.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The settings that all suites share: the default back end, in a JVM that has had the time to reach it. Iterations are
 * short and many, so that each has its yardstick close by. A benchmark returns its answer, so that it can be compared.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 7, time = 1)
@Measurement(iterations = 50, time = 40, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgs = {Suite.VECTOR_FLAG, Suite.SWITCH_SOON, Suite.LEAST_HEAP, Suite.MOST_HEAP, Suite.TOUCH_HEAP})
public abstract class Suite {
    static final String VECTOR_FLAG = "--add-modules=jdk.incubator.vector";

    // The default back end starts on plain loops. Its change to vectors belongs in the warm-up, not in the times.
    static final String SWITCH_SOON = "-Dlowess4j.warmupAfterMillis=100";
    // A heap that starts roomy, with its pages in place, keeps page faults out of warm times.
    static final String LEAST_HEAP = "-Xms512m";
    static final String MOST_HEAP = "-Xmx3g";
    static final String TOUCH_HEAP = "-XX:+AlwaysPreTouch";
}
