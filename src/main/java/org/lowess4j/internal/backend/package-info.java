/**
 * The hot loops, their scratch, and the choice of a back end. The {@code Simd} classes are the same loops on the Vector
 * API. They are loaded by name, so nothing depends on them.
 *
 * <p>Internal packages that it may use: support.
 */
@NullMarked
package org.lowess4j.internal.backend;

import org.jspecify.annotations.NullMarked;
