/**
 * What knows nothing of smoothing windows: argument checks, arithmetic, sorting and searching, threads and progress.
 *
 * <p>Internal packages that it may use: none.
 */
@NullMarked
package org.lowess4j.internal.support;

import org.jspecify.annotations.NullMarked;
