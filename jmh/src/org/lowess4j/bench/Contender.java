package org.lowess4j.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * A running entry, which works only when it is given a turn. Once it is ready, it prints the system's id of its working
 * thread. For each number of seconds that it then reads, it works for at least that long and prints a {@link Turn}.
 * When its input ends, it writes its answer and exits.
 */
final class Contender implements AutoCloseable {
    /** For one call. {@code background} is the CPU time of other threads, such as the JIT's, as a share of the turn. */
    record Turn(double millis, double bytes, double background) {
        static final Turn CUT_OFF = new Turn(Double.POSITIVE_INFINITY, Double.NaN, 0);

        /** A peer gives its time alone. */
        static Turn parse(String line) {
            double[] numbers = Arrays.stream(line.strip().split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return numbers.length == 1
                    ? new Turn(numbers[0], Double.NaN, 0)
                    : new Turn(numbers[0], numbers[1], numbers[2]);
        }
    }

    /** The process ended early, or with an error. */
    static final class Failure extends IOException {
        private static final long serialVersionUID = 1;

        final String entryName;

        Failure(String entryName, String message) {
            super(entryName + " failed: " + message);
            this.entryName = entryName;
        }
    }

    private static final Path TASKSET = Path.of("/usr/bin/taskset");

    private final Entry entry;
    private final Path answer = Files.createTempFile("lowess4j-answer", ".bin");
    private final Path errors = Files.createTempFile("lowess4j-errors", ".txt");
    private final Process process;
    private final BufferedReader replies;
    private final Writer requests;
    private String thread;

    Contender(Entry entry) throws IOException {
        List<String> command = new ArrayList<>(entry.program());
        command.add(answer.toString());
        command.addAll(entry.arguments());
        this.entry = entry;
        this.process =
                new ProcessBuilder(command).redirectError(errors.toFile()).start();
        this.replies = process.inputReader(StandardCharsets.UTF_8);
        this.requests = process.outputWriter(StandardCharsets.UTF_8);
    }

    /** A turn of at least one call. One that outlasts the entry's limit ends the process. */
    Turn take(Duration length) throws IOException, InterruptedException {
        thread = thread == null ? replies.readLine() : thread;
        if (thread == null) {
            throw failure();
        }
        requests.write(length.toNanos() / 1e9 + "\n");
        requests.flush();
        CompletableFuture<Void> deadline = new CompletableFuture<Void>()
                .completeOnTimeout(null, entry.limit().plus(length).toMillis(), TimeUnit.MILLISECONDS);
        // The handle, unlike the process, leaves the streams open, so that the read below ends without an error.
        CompletableFuture<Void> kill = deadline.thenRun(() -> process.toHandle().destroyForcibly());
        String reply = replies.readLine();
        if (!deadline.cancel(false)) {
            kill.join();
            return Turn.CUT_OFF;
        }
        if (reply == null) {
            throw failure();
        }
        return Turn.parse(reply);
    }

    /**
     * Keeps the working thread, which has had a turn, on the first core that we may use. On a shared machine each core
     * has its own changing speed, which alternation cancels only if everybody is on the same one. It needs Linux.
     */
    void pin() throws IOException, InterruptedException {
        Path status = Path.of("/proc/self/status");
        if (Files.exists(status) && Files.isExecutable(TASKSET)) {
            String core = Files.readString(status).replaceAll("(?s).*Cpus_allowed_list:\\s*(\\d+).*", "$1");
            new ProcessBuilder(TASKSET.toString(), "-pc", core, thread.strip())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .waitFor();
        }
    }

    /** Ends the process, and returns what its last call computed. */
    double[] finish() throws IOException, InterruptedException {
        requests.close();
        if (process.waitFor() != 0) {
            throw failure();
        }
        return Doubles.read(answer);
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        Files.delete(answer);
        Files.delete(errors);
    }

    /** Quotes the last line of a stack trace that is no frame, which is the root cause. */
    private Failure failure() throws IOException, InterruptedException {
        int exitCode = process.waitFor();
        return new Failure(
                entry.name(),
                Files.readString(errors, StandardCharsets.ISO_8859_1)
                        .lines()
                        .filter(line ->
                                line.matches("\\S.*") && !line.matches("WARNING: Using incubator.*|Execution halted"))
                        .reduce((earlier, later) -> later)
                        .orElse("exit code " + exitCode));
    }
}
