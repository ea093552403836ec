package org.lowess4j.internal.backend;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The one kind of vector in use. JDK 17 learns a vector's class from type profiles inside the Vector API, and boxes it
 * if they show two classes, or none yet. So there is no second species, a vector is cast to its class before it is
 * stored, and one that a loop or a branch has carried is only ever an argument, never the receiver of an operation.
 */
final class SimdSpecies {
    static final VectorSpecies<Double> WIDEST = DoubleVector.SPECIES_PREFERRED.length() > Backend.STRIPES
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final Class<? extends DoubleVector> WIDEST_TYPE =
            DoubleVector.zero(WIDEST).getClass();
    static final int STEP = WIDEST.length();

    /**
     * Sums start from different places in this. Where they share one zero, C2 keeps them on the stack in one JVM out of
     * three.
     */
    static final double[] ZEROS = new double[3 * Backend.STRIPES];

    /**
     * Never changes, but C2 must not know: it unrolls a loop whose step is constant, and then keeps the sums on the
     * stack.
     */
    @SuppressWarnings("FieldCanBeFinal")
    private static int one = 1;

    private SimdSpecies() {}

    /** The step for a loop that has no registers to spare. Call it before any vector is live. */
    static int opaque(int step) {
        return one * step;
    }
}
