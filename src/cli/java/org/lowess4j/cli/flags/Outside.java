package org.lowess4j.cli.flags;

import org.lowess4j.Extrapolation;

/** The values of --extrapolation. */
public enum Outside {
    LOCAL,
    CLAMP,
    NAN,
    ERROR;

    public Extrapolation policy() {
        return this == LOCAL ? Extrapolation.LOCAL_FIT : Extrapolation.valueOf(name());
    }
}
