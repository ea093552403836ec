package org.lowess4j;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.anchored.AnchorLines;
import org.lowess4j.internal.anchored.AnchoredParts;
import org.lowess4j.internal.fit.Domain;
import org.lowess4j.internal.fit.Queries;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Lazy;
import org.lowess4j.internal.tables.Landmarks;
import org.lowess4j.internal.windows.Box;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;
import org.lowess4j.stored.StoredForm;
import org.lowess4j.stored.StoredParts;

/**
 * An anchored LOWESS curve: a line and a bandwidth for each anchor, and nothing of the rows, save the x of those that
 * it joins, or of all if it has a largest gap. Its value at a target is the kernel-weighted mean of the lines there,
 * and does not depend on the other targets. Arrays are in the order in which the anchors were given. It is immutable,
 * thread-safe and serializable, and a copy has the same values and summary.
 */
public final class AnchoredFit implements Curve, Serializable {
    private static final long serialVersionUID = 1;

    /** None, since the stored form stands in. Serializers that copy fields still see them all. */
    @SuppressWarnings("UnusedVariable") // Serialization reads it.
    private static final ObjectStreamField[] serialPersistentFields = {};

    /** Plain values, which serializers that copy fields can carry. */
    private final Description description;

    /** Null in such a copy, until it is first used. */
    private transient volatile @Nullable AnchoredParts known;

    AnchoredFit(AnchoredParts parts) {
        this.description = parts.describe();
        this.known = parts;
    }

    /**
     * Rebuilds a curve from its coefficient matrix, with the limits of {@link #ofLines}. Where x is far from 0, as
     * timestamps are, an intercept has lost digits, and {@link #ofLines} is the exact way.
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
                2L * AnchoredParts.checkedAnchors(anchors).length,
                "an intercept and a slope for each anchor");
        Allowed.FINITE.check("coefficients", coefficients);
        double[] values = new double[anchors.length];
        double[] slopes = new double[anchors.length];
        for (int a = 0; a < anchors.length; a++) {
            slopes[a] = coefficients[2 * a + 1];
            values[a] = coefficients[2 * a] + slopes[a] * anchors[a];
        }
        return ofLines(kernel, anchors, bandwidths, values, slopes);
    }

    /**
     * Rebuilds the blend of some lines bit for bit, or within its tolerance if 0.3.0 or earlier made it with one. The
     * arrays hold no option but the kernel: the curve extrapolates by its lines until {@link #withExtrapolation} says
     * otherwise, neither joins rows nor has gaps, and refuses NaN targets.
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
        AnchorLines lines = AnchoredParts.checkedLines(kernel, anchors, bandwidths, values, slopes);
        Box range = Box.around(new double[][] {anchors}, 0, anchors.length);
        return new AnchoredFit(new AnchoredParts(anchors.clone(), lines, Domain.everywhere(range), null, null));
    }

    /**
     * {@return a copy with a policy outside a range, as a rebuilt curve needs in order to match a fit that had one}
     *
     * @param extrapolation what it gives outside
     * @param from the least x of the rows that took part
     * @param to the largest
     */
    public AnchoredFit withExtrapolation(Extrapolation extrapolation, double from, double to) {
        Box range = StoredParts.range(from, to);
        return new AnchoredFit(
                parts().within(parts().domain().within(range, Checks.present("extrapolation", extrapolation))));
    }

    @Override
    public double[] predict(double[] targets) {
        Queries queries = queries(targets);
        return queries.restore(lines().at(queries.points()[0]));
    }

    @Override
    public double largestError() {
        AnchoredParts.Findings findings = parts().findings();
        return findings == null ? 0 : findings.largestError();
    }

    @Override
    public double[] predict(double[] targets, Consumer<? super Warning> listener) {
        Checks.present("listener", listener);
        Queries queries = queries(targets);
        double[] values = lines().at(queries.points()[0]);
        check(queries.points(), values, listener);
        return queries.restore(values);
    }

    void check(double[][] points, double[] values, Consumer<? super Warning> listener) {
        AnchoredParts.Findings findings = parts().findings();
        if (findings != null) {
            findings.checks().check(points, values, listener);
        }
    }

    @Override
    public List<Warning> warnings() {
        AnchoredParts.Findings findings = parts().findings();
        return findings == null ? List.of() : findings.checks().ofFit();
    }

    @Override
    public Curve unrestricted() {
        return new AnchoredFit(parts().within(parts().domain().unrestricted()));
    }

    @Override
    public double[] landmarks() {
        return Landmarks.of(lines().anchor(), Landmarks.LEAST, parts().domain());
    }

    /** {@return the kernel that blends the lines} */
    public Kernel kernel() {
        return lines().kernel();
    }

    /** {@return the anchors} */
    public double[] anchors() {
        return parts().anchors().clone();
    }

    /** {@return each anchor's bandwidth, in the units of x as given} */
    public double[] bandwidths() {
        return atAnchors(lines().bandwidth());
    }

    /** {@return each line's value at its anchor} */
    public double[] values() {
        return atAnchors(lines().value());
    }

    /** {@return each line's slope} */
    public double[] slopes() {
        return atAnchors(lines().slope());
    }

    /** {@return the anchors × 2 matrix of intercepts at x = 0 and slopes, row-major} */
    public double[] coefficients() {
        double[] anchors = parts().anchors();
        double[] values = values();
        double[] slopes = slopes();
        double[] coefficients = new double[2 * anchors.length];
        for (int a = 0; a < anchors.length; a++) {
            coefficients[2 * a] = values[a] - slopes[a] * anchors[a];
            coefficients[2 * a + 1] = slopes[a];
        }
        return coefficients;
    }

    /** {@return the counts of rows, refits and degenerate anchors, and the warnings; empty for a rebuilt curve} */
    public Optional<FitSummary> summary() {
        return Optional.ofNullable(parts().findings())
                .map(found -> new FitSummary(
                        found.tally(),
                        new Lazy<>(found::degeneracy),
                        new Lazy<>(found::largestError),
                        false,
                        found.checks().ofFit()));
    }

    private double[] atAnchors(double[] perLine) {
        return AnchoredParts.atAnchors(parts().anchors(), lines().anchor(), perLine);
    }

    private Queries queries(double[] targets) {
        return new Queries(targets, parts().domain(), parts().missing());
    }

    private AnchorLines lines() {
        return parts().lines();
    }

    private AnchoredParts parts() {
        AnchoredParts parts = known;
        if (parts == null) {
            parts = AnchoredParts.restore(description.reading());
            known = parts;
        }
        return parts;
    }

    /**
     * {@return the stored form}
     *
     * @throws NotSerializableException never
     */
    private Object writeReplace() throws NotSerializableException {
        return new Stored(description);
    }

    /**
     * Refuses a stream that goes around the stored form and its checks.
     *
     * @param in the stream
     * @throws InvalidObjectException always
     */
    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw Reading.bypassed();
    }

    private static final class Stored extends StoredForm {
        private static final long serialVersionUID = 2;

        Stored(Description description) throws NotSerializableException {
            super(description);
        }

        @Override
        protected Object restore(Reading stored) {
            return new AnchoredFit(AnchoredParts.restore(stored));
        }
    }
}
