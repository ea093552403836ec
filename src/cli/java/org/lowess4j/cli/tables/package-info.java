/** Finds the table in a file or a workbook, collects the chosen cells, and writes CSV. */
@NullMarked
package org.lowess4j.cli.tables;

import org.jspecify.annotations.NullMarked;
