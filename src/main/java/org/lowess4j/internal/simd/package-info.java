/**
 * The same loops on the Vector API. They are loaded by name, so nothing depends on them.
 *
 * <p>Internal packages that it may use: backend, math.
 */
@NullMarked
package org.lowess4j.internal.simd;

import org.jspecify.annotations.NullMarked;
