/** What the text of a single cell can be. */
@NullMarked
package org.lowess4j.cli.cells;

import org.jspecify.annotations.NullMarked;
