package org.lowess4j.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Measurements as text. */
final class Figures {
    private Figures() {}

    /** Three significant digits. */
    static String of(double value) {
        return of(value, 3);
    }

    /** Two, which is as far as times on a shared machine repeat. */
    static String rough(double value) {
        return Double.isInfinite(value) ? "cut off" : of(value, 2);
    }

    private static String of(double value, int digits) {
        if (Double.isNaN(value)) {
            return "not run";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return rounded.longValue() >= 1000
                ? String.format(Locale.US, "%,d", rounded.longValue())
                : rounded.toPlainString();
    }

    static String millis(double millis) {
        return Double.isInfinite(millis) ? "cut off" : of(millis);
    }

    static String bytes(double bytes) {
        if (Double.isNaN(bytes)) {
            return "";
        }
        return bytes < 1e3
                ? Math.round(bytes) + " B"
                : bytes < 1e6
                        ? of(bytes / 1e3) + " kB"
                        : bytes < 1e9 ? of(bytes / 1e6) + " MB" : of(bytes / 1e9) + " GB";
    }

    static String noise(double share) {
        return Double.isFinite(share) ? "+-" + (long) Math.ceil(100 * share) + "%" : "";
    }
}
