/**
 * Which rows are near a target: bandwidths, windows and the k-d tree.
 *
 * <p>Internal packages that it may use: backend, check, math, order, parallel.
 */
@NullMarked
package org.lowess4j.internal.neighbors;

import org.jspecify.annotations.NullMarked;
