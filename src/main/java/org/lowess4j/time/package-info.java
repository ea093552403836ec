/** Curves that drift over time: {@link org.lowess4j.time.TimeAdaptiveLowess}, over any smoother. */
@NullMarked
package org.lowess4j.time;

import org.jspecify.annotations.NullMarked;
