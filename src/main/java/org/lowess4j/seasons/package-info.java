/** Seasonal decomposition: {@link org.lowess4j.seasons.Stl}, for one period or several, with missing values. */
@NullMarked
package org.lowess4j.seasons;

import org.jspecify.annotations.NullMarked;
