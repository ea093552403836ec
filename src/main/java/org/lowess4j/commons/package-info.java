/** A replacement for the LOESS interpolator of Apache Commons Math 3. */
@NullMarked
package org.lowess4j.commons;

import org.jspecify.annotations.NullMarked;
