/** One class for each command, whose {@code run} reads from top to bottom. */
@NullMarked
package org.lowess4j.cli.commands;

import org.jspecify.annotations.NullMarked;
