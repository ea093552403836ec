/**
 * Seasonal decomposition: the passes of STL, each smoothing by the one engine.
 *
 * <p>Internal packages that it may use: backend, data, diagnostics, engine, fit, model, support, windows.
 */
@NullMarked
package org.lowess4j.internal.seasons;

import org.jspecify.annotations.NullMarked;
