/**
 * Uncertainty without formulas: the {@link org.lowess4j.uncertainty.Bootstrap} and
 * {@link org.lowess4j.uncertainty.QuantileCurves}. Analytic bands are methods of {@link org.lowess4j.LowessFit}.
 */
@NullMarked
package org.lowess4j.uncertainty;

import org.jspecify.annotations.NullMarked;
