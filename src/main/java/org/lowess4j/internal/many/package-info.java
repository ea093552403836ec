/**
 * Many series, in scratch that is kept: plans and batches on one x, and workspaces and groups that each have their own.
 *
 * <p>Internal packages that it may use: backend, data, diagnostics, engine, fit, lanes, model, support, tolerance,
 * windows, wrappers.
 */
@NullMarked
package org.lowess4j.internal.many;

import org.jspecify.annotations.NullMarked;
