/**
 * The command line. Start at a command's {@code run}, such as {@link org.lowess4j.cli.commands.SmoothCommand#run}. It
 * goes through the stages in order: flags, job, dataset, outcomes, output.
 */
@NullMarked
package org.lowess4j.cli;

import org.jspecify.annotations.NullMarked;
