package org.lowess4j.cli.fits;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears only on a terminal, only once work has lasted a second, and is gone afterwards. */
final class TerminalProgress implements DoubleConsumer, AutoCloseable {
    private static final long PATIENCE_NANOS = 1_000_000_000;
    private static final int STEPS = 100;
    private static final int COLUMNS = 72;
    private static final String ERASURE = "\r" + " ".repeat(COLUMNS) + "\r";

    private final PrintWriter err;
    private final boolean onTerminal;
    private final long dueAt;

    private @Nullable ProgressBar bar;
    private volatile boolean closed;

    TerminalProgress(PrintWriter err) {
        // Java cannot ask whether standard error is a terminal, so bin/lowess tells it.
        this(err, Boolean.getBoolean("lowess4j.terminal"), PATIENCE_NANOS);
    }

    TerminalProgress(PrintWriter err, boolean onTerminal, long patienceNanos) {
        this.err = err;
        this.onTerminal = onTerminal;
        this.dueAt = System.nanoTime() + patienceNanos;
    }

    @Override
    public synchronized void accept(double fraction) {
        if (bar == null && onTerminal && !closed && System.nanoTime() - dueAt >= 0) {
            bar = new ProgressBarBuilder()
                    .setTaskName("fitting")
                    .setInitialMax(STEPS)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .continuousUpdate()
                    .setConsumer(new DelegatingProgressBarConsumer(this::show, COLUMNS))
                    .build();
        }
        if (bar != null) {
            bar.stepTo((long) (fraction * STEPS));
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (bar != null) {
            bar.close();
            err.print(ERASURE);
            err.flush();
        }
    }

    /** Prints a line in the bar's place; the bar comes back below it. */
    synchronized void say(String line) {
        err.println((bar == null ? "" : ERASURE) + "lowess: " + line);
    }

    private void show(String line) {
        if (!closed) {
            err.print("\r" + line);
            err.flush();
        }
    }
}
