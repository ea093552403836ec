package org.lowess4j.internal.moments;

import static org.lowess4j.internal.math.Arithmetic.fma;

import java.util.Arrays;
import org.lowess4j.internal.backend.Backend;
import org.lowess4j.internal.backend.LocalSums;
import org.lowess4j.internal.backend.Terms;
import org.lowess4j.internal.math.Kernels;

/**
 * A large tile's sums, from their Taylor series about its middle target. Another target's kernel at z is the middle one's at
 * z + d + g·z, so each sum is a cubic in d and g.
 */
final class Cubics {
    private static final int DEGREE = 3;

    /** The pairs of sums that the highest derivative of a quadratic's needs. */
    private static final int ROW = 18;

    /** The kernel's polynomial in z, for the even and the odd moments; then its derivatives, in turn. */
    private final double[] even, odd;

    /** Row m holds the moments under the m-th derivative / m!. */
    private final double[] derived = new double[(DEGREE + 1) * ROW];

    private final double[] d, g;
    private final double[] coefficients = new double[10];
    private final Backend backend;

    Cubics(int order, int lanes, Backend backend) {
        this.backend = backend;
        this.even = new double[order];
        this.odd = new double[order];
        this.d = new double[lanes];
        this.g = new double[lanes];
    }

    /** As {@link Backend#expand}. */
    void expand(Terms terms, double[] evenMoments, double[] oddMoments, int at, LocalSums sums, int lane, int endLane) {
        int middle = (lane + endLane) >>> 1,
                highest = (terms.count() - 1) * terms.spacing(),
                pairs = 1 + 2 * sums.turns();
        double h = sums.bandwidth()[middle] * sums.scale()[middle], shift = terms.shift(sums.place()[middle], h);
        multiplyOut(terms, shift, terms.sign() / Kernels.upToCube(h, terms.spacing()));
        int evenDegree = terms.isOdd(terms.count() - 1) ? highest - terms.spacing() : highest;
        Arrays.fill(derived, 0);
        for (int m = 0; m <= DEGREE; m++) {
            for (int i = 0; i < 2 * (pairs + m) - 1; i += 6) {
                addSix(even, evenDegree - m, evenMoments, at + i, m * ROW + i);
                addSix(odd, terms.isOdd(1) ? highest - m : -1, oddMoments, at + i, m * ROW + i);
            }
            double factor = 1.0 / (m + 1);
            for (int q = 0; q < highest - m; q++) {
                even[q] = even[q + 1] * ((q + 1) * factor);
                odd[q] = odd[q + 1] * ((q + 1) * factor);
            }
        }
        findMoves(sums, -terms.edge() * sums.scale()[middle], shift, sums.bandwidth()[middle], lane, endLane);
        for (int p = 0; p < pairs; p++) {
            evaluate(2 * p, sums.weights(p), lane, endLane);
        }
        for (int p = 0; p <= pairs / 2; p++) {
            evaluate(2 * p + 1, sums.responses(p), lane, endLane);
        }
    }

    private void multiplyOut(Terms terms, double shift, double stretchPower) {
        Arrays.fill(even, 0);
        Arrays.fill(odd, 0);
        double[] factors = terms.factors();
        double lead = 1;
        for (int term = 0, step = 0; term < terms.count(); term++, lead *= stretchPower) {
            double[] polynomial = terms.isOdd(term) ? odd : even;
            double factor = lead * factors[step++];
            for (int q = terms.highestPower(term); q > 0; q--) {
                polynomial[q] += factor;
                factor *= shift * factors[step++];
            }
            polynomial[0] += factor;
        }
    }

    private void addSix(double[] polynomial, int degree, double[] moments, int at, int into) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0;
        for (int q = 0; q <= degree; q++, at += 2) {
            double coefficient = polynomial[q];
            s5 = fma(coefficient, moments[at + 5], s5);
            s0 = fma(coefficient, moments[at], s0);
            s1 = fma(coefficient, moments[at + 1], s1);
            s2 = fma(coefficient, moments[at + 2], s2);
            s3 = fma(coefficient, moments[at + 3], s3);
            s4 = fma(coefficient, moments[at + 4], s4);
        }
        derived[into] += s0;
        derived[into + 1] += s1;
        derived[into + 2] += s2;
        derived[into + 3] += s3;
        derived[into + 4] += s4;
        derived[into + 5] += s5;
    }

    private void findMoves(
            LocalSums sums, double toEdge, double middleShift, double middleBandwidth, int lane, int endLane) {
        double[] place = sums.place(), bandwidth = sums.bandwidth();
        for (int i = lane; i < endLane; i++) {
            double growth = (middleBandwidth - bandwidth[i]) / bandwidth[i], shift = toEdge * bandwidth[i] - place[i];
            g[i] = growth;
            d[i] = fma(growth, shift, shift - middleShift);
        }
    }

    /** The coefficient of dᵃ·gᵇ is C(a + b, b) times the moment that is b powers up, under derivative a + b. */
    private void evaluate(int at, double[] out, int lane, int endLane) {
        double[] m = derived, c = coefficients;
        c[0] = m[at];
        c[1] = m[ROW + at + 2];
        c[2] = m[2 * ROW + at + 4];
        c[3] = m[3 * ROW + at + 6];
        c[4] = m[ROW + at];
        c[5] = 2 * m[2 * ROW + at + 2];
        c[6] = 3 * m[3 * ROW + at + 4];
        c[7] = m[2 * ROW + at];
        c[8] = 3 * m[3 * ROW + at + 2];
        c[9] = m[3 * ROW + at];
        backend.cubic(c, d, g, out, lane, endLane);
    }
}
