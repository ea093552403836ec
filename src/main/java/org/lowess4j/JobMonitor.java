package org.lowess4j;

import java.util.function.DoubleConsumer;

/**
 * A progress listener that follows each job apart, as an estimate of the time left must. Give it to any
 * {@code withProgress}. Unlike other listeners it stays with a finished fit, and so also follows the work that is done
 * on demand. Jobs may start on several threads at once.
 */
public interface JobMonitor extends DoubleConsumer {
    /**
     * {@return the listener for a job of exact local fits that starts now}
     *
     * @param toleranceWouldPay whether a {@linkplain Lowess#withTolerance tolerance} would shorten it
     */
    DoubleConsumer watchFits(boolean toleranceWouldPay);

    /**
     * {@return the listener for a job of other jobs that starts now}
     *
     * @param turns how many of them each thread runs
     */
    DoubleConsumer watchJobs(int turns);

    /** The library never calls this. */
    @Override
    default void accept(double fraction) {}
}
