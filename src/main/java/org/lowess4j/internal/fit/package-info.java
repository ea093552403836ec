/**
 * Whole fits: the robustness loop, values at other points, and variances.
 *
 * <p>Internal packages that it may use: backend, check, data, formulation, math, model, neighbors, order, parallel,
 * tolerance, warn.
 */
@NullMarked
package org.lowess4j.internal.fit;

import org.jspecify.annotations.NullMarked;
