/**
 * Scalar arithmetic and kernel weights, which every path must round alike.
 *
 * <p>Internal packages that it may use: none.
 */
@NullMarked
package org.lowess4j.internal.math;

import org.jspecify.annotations.NullMarked;
