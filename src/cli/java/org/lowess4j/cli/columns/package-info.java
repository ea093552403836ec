/** Decides from all cells of a column what it holds, and reads it. */
@NullMarked
package org.lowess4j.cli.columns;

import org.jspecify.annotations.NullMarked;
