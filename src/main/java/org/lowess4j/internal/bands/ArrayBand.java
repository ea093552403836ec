package org.lowess4j.internal.bands;

import java.util.List;
import org.lowess4j.Band;
import org.lowess4j.Warning;

/** The one kind of {@link Band}. */
public final class ArrayBand extends Band {
    private final double[] center;
    private final double[] standardErrors;
    private final double[] lower;
    private final double[] upper;
    private final double level;
    private final List<Warning> warnings;

    /** It takes the arrays over. */
    public ArrayBand(
            double[] center,
            double[] standardErrors,
            double[] lower,
            double[] upper,
            double level,
            List<Warning> warnings) {
        this.center = center;
        this.standardErrors = standardErrors;
        this.lower = lower;
        this.upper = upper;
        this.level = level;
        this.warnings = warnings;
    }

    @Override
    public double[] center() {
        return center.clone();
    }

    @Override
    public double[] standardErrors() {
        return standardErrors.clone();
    }

    @Override
    public double[] lower() {
        return lower.clone();
    }

    @Override
    public double[] upper() {
        return upper.clone();
    }

    @Override
    public double level() {
        return level;
    }

    @Override
    public List<Warning> warnings() {
        return warnings;
    }
}
