/** Paints figures as PNG or SVG. It knows nothing of fits. */
@NullMarked
package org.lowess4j.cli.plots;

import org.jspecify.annotations.NullMarked;
