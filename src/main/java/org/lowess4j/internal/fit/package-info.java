/**
 * Whole fits. Start at {@link org.lowess4j.internal.fit.Fit#of}. Beside it are robustness, anchors, variances, the
 * tolerance and the warnings.
 *
 * <p>Internal packages that it may use: backend, data, engine, model, proxies, support, windows.
 */
@NullMarked
package org.lowess4j.internal.fit;

import org.jspecify.annotations.NullMarked;
