/**
 * LOWESS and its options. {@link org.lowess4j.Lowess} fits a local model at every target;
 * {@link org.lowess4j.AnchoredLowess} fits a few and blends them. Both are a {@link org.lowess4j.Smoother}, which is
 * all that {@link org.lowess4j.Monotone}, {@link org.lowess4j.Trailing} and the wrappers of the other packages need.
 *
 * <p>Throughout the library:
 *
 * <ul>
 *   <li>Options are immutable and thread-safe; a {@code with…} method returns a changed copy.
 *   <li>Arrays passed in are never changed or kept, and arrays returned are the caller's own.
 *   <li>Several predictors are flat and row-major: row i's coordinate j is {@code x[i * dimensions + j]}.
 *   <li>A bad argument, null included, throws {@link java.lang.IllegalArgumentException}, which names the argument, the
 *       index and the value.
 *   <li>Long work throws {@link java.util.concurrent.CancellationException} when its thread is interrupted.
 * </ul>
 */
@NullMarked
package org.lowess4j;

import org.jspecify.annotations.NullMarked;
