/**
 * What a finished fit can tell of itself, and the checks behind each warning. Start at
 * {@link org.lowess4j.internal.diagnostics.FitDiagnostics}.
 *
 * <p>Internal packages that it may use: backend, bands, data, engine, fit, model, support, windows.
 */
@NullMarked
package org.lowess4j.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
