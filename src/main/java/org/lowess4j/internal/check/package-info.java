/**
 * Checks of arguments, with errors that name the cause and the remedy.
 *
 * <p>Internal packages that it may use: none.
 */
@NullMarked
package org.lowess4j.internal.check;

import org.jspecify.annotations.NullMarked;
