package org.lowess4j.bench;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Runs one benchmark in a JVM of its own, a turn at a time, as {@link Contender} asks. JMH cannot interleave two JVMs.
 * The arguments are the file for the answer, the benchmark's method in full, and its parameters as NAME=VALUE.
 */
public final class TurnTaker {
    private final ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final OperatingSystemMXBean process = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    private final MethodHandle benchmark;
    private double[] answer = {};

    private TurnTaker(MethodHandle benchmark) {
        this.benchmark = benchmark;
    }

    public static void main(String[] args) throws Throwable {
        int dot = args[1].lastIndexOf('.');
        Object suite = Class.forName(args[1].substring(0, dot)).getConstructor().newInstance();
        for (int i = 2; i < args.length; i++) {
            String[] param = args[i].split("=", 2);
            set(suite, suite.getClass().getField(param[0]), param[1]);
        }
        callAll(suite, Setup.class);
        TurnTaker taker = new TurnTaker(MethodHandles.publicLookup()
                .bind(suite, args[1].substring(dot + 1), MethodType.methodType(double[].class)));
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        Path self = Path.of("/proc/thread-self");
        System.out.println(Files.exists(self) ? Files.readSymbolicLink(self).getFileName() : "");
        for (String seconds = requests.readLine(); seconds != null; seconds = requests.readLine()) {
            System.out.println(taker.take(Double.parseDouble(seconds)));
        }
        Doubles.write(Path.of(args[0]), taker.answer);
        callAll(suite, TearDown.class);
    }

    private String take(double seconds) throws Throwable {
        long backgroundBefore = backgroundNanos();
        long bytesBefore = thread.getCurrentThreadAllocatedBytes();
        long calls = 0;
        long elapsed;
        long start = System.nanoTime();
        do {
            // Growing batches keep the clock out of the time of a short call.
            for (long batch = 1 + calls / 8; batch > 0; batch--, calls++) {
                answer = (double[]) benchmark.invokeExact();
            }
            elapsed = System.nanoTime() - start;
        } while (elapsed < seconds * 1e9);
        double bytes = (double) (thread.getCurrentThreadAllocatedBytes() - bytesBefore);
        double background = (double) (backgroundNanos() - backgroundBefore) / elapsed;
        return elapsed / 1e6 / calls + " " + bytes / calls + " " + background;
    }

    private long backgroundNanos() {
        return process.getProcessCpuTime() - thread.getCurrentThreadCpuTime();
    }

    private static void set(Object suite, Field field, String value) throws ReflectiveOperationException {
        Class<?> type = field.getType() == int.class ? Integer.class : field.getType();
        field.set(
                suite,
                type == String.class
                        ? value
                        : type.getMethod("valueOf", String.class).invoke(null, value));
    }

    private static void callAll(Object suite, Class<? extends Annotation> mark) throws ReflectiveOperationException {
        for (Method method : suite.getClass().getMethods()) {
            if (method.isAnnotationPresent(mark)) {
                method.invoke(suite);
            }
        }
    }
}
