/**
 * The stages of the matrix formulation, for one row of a matrix at a time. The public building blocks and MATRIX both
 * run on them. The last stage is {@code LineFit}.
 *
 * <p>Internal packages that it may use: backend, support, windows.
 */
@NullMarked
package org.lowess4j.internal.stages;

import org.jspecify.annotations.NullMarked;
