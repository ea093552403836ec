/**
 * Turns a curve into knots. Start at {@link org.lowess4j.internal.tables.Tabulation}.
 *
 * <p>Internal packages that it may use: data, engine, fit, model, support, windows.
 */
@NullMarked
package org.lowess4j.internal.tables;

import org.jspecify.annotations.NullMarked;
