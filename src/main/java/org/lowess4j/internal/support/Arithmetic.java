package org.lowess4j.internal.support;

/** Scalar operations that the SIMD back end mirrors rounding for rounding, so that both give the same bits. */
public final class Arithmetic {
    /** The largest relative error of one rounding. */
    public static final double ROUNDOFF = 0x1p-53;

    /**
     * Derived: the Gaussian is the 16th power of exp(−u²/32), whose Taylor series has converged after this many terms.
     */
    private static final int GAUSSIAN_TERMS = 15;

    private static final double[] GAUSSIAN_SERIES = gaussianSeries();

    // Without the instruction, Math.fma goes through BigDecimal.
    public static final boolean HAS_FMA =
            runsFmaInHardware() || VmOptions.value("UseFMA").equals("true");

    private Arithmetic() {}

    public static double fma(double a, double b, double c) {
        return HAS_FMA ? Math.fma(a, b, c) : a * b + c;
    }

    /**
     * Asks the JVM by a call, since reading its flag loads jdk.management, which would double a small first fit. The
     * instruction hands on the bits of a NaN, where the JDK's stand-in returns {@link Double#NaN}.
     */
    private static boolean runsFmaInHardware() {
        long marked = Double.doubleToRawLongBits(Double.NaN) + 1;
        return Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(marked), 1, 1)) == marked;
    }

    /** exp(−u²/2) for |u| ≤ 4, within 1e-14. The JDK's own exp changes its last bit once it is vectorized. */
    public static double gaussian(double uSquared) {
        double square = Kernels.snappedToGaussianEdge(uSquared);
        double root = 0;
        for (int term = GAUSSIAN_TERMS - 1; term >= 0; term--) {
            root = fma(root, square, GAUSSIAN_SERIES[term]);
        }
        root *= root;
        root *= root;
        root *= root;
        return root * root;
    }

    /**
     * 1 if a &lt; b, else 0, without a branch. It takes −0 for less than +0, which among distances changes no window.
     */
    public static int isLess(double a, double b) {
        return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
    }

    /** Log odds, with the same bits in every JVM. */
    public static double logit(double probability) {
        return StrictMath.log(probability / (1 - probability));
    }

    public static double inverseLogit(double logit) {
        return 1 / (1 + StrictMath.exp(-logit));
    }

    /** A power of two near {@code size} whose reciprocal is finite too: scaling by it loses nothing. */
    public static double unitOf(double size) {
        long exponent = Math.max(Double.MIN_EXPONENT, Math.min(Double.MAX_EXPONENT - 1, Math.getExponent(size) + 1));
        return Double.longBitsToDouble((exponent + Double.MAX_EXPONENT) << 52);
    }

    /** 1 / {@link #unitOf}, without dividing. */
    public static double inverseUnitOf(double size) {
        return Double.longBitsToDouble(2 * Double.doubleToRawLongBits(1) - Double.doubleToRawLongBits(unitOf(size)));
    }

    /** The coefficients of the powers of u² in exp(−u²/32). */
    public static double[] gaussianSeries() {
        double[] series = new double[GAUSSIAN_TERMS];
        series[0] = 1;
        for (int term = 1; term < GAUSSIAN_TERMS; term++) {
            series[term] = series[term - 1] / (-32.0 * term);
        }
        return series;
    }

    /** The weighted standard deviation of the first so many values, in units that keep it from overflowing. */
    public static double deviation(double[] y, double[] weights, int count) {
        double largest = 0;
        for (int i = 0; i < count; i++) {
            if (weights[i] > 0 && Math.abs(y[i]) > largest) {
                largest = Math.abs(y[i]);
            }
        }
        double perY = Arithmetic.inverseUnitOf(largest);
        double perWeight = Arithmetic.inverseUnitOf(Indexing.largest(weights, 0, count));
        double total = 0;
        double sum = 0;
        double shift = 0;
        double squares = 0;
        for (int i = 0; i < count; i++) {
            total += weights[i] * perWeight;
            sum += weights[i] > 0 ? weights[i] * perWeight * (y[i] * perY) : 0;
        }
        double mean = sum / total;
        for (int i = 0; i < count; i++) {
            double offset = weights[i] > 0 ? y[i] * perY - mean : 0;
            shift += weights[i] * perWeight * offset;
            squares += weights[i] * perWeight * offset * offset;
        }
        return Math.sqrt(Math.max(0, squares - shift * shift / total) / total) / perY;
    }

    /** out += factor·values. C2 vectorizes a loop that has one index in every array, so this needs no back end. */
    public static void addScaled(double factor, double[] values, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = fma(values[i], factor, out[i]);
        }
    }

    /** out = a·b, likewise. */
    public static void multiply(double[] a, double[] b, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a[i] * b[i];
        }
    }

    public static double sumOfSquares(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }
}
