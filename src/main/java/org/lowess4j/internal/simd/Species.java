package org.lowess4j.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vectors in use. */
final class Species {
    /** JDK 17 leaves 512-bit vectors boxed in several loops, and is faster without them. */
    private static final int MOST_LANES = Runtime.version().feature() > 17 ? 8 : 4;

    static final VectorSpecies<Double> WIDEST = VectorSpecies.of(
            double.class,
            VectorShape.forBitSize(Double.SIZE * Math.min(MOST_LANES, DoubleVector.SPECIES_PREFERRED.length())));

    /** For sums along rows, whose order of addition is fixed at four stripes. */
    static final VectorSpecies<Double> UP_TO_FOUR = WIDEST.length() > 4 ? DoubleVector.SPECIES_256 : WIDEST;

    // JDK 17 learns a vector's class from type profiles inside the Vector API. If one is not ripe at compile time, the
    // loop allocates for the life of the JVM. So a vector is cast to its class before it is stored, and one that a
    // loop or a branch has carried is only ever an argument, never the receiver of an operation.
    static final Class<? extends DoubleVector> WIDEST_TYPE =
            DoubleVector.zero(WIDEST).getClass();
    static final Class<? extends DoubleVector> UP_TO_FOUR_TYPE =
            DoubleVector.zero(UP_TO_FOUR).getClass();

    private Species() {}
}
