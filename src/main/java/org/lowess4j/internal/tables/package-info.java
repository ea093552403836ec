/**
 * Curve tables: how a curve becomes knots, and how those become text. Start at
 * {@link org.lowess4j.internal.tables.TableParts}.
 *
 * <p>Internal packages that it may use: data, engine, fit, model, support, windows.
 */
@NullMarked
package org.lowess4j.internal.tables;

import org.jspecify.annotations.NullMarked;
