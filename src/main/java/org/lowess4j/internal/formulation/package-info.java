/**
 * LOOP, MATRIX, WINDOW and MOMENTS as fitters, and the choice among them.
 *
 * <p>Internal packages that it may use: backend, check, data, math, model, moments, neighbors, order, parallel.
 */
@NullMarked
package org.lowess4j.internal.formulation;

import org.jspecify.annotations.NullMarked;
