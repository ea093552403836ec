package org.lowess4j.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.lowess4j.internal.backend.ArrayOps;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.BlockOps;
import org.lowess4j.internal.backend.TargetBlock;

/**
 * The jdk.incubator.vector back end, loaded by name. No method in this package passes a vector to another: one
 * that crosses a call the JIT chose not to inline would be allocated.
 */
public final class SimdBackend implements Backend {
    static final VectorSpecies<Double> WIDEST = DoubleVector.SPECIES_PREFERRED.length() > TargetBlock.SQUAD
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;

    /** For sums along rows, whose order of addition is fixed at four stripes. */
    static final VectorSpecies<Double> UP_TO_FOUR = WIDEST.length() > 4 ? DoubleVector.SPECIES_256 : WIDEST;

    // JDK 17 learns a vector's class from type profiles inside the Vector API. If one is not ripe at compile time, the
    // loop allocates for the life of the JVM. So a vector is cast to its class before it is stored, and one that a
    // loop or a branch has carried is only ever an argument, never the receiver of an operation.
    static final Class<? extends DoubleVector> WIDEST_TYPE =
            DoubleVector.zero(WIDEST).getClass();
    static final Class<? extends DoubleVector> UP_TO_FOUR_TYPE =
            DoubleVector.zero(UP_TO_FOUR).getClass();

    /**
     * Always 1, but not to the JIT. Given a known step it unrolls a loop, runs out of registers, and puts a costly
     * prologue before each short run.
     */
    static int one = 1;

    private final ArrayOps arrays = new SimdArrayOps();
    private final BlockOps blocks = new SimdBlockOps();

    public SimdBackend() {}

    @Override
    public ArrayOps arrays() {
        return arrays;
    }

    @Override
    public BlockOps blocks() {
        return blocks;
    }

    @Override
    public int lanes() {
        return WIDEST.length();
    }
}
