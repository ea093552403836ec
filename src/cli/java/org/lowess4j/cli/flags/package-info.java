/** The flags, and the checks that need no data. Each class turns its own into immutable values. */
@NullMarked
package org.lowess4j.cli.flags;

import org.jspecify.annotations.NullMarked;
