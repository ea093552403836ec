/** Refusals, notices, and small helpers that every stage uses. */
@NullMarked
package org.lowess4j.cli.support;

import org.jspecify.annotations.NullMarked;
