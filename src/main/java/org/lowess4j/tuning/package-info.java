/**
 * Choosing settings from the data: {@link org.lowess4j.tuning.CrossValidation} and its search over a
 * {@link org.lowess4j.tuning.Grid}, {@link org.lowess4j.tuning.Boosting}, and {@link org.lowess4j.tuning.AutoSpan}.
 */
@NullMarked
package org.lowess4j.tuning;

import org.jspecify.annotations.NullMarked;
