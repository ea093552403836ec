/**
 * Interpolation between exact local fits, within a tolerance that is checked by probing.
 *
 * <p>Internal packages that it may use: backend, data, formulation, model, neighbors, order, parallel.
 */
@NullMarked
package org.lowess4j.internal.tolerance;

import org.jspecify.annotations.NullMarked;
