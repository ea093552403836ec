/**
 * What monotone and trailing curves are made of: pooled values, and the latest rows.
 *
 * <p>Internal packages that it may use: data, engine, fit, guard, many, model, support, windows, wrappers.
 */
@NullMarked
package org.lowess4j.internal.shapes;

import org.jspecify.annotations.NullMarked;
