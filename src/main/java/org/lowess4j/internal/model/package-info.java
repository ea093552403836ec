/**
 * Local models, and the solve for each: from local sums under a guard, or carefully from the rows.
 *
 * <p>Internal packages that it may use: backend, data, support.
 */
@NullMarked
package org.lowess4j.internal.model;

import org.jspecify.annotations.NullMarked;
