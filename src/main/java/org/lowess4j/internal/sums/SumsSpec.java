package org.lowess4j.internal.sums;

import org.lowess4j.internal.backend.KernelShape;
import org.lowess4j.internal.backend.Piece;
import org.lowess4j.internal.backend.TargetBlock;
import org.lowess4j.internal.local.ModelSpec;

/** Which local sums a fit of one predictor needs. {@code scale} is what standardizing multiplies x by. */
public record SumsSpec(
        KernelShape kernel, ModelSpec.Polynomial model, boolean withInfluence, double scale, double heaviestPrior) {
    /** How many moments give these sums, in whole bands. */
    public int momentOrder() {
        int kernelDegree = (TargetBlock.KERNEL_TERMS - 1) * (withInfluence ? 2 : 1);
        int highestPower = kernelDegree + Math.max(2, 2 * model.degree());
        return (highestPower / Piece.BAND + 1) * Piece.BAND;
    }
}
