package org.lowess4j.cli.plots;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/**
 * Ticks along common logarithms, labeled with the numbers themselves: at powers of ten, at doublings, or on a short
 * axis closer.
 */
record LogTicks(double step, double zero) implements Ticks {
    private static final double DOUBLING = Math.log10(2);

    static LogTicks over(Range range, int most) {
        double least = (range.high() - range.low()) / most;
        double step = least > DOUBLING
                ? Math.ceil(least)
                : least > 0.1 ? DOUBLING : NumberTicks.over(range, most).step().doubleValue();
        double unit = step == DOUBLING ? 1 : step;
        return new LogTicks(step, Math.floor(range.low() / unit) * unit);
    }

    @Override
    public double position(double logarithm) {
        return (logarithm - zero) / step;
    }

    @Override
    public String label(double position) {
        double logarithm = zero + position * step;
        double whole = Math.floor(logarithm);
        int digits = step == DOUBLING ? 6 : 1 + (int) Math.max(0, Math.ceil(1 - Math.log10(step)));
        BigDecimal value = new BigDecimal(Math.pow(10, logarithm - whole), new MathContext(digits))
                .scaleByPowerOfTen((int) whole)
                .stripTrailingZeros();
        return whole < -4 || whole > 8
                ? NumberTicks.scientific(value)
                : String.format(Locale.ROOT, "%,." + Math.max(0, value.scale()) + "f", value);
    }
}
