package org.lowess4j.internal.support;

import java.util.function.DoubleConsumer;

/**
 * A listener that follows each job apart, as the command line's estimate must. Unlike other listeners it stays with a
 * finished fit, and so also follows the work that is done on demand.
 */
public interface Monitor extends DoubleConsumer {
    /** The listener for a job of exact local fits that starts now. */
    DoubleConsumer watchFits(boolean toleranceWouldPay);

    /** The listener for a job of other jobs, of which each thread runs {@code turns}. */
    DoubleConsumer watchJobs(int turns);

    @Override
    default void accept(double fraction) {}
}
