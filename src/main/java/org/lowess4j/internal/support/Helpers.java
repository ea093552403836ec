package org.lowess4j.internal.support;

import java.security.PrivilegedAction;
import java.util.Collections;
import java.util.Queue;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Borrows threads from an executor. A task that is handed over belongs to no run: when it starts, it joins those that
 * are open. So a busy executor is never left with more than {@code threads − 1} of them, and they hold no data.
 */
final class Helpers {
    private final Executor executor;
    private final Queue<SharedRun> open = new ConcurrentLinkedQueue<>();

    /** Weak, so that a task that the executor has thrown away is replaced in time. */
    private final Set<Call> waiting = Collections.newSetFromMap(new WeakHashMap<>());

    Helpers(Executor executor) {
        this.executor = executor;
    }

    /** The library's own threads, which end after a minute without work and never keep the JVM alive. */
    static Helpers own() {
        return new Helpers(Pool.DAEMONS);
    }

    void run(int chunks, int threads, Workers.Task task) {
        SharedRun run = new SharedRun(chunks, threads, task);
        open.add(run);
        try {
            callFor(threads - 1);
        } catch (RejectedExecutionException saturated) {
            // The threads that did start, or the caller alone, take all the chunks.
        } catch (Throwable broken) {
            run.fail(-1, broken);
        }
        run.work(0);
        open.remove(run);
        run.<RuntimeException>finish();
    }

    private void callFor(int helpers) {
        for (int called = 0; called < helpers; called++) {
            Call call = new Call();
            synchronized (waiting) {
                if (waiting.size() >= helpers) {
                    return;
                }
                waiting.add(call);
            }
            boolean accepted = false;
            try {
                executor.execute(call);
                accepted = true;
            } finally {
                call.handingOver = null;
                if (!accepted) {
                    call.stopWaiting();
                }
            }
        }
    }

    private final class Call implements Runnable {
        /** An executor may run a task on the thread that hands it over, which has a run of its own to see to. */
        volatile @Nullable Thread handingOver = Thread.currentThread();

        @Override
        public void run() {
            stopWaiting();
            if (!Thread.currentThread().equals(handingOver)) {
                open.forEach(SharedRun::help);
            }
        }

        void stopWaiting() {
            synchronized (waiting) {
                waiting.remove(this);
            }
        }
    }

    private static final class Pool {
        private static final String NAME = "lowess4j-worker";
        static final Executor DAEMONS = Executors.newCachedThreadPool(Pool::newThread);

        /** Up to JDK 23, a thread also inherits the class loaders on its creator's stack, unless that is privileged. */
        @SuppressWarnings("removal")
        private static Thread newThread(Runnable work) {
            return java.security.AccessController.doPrivileged((PrivilegedAction<Thread>) () -> {
                Thread thread;
                try {
                    ThreadGroup group = Thread.currentThread().getThreadGroup();
                    while (group.getParent() != null) {
                        group = group.getParent();
                    }
                    thread = new Thread(group, work, NAME, 0, /* inheritThreadLocals= */ false);
                    thread.setContextClassLoader(Helpers.class.getClassLoader());
                } catch (SecurityException confined) {
                    thread = new Thread(null, work, NAME, 0, /* inheritThreadLocals= */ false);
                }
                thread.setDaemon(true);
                return thread;
            });
        }
    }
}
