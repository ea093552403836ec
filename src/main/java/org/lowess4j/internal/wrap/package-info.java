/**
 * What the wrappers over a smoother share.
 *
 * <p>Internal packages that it may use: check, data, math, order, warn.
 */
@NullMarked
package org.lowess4j.internal.wrap;

import org.jspecify.annotations.NullMarked;
