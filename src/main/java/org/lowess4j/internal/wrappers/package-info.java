/**
 * What the wrappers around any smoother or curve share.
 *
 * <p>Internal packages that it may use: data, diagnostics, support.
 */
@NullMarked
package org.lowess4j.internal.wrappers;

import org.jspecify.annotations.NullMarked;
