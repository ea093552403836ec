/**
 * Interpolation between exact fits, under a tolerance. Start at {@link org.lowess4j.internal.tolerance.Interpolator}.
 *
 * <p>Internal packages that it may use: data, engine, model, support, windows.
 */
@NullMarked
package org.lowess4j.internal.tolerance;

import org.jspecify.annotations.NullMarked;
