package org.lowess4j.internal.backend;

/** The jdk.incubator.vector back end, which is loaded by name. */
public final class SimdBackend extends Backend {
    public SimdBackend() {
        super(
                SimdSpecies.STEP,
                new SimdRowLoops(),
                new SimdScanLoops(),
                new SimdWindowLoops(),
                new SimdMomentLoops(),
                seriesLoops());
    }

    /**
     * Raced: with narrower vectors come 16 registers, and then nothing written with the Vector API beat what C2 makes
     * of the plain loops.
     */
    private static SeriesLoops seriesLoops() {
        return SimdSpecies.STEP < STRIPES ? new SeriesLoops() : new SimdSeriesLoops();
    }
}
