package org.lowess4j;

import org.lowess4j.internal.backend.BackendChoice;

/** Which back end this JVM uses, and why. Both give the same bits. */
public final class BackendInfo {
    private final BackendChoice choice;

    BackendInfo(BackendChoice choice) {
        this.choice = choice;
    }

    /**
     * {@return whether it is the SIMD back end, which takes over from scalar code once there is enough work to repay
     * compiling it}
     */
    public boolean isSimd() {
        return lanes() > 1;
    }

    /** {@return "simd" or "scalar"} */
    public String name() {
        return isSimd() ? "simd" : "scalar";
    }

    /** {@return the doubles in one vector; 1 for the scalar back end} */
    public int lanes() {
        return choice.backend().lanes;
    }

    /** {@return the reason for the choice, with the remedy if it is the scalar one} */
    public String reason() {
        return choice.reason();
    }

    @Override
    public String toString() {
        return name() + " (" + reason() + ")";
    }
}
