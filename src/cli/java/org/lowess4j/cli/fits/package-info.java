/** Makes series of the columns, and an outcome of each series. */
@NullMarked
package org.lowess4j.cli.fits;

import org.jspecify.annotations.NullMarked;
