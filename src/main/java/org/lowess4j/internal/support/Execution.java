package org.lowess4j.internal.support;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.JobMonitor;

/**
 * Where a long job runs, and who hears how far it is. Serializers that copy fields carry only the number of threads.
 */
public final class Execution {
    public static final Execution QUIET = new Execution(Workers.ONE, null);

    private final int threads;
    private final transient @Nullable DoubleConsumer listener;
    private transient volatile @Nullable Workers workers;

    public Execution(Workers workers, @Nullable DoubleConsumer listener) {
        this.threads = workers.threads();
        this.workers = workers;
        this.listener = listener;
    }

    public Workers workers() {
        Workers known = workers;
        if (known == null) {
            known = new Workers(threads, null);
            workers = known;
        }
        return known;
    }

    public @Nullable DoubleConsumer listener() {
        return listener;
    }

    public Execution withThreads(int threads) {
        return new Execution(new Workers(threads, null), listener);
    }

    public Execution withExecutor(Executor executor, int threads) {
        return new Execution(new Workers(threads, Checks.present("executor", executor)), listener);
    }

    /**
     * Jobs that run at once may share a listener, which still gets one call at a time. A monitor sees to that itself.
     */
    public Execution withListener(DoubleConsumer given) {
        Checks.present("listener", given);
        Object turn = new Object();
        return new Execution(
                workers(),
                given instanceof JobMonitor
                        ? given
                        : fraction -> {
                            synchronized (turn) {
                                given.accept(fraction);
                            }
                        });
    }

    /** What a finished job keeps for its later work. */
    public Execution onDemand() {
        return listener == null || listener instanceof JobMonitor ? this : new Execution(workers(), null);
    }

    /** For a job that needed no pass. */
    public void reportDone() {
        if (listener != null) {
            listener.accept(1);
        }
    }

    public Progress progress() {
        return new Progress(listener);
    }

    /** Runs independent jobs, reporting progress, and returns their results in order. */
    public <T> List<T> map(int jobs, IntFunction<T> job) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(jobs);
        Progress progress = progress().startJobs(jobs, Workers.chunks(jobs, threads));
        workers().run(jobs, (worker, index) -> {
            results.set(index, job.apply(index));
            progress.advance(1);
        });
        progress.finish();
        return IntStream.range(0, jobs).mapToObj(results::get).toList();
    }
}
