/**
 * The caller's input, its sorted rows, and targets.
 *
 * <p>Internal packages that it may use: backend, support, windows.
 */
@NullMarked
package org.lowess4j.internal.data;

import org.jspecify.annotations.NullMarked;
