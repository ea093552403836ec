package org.lowess4j.cli.plots;

import java.math.BigDecimal;
import java.util.Locale;

/** Ticks that are 1, 2 or 5 times a power of ten apart. Position 0 is {@code first} steps from zero. */
record NumberTicks(BigDecimal step, double first, double largest) implements Ticks {
    static NumberTicks over(Range range, int most) {
        double least = range.high() / most - range.low() / most;
        int exponent = (int) Math.floor(Math.log10(least));
        double digit = least / Math.pow(10, exponent);
        BigDecimal step = BigDecimal.valueOf(digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10)
                .scaleByPowerOfTen(exponent);
        return new NumberTicks(
                step, Math.floor(range.low() / step.doubleValue()), Math.max(-range.low(), range.high()));
    }

    @Override
    public double position(double value) {
        return value / step.doubleValue() - first;
    }

    /** Thousands are marked only on an axis that is past any year. */
    @Override
    public String label(double position) {
        BigDecimal value = BigDecimal.valueOf(first)
                .add(BigDecimal.valueOf(position))
                .multiply(step)
                .stripTrailingZeros();
        if (value.signum() != 0 && (largest < 1e-4 || step.doubleValue() >= 1e9)) {
            return scientific(value);
        }
        return String.format(Locale.ROOT, (largest < 1e4 ? "%." : "%,.") + Math.max(0, value.scale()) + "f", value);
    }

    static String scientific(BigDecimal value) {
        return String.format(Locale.ROOT, "%." + (value.precision() - 1) + "e", value)
                .replaceFirst("e\\+?(-?)0*(?=\\d)", "e$1");
    }
}
