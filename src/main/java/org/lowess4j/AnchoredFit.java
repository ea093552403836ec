package org.lowess4j;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.fit.AnchorLines;
import org.lowess4j.internal.fit.AnchoredWarnings;
import org.lowess4j.internal.fit.Domain;
import org.lowess4j.internal.fit.Queries;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.windows.Box;

/**
 * An anchored LOWESS curve: a line and a bandwidth for each anchor, and nothing of the rows, save their x
 * if it is to join them or has a largest gap. Its value at a target
 * is the kernel-weighted mean of the lines there, and does not depend on the other targets. Arrays are in the order
 * in which the anchors were given. Immutable and thread-safe.
 */
public final class AnchoredFit implements Curve {
    private final double[] anchors;
    private final AnchorLines lines;
    private final Domain domain;
    private final @Nullable MissingValues missing;

    private final @Nullable FitSummary summary;
    private final @Nullable AnchoredWarnings checks;

    AnchoredFit(
            double[] anchors,
            AnchorLines lines,
            Domain domain,
            @Nullable MissingValues missing,
            @Nullable FitSummary summary,
            @Nullable AnchoredWarnings checks) {
        this.anchors = anchors;
        this.lines = lines;
        this.domain = domain;
        this.missing = missing;

        this.summary = summary;
        this.checks = checks;
    }

    /**
     * Rebuilds a curve from its coefficient matrix, with the limits of {@link #ofLines}. Where x is
     * far from 0, as timestamps are, an intercept has lost digits, and {@link #ofLines} is the exact way.
     *
     * @param kernel the kernel that blends the lines
     * @param anchors the anchors
     * @param bandwidths one for each anchor
     * @param coefficients the anchors × 2 matrix of intercepts at x = 0 and slopes, row-major
     * @return the curve
     */
    public static AnchoredFit of(Kernel kernel, double[] anchors, double[] bandwidths, double[] coefficients) {
        Checks.length(
                "coefficients",
                coefficients,
                2L * Anchors.check(anchors).length,
                "an intercept and a slope for each anchor");
        Allowed.FINITE.check("coefficients", coefficients);
        double[] values = new double[anchors.length], slopes = new double[anchors.length];
        for (int a = 0; a < anchors.length; a++) {
            slopes[a] = coefficients[2 * a + 1];
            values[a] = coefficients[2 * a] + slopes[a] * anchors[a];
        }
        return ofLines(kernel, anchors, bandwidths, values, slopes);
    }

    /**
     * Rebuilds the blend of some lines bit for bit, or within its tolerance if it had one. The arrays hold no option but the
     * kernel: the curve extrapolates by its lines until {@link #withExtrapolation} says otherwise, neither joins rows nor has
     * gaps, and refuses NaN targets.
     *
     * @param kernel the kernel that blends the lines
     * @param anchors the anchors; repeated ones must have the same bandwidth and line
     * @param bandwidths one for each anchor
     * @param values each line's value at its anchor
     * @param slopes each line's slope
     * @return the curve
     */
    public static AnchoredFit ofLines(
            Kernel kernel, double[] anchors, double[] bandwidths, double[] values, double[] slopes) {
        int count = Anchors.check(anchors).length;
        Checks.length("bandwidths", bandwidths, count, "one for each anchor");
        Checks.length("values", values, count, "one for each anchor");
        Checks.length("slopes", slopes, count, "one for each anchor");
        Allowed.NOT_NEGATIVE.check("bandwidths", bandwidths);
        Allowed.FINITE.check("values", values);
        Allowed.FINITE.check("slopes", slopes);
        AnchorLines lines = AnchorLines.of(Checks.present("kernel", kernel), anchors, bandwidths, values, slopes);
        Box range = Box.around(new double[][] {anchors}, 0, count);
        return new AnchoredFit(anchors.clone(), lines, Domain.everywhere(range), null, null, null);
    }

    /**
     * {@return a copy with a policy outside a range, as a rebuilt curve needs in order to match a fit that had one}
     *
     * @param extrapolation what it gives outside
     * @param from the least x of the rows that took part
     * @param to the largest
     */
    public AnchoredFit withExtrapolation(Extrapolation extrapolation, double from, double to) {
        if (!(from <= to && from >= -Checks.MAX_COORDINATE && to <= Checks.MAX_COORDINATE)) {
            throw Checks.bad("the range", from + " to " + to, "in rising order, and within +-1e300");
        }
        Box range = new Box(new double[] {from}, new double[] {to});
        return new AnchoredFit(
                anchors,
                lines,
                domain.within(range, Checks.present("extrapolation", extrapolation)),
                missing,
                summary,
                checks);
    }

    @Override
    public double[] predict(double[] targets) {
        Queries queries = new Queries(targets, domain, missing);
        return queries.restore(lines.at(queries.points()[0]));
    }

    @Override
    public double[] predict(double[] targets, Consumer<? super Warning> listener) {
        Checks.present("listener", listener);
        Queries queries = new Queries(targets, domain, missing);
        double[] values = lines.at(queries.points()[0]);
        check(queries.points(), values, listener);
        return queries.restore(values);
    }

    void check(double[][] points, double[] values, Consumer<? super Warning> listener) {
        if (checks != null) {
            checks.check(points, values, listener);
        }
    }

    @Override
    public List<Warning> warnings() {
        return summary == null ? List.of() : summary.warnings();
    }

    @Override
    public Curve unrestricted() {
        return new AnchoredFit(anchors, lines, domain.unrestricted(), missing, summary, checks);
    }

    /** {@return the kernel that blends the lines} */
    public Kernel kernel() {
        return lines.kernel();
    }

    /** {@return the anchors} */
    public double[] anchors() {
        return anchors.clone();
    }

    /** {@return each anchor's bandwidth, in the units of x as given} */
    public double[] bandwidths() {
        return atAnchors(lines.bandwidth());
    }

    /** {@return each line's value at its anchor} */
    public double[] values() {
        return atAnchors(lines.value());
    }

    /** {@return each line's slope} */
    public double[] slopes() {
        return atAnchors(lines.slope());
    }

    /** {@return the anchors × 2 matrix of intercepts at x = 0 and slopes, row-major} */
    public double[] coefficients() {
        double[] values = values(), slopes = slopes(), coefficients = new double[2 * anchors.length];
        for (int a = 0; a < anchors.length; a++) {
            coefficients[2 * a] = values[a] - slopes[a] * anchors[a];
            coefficients[2 * a + 1] = slopes[a];
        }
        return coefficients;
    }

    /** {@return the counts of rows, refits and degenerate anchors, and the warnings; empty for a rebuilt curve} */
    public Optional<FitSummary> summary() {
        return Optional.ofNullable(summary);
    }

    private double[] atAnchors(double[] perLine) {
        double[] out = new double[anchors.length];
        Arrays.setAll(out, a -> perLine[Search.firstAtLeast(lines.anchor(), 0, perLine.length, anchors[a], 0)]);
        return out;
    }
}
