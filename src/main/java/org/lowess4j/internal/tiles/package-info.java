/**
 * The linear-time sums of a polynomial kernel, from moments that neighboring targets share. Start at
 * {@link org.lowess4j.internal.tiles.Mosaic}. docs/algorithm.md has the picture, and defines the words.
 *
 * <p>Internal packages that it may use: backend, data, guard, model, support, windows.
 */
@NullMarked
package org.lowess4j.internal.tiles;

import org.jspecify.annotations.NullMarked;
