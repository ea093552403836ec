package org.lowess4j.internal.parallel;

import java.util.function.DoubleConsumer;

/**
 * A listener that follows each job apart, as the command line's forecast must. Unlike other listeners it stays with a
 * finished fit, and so also follows the work that is done on demand.
 */
public interface Monitor extends DoubleConsumer {
    /**
     * The listener for a job that starts now.
     *
     * @param turns for a job of other jobs, how many of them each thread runs; 0 for a job of local fits
     */
    DoubleConsumer watch(int turns);

    @Override
    default void accept(double fraction) {}
}
