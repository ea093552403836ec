package org.lowess4j.cli.support;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How many threads share independent jobs. */
public record Threads(int count) {
    public static final Threads ONE = new Threads(1);

    /** The results in order. If several jobs fail, the first of them does so here, however they were shared. */
    public <T> List<T> map(int jobs, IntFunction<T> job) {
        if (count == 1 || jobs <= 1) {
            return IntStream.range(0, jobs).mapToObj(job).toList();
        }
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(count, jobs));
        try {
            List<Future<T>> started = IntStream.range(0, jobs)
                    .mapToObj(index -> pool.submit(() -> job.apply(index)))
                    .toList();
            return started.stream().map(Threads::await).toList();
        } finally {
            pool.shutdownNow();
        }
    }

    private static <T> T await(Future<T> job) {
        try {
            return job.get();
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) Objects.requireNonNull(failed.getCause());
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}
