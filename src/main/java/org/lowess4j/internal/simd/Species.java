package org.lowess4j.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.lowess4j.internal.backend.Backend;

/**
 * The one kind of vector in use. JDK 17 learns a vector's class from type profiles inside the Vector API, and boxes it if they
 * show two classes, or none yet. So there is no second species, a vector is cast to its class before it is stored, and one that
 * a loop or a branch has carried is only ever an argument, never the receiver of an operation.
 */
final class Species {
    static final VectorSpecies<Double> WIDEST = DoubleVector.SPECIES_PREFERRED.length() > Backend.STRIPES
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final Class<? extends DoubleVector> WIDEST_TYPE =
            DoubleVector.zero(WIDEST).getClass();
    static final int STEP = WIDEST.length();

    private Species() {}
}
