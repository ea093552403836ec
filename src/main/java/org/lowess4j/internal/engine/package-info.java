/**
 * One pass of local fits. Start at {@link org.lowess4j.internal.engine.Pass}; each formulation is a {@code Fitter}.
 * {@code MomentsFitter} is the linear-time one, and docs/algorithm.md defines the words of its parts.
 *
 * <p>Internal packages that it may use: backend, data, model, proxies, stages, support, windows.
 */
@NullMarked
package org.lowess4j.internal.engine;

import org.jspecify.annotations.NullMarked;
