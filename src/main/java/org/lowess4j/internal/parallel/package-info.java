/**
 * Cuts work into chunks, runs them on threads, and reports progress.
 *
 * <p>Internal packages that it may use: check.
 */
@NullMarked
package org.lowess4j.internal.parallel;

import org.jspecify.annotations.NullMarked;
