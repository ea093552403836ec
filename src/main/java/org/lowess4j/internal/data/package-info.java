/**
 * The caller's input, its checked and sorted rows, and targets.
 *
 * <p>Internal packages that it may use: backend, check, math, neighbors, order.
 */
@NullMarked
package org.lowess4j.internal.data;

import org.jspecify.annotations.NullMarked;
