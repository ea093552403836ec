/**
 * One whole fit: its settings, its robustness and its result. Start at {@link org.lowess4j.internal.fit.Fitting}.
 *
 * <p>Internal packages that it may use: backend, data, engine, guard, model, support, tolerance, windows.
 */
@NullMarked
package org.lowess4j.internal.fit;

import org.jspecify.annotations.NullMarked;
