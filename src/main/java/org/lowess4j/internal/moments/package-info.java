/**
 * The linear-time engine for one predictor, and the guard that bounds its error.
 *
 * <p>Internal packages that it may use: backend, check, data, math, model, neighbors, order, parallel.
 */
@NullMarked
package org.lowess4j.internal.moments;

import org.jspecify.annotations.NullMarked;
