/**
 * Sorting, searching and selection on primitive arrays.
 *
 * <p>Internal packages that it may use: backend, check.
 */
@NullMarked
package org.lowess4j.internal.order;

import org.jspecify.annotations.NullMarked;
