/**
 * Which rows are near a target: bandwidths, windows, periods and the k-d tree.
 *
 * <p>Internal packages that it may use: backend, support.
 */
@NullMarked
package org.lowess4j.internal.windows;

import org.jspecify.annotations.NullMarked;
