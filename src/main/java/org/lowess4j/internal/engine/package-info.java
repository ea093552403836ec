/**
 * One pass of local fits. Start at {@link org.lowess4j.internal.engine.Pass}; each
 * {@link org.lowess4j.internal.engine.Route} has a {@code Fitter}.
 *
 * <p>Internal packages that it may use: backend, data, guard, model, proxies, stages, support, tiles, windows.
 */
@NullMarked
package org.lowess4j.internal.engine;

import org.jspecify.annotations.NullMarked;
