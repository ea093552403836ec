package org.lowess4j.internal.tiles;

import org.lowess4j.Kernel;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.Terms;
import org.lowess4j.internal.support.Kernels;
import org.lowess4j.internal.support.Workers;

/** A polynomial kernel, or its square, multiplied out in the ways that moments need. */
public final class KernelForms {
    final Kernel kernel;
    final boolean squared;
    final boolean quadratic;

    /**
     * About the left edge, the target, and the right edge. Powers of 1 − |u| stay accurate where the kernel nears 0.
     */
    private final Terms[] expansions;

    /** How many powers the local sums need. */
    final int order;

    // How many dozens of powers the back end sums for that, and the length of their entry.
    final int dozens;
    final int entry;

    /** Bounds the fourth derivative / 4! for |u| up to 1.002. */
    private final double roughness;

    private final double edgeSlope;
    private final double sideJump;
    private final int power;

    public KernelForms(Kernel kernel, boolean squared, boolean quadratic) {
        this.squared = squared;
        this.quadratic = quadratic;
        this.power = Kernels.power(kernel) * (squared ? 2 : 1);
        int exponent = Kernels.exponent(kernel);
        double[] nearEdge = raised(new double[] {1, -1}, exponent);
        for (int p = 0; p <= exponent; p++) {
            nearEdge[p] = p == 0 ? 0 : -nearEdge[p];
        }
        double[] terms = raised(new double[] {1, -1}, power);
        this.kernel = kernel;
        this.edgeSlope = exponent;

        this.sideJump = exponent % 2 == 1 ? 2.1 * power : 0;
        double[] atEdge = raised(nearEdge, power);
        this.expansions =
                new Terms[] {new Terms(atEdge, 1, -1), new Terms(terms, exponent, 0), new Terms(atEdge, 1, 1)};
        this.order = exponent * power + (quadratic ? 5 : 3);
        this.dozens = Workers.chunks(order, Backend.DOZEN);
        this.entry = 2 * Backend.DOZEN * dozens;
        this.roughness = 1.1 * boundOnFourthDerivative(terms, exponent);
    }

    Terms about(int edge) {
        return expansions[edge + 1];
    }

    /** Whether the polynomial differs between the two sides of the target. */
    boolean hasSides() {
        return sideJump != 0;
    }

    /** Bounds the kernel within this share of a bandwidth of its edge. */
    double nearEdge(double share) {
        return Kernels.raise(edgeSlope * share, power);
    }

    /** Bounds the error of a row on the wrong side of the target, at most this share of a bandwidth away. */
    double onWrongSide(double share) {
        return sideJump == 0 ? 0 : share < 0.1 ? sideJump * share * share * share : Double.POSITIVE_INFINITY;
    }

    /** Bounds the error of the kernel's cubic Taylor series, if u moves by at most this much. */
    double beyondCubic(double move) {
        return move < 0.002 ? roughness * (move * move) * (move * move) : Double.POSITIVE_INFINITY;
    }

    /** On [0, 1], a polynomial stays between its coefficients in the Bernstein basis. */
    private static double boundOnFourthDerivative(double[] terms, int exponent) {
        int degree = (terms.length - 1) * exponent - 4;
        double largest = 0;
        for (int i = 0; i <= degree; i++) {
            double coefficient = 0;
            double share = 1;
            for (int j = 0, p = 4; j <= i; share *= (i - j) / (double) (degree - j), j++, p++) {
                coefficient +=
                        p % exponent == 0 ? share * terms[p / exponent] * (p * (p - 1) * (p - 2) * (p - 3) / 24.0) : 0;
            }
            largest = Math.max(largest, Math.abs(coefficient));
        }
        return largest;
    }

    private static double[] raised(double[] polynomial, int power) {
        double[] product = {1};
        for (; power > 0; power--) {
            double[] next = new double[product.length + polynomial.length - 1];
            for (int a = 0; a < product.length; a++) {
                for (int b = 0; b < polynomial.length; b++) {
                    next[a + b] += product[a] * polynomial[b];
                }
            }
            product = next;
        }
        return product;
    }
}
