/** Lengths of time, and the even steps that a decomposition needs. */
@NullMarked
package org.lowess4j.cli.calendars;

import org.jspecify.annotations.NullMarked;
