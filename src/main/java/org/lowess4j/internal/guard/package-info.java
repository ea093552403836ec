/**
 * Solves local sums, and refuses each value whose error it cannot bound. Start at
 * {@link org.lowess4j.internal.guard.Guard}.
 *
 * <p>Internal packages that it may use: backend, model, support.
 */
@NullMarked
package org.lowess4j.internal.guard;

import org.jspecify.annotations.NullMarked;
