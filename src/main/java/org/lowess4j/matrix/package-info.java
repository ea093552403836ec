/**
 * The stages of LOWESS as SIMD building blocks: {@link org.lowess4j.matrix.DistanceMatrix},
 * {@link org.lowess4j.matrix.Thresholds}, {@link org.lowess4j.matrix.KernelWeights},
 * {@link org.lowess4j.matrix.Normalization} and {@link org.lowess4j.matrix.LineSolves}.
 *
 * <p>A matrix is a flat, row-major {@code double[]} with one row for each target and one column for each data row.
 * Results go into the caller's arrays, which come last and must have the exact length. To bound memory, pass a few
 * targets at a time. Bad arguments throw {@link java.lang.IllegalArgumentException} before anything is written. All
 * methods are thread-safe.
 */
@NullMarked
package org.lowess4j.matrix;

import org.jspecify.annotations.NullMarked;
