/**
 * Standard errors and bands. Start at {@link org.lowess4j.internal.bands.Variances}.
 *
 * <p>Internal packages that it may use: backend, data, engine, fit, model, support, tolerance, windows.
 */
@NullMarked
package org.lowess4j.internal.bands;

import org.jspecify.annotations.NullMarked;
