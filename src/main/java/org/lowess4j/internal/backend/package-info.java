/**
 * The hot loops behind one interface: their plain Java forms, their scratch, and the choice of a back end.
 *
 * <p>Internal packages that it may use: math.
 */
@NullMarked
package org.lowess4j.internal.backend;

import org.jspecify.annotations.NullMarked;
