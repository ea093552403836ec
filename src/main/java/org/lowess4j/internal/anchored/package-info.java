/**
 * Lines at a few anchors, and their blend. Start at {@link org.lowess4j.internal.anchored.AnchoredRun}.
 *
 * <p>Internal packages that it may use: backend, data, diagnostics, engine, fit, model, proxies, support, tolerance,
 * windows.
 */
@NullMarked
package org.lowess4j.internal.anchored;

import org.jspecify.annotations.NullMarked;
