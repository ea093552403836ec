/**
 * The checks behind each warning.
 *
 * <p>Internal packages that it may use: data, formulation, model, neighbors, order, parallel.
 */
@NullMarked
package org.lowess4j.internal.warn;

import org.jspecify.annotations.NullMarked;
