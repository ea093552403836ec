/** Makes tables, notices, pictures and saved curves of the outcomes, and writes them. */
@NullMarked
package org.lowess4j.cli.reports;

import org.jspecify.annotations.NullMarked;
