package org.lowess4j.internal.sums;

import org.jspecify.annotations.Nullable;
import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Piece;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.backend.WeightedRows;
import org.lowess4j.internal.model.ModelSpec;

/**
 * Which local sums a fit of one predictor needs.
 *
 * @param squared the rows under weight × dispersion, whose sums under K² give variances; null if none are wanted
 * @param scale what standardizing multiplies x by
 */
public record SumsSpec(
        Kernel kernel, ModelSpec.Polynomial model, @Nullable WeightedRows squared, double scale, double heaviestPrior) {
    /** How many moments give the sums under K or under K², in whole bands. */
    public int momentOrder(boolean ofSquares) {
        int kernelDegree = (TargetBlock.KERNEL_TERMS - 1) * (ofSquares ? 2 : 1);
        int highestPower = kernelDegree + Math.max(2, 2 * model.degree());
        return (highestPower / Piece.BAND + 1) * Piece.BAND;
    }
}
