package org.lowess4j.internal.backend;

/** The jdk.incubator.vector back end, which is loaded by name. */
public final class SimdBackend extends Backend {
    public SimdBackend() {
        super(SimdSpecies.STEP, new SimdRowLoops(), new SimdWindowLoops(), new SimdTableLoops(), new SimdSeriesLoops());
    }
}
