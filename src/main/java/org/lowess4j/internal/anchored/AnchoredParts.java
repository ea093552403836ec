package org.lowess4j.internal.anchored;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Extrapolation;
import org.lowess4j.Kernel;
import org.lowess4j.MissingValues;
import org.lowess4j.internal.diagnostics.Extent;
import org.lowess4j.internal.fit.Degeneracy;
import org.lowess4j.internal.fit.Domain;
import org.lowess4j.internal.fit.Tally;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.tolerance.Mesh;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;
import org.lowess4j.stored.StoredParts;

/**
 * What an anchored curve consists of, and the way to and from its stored form. A curve that was rebuilt from arrays has
 * no policy or findings.
 *
 * @param anchors in the order given, repeats included
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record AnchoredParts(
        double[] anchors,
        AnchorLines lines,
        Domain domain,
        @Nullable MissingValues missing,
        @Nullable Findings findings) {
    /** What happened in the fit. */
    public record Findings(Tally tally, Degeneracy degeneracy, double largestError, AnchoredWarnings checks) {}

    public static double[] checkedAnchors(double[] anchors) {
        Checks.atLeast("the number of anchors", Checks.present("anchors", anchors).length, 1);
        Allowed.COORDINATES.check("anchors", anchors);
        return anchors;
    }

    public static AnchorLines checkedLines(
            Kernel kernel, double[] anchors, double[] bandwidths, double[] values, double[] slopes) {
        int count = checkedAnchors(anchors).length;
        Checks.length("bandwidths", bandwidths, count, "one for each anchor");
        Checks.length("values", values, count, "one for each anchor");
        Checks.length("slopes", slopes, count, "one for each anchor");
        Allowed.NOT_NEGATIVE.check("bandwidths", bandwidths);
        Allowed.FINITE.check("values", values);
        Allowed.FINITE.check("slopes", slopes);
        return AnchorLines.of(Checks.present("kernel", kernel), anchors, bandwidths, values, slopes);
    }

    /** From a number for each of the sorted, distinct places to one for each anchor. */
    public static double[] atAnchors(double[] anchors, double[] places, double[] perPlace) {
        double[] out = new double[anchors.length];
        Arrays.setAll(out, a -> perPlace[Search.firstAtLeast(places, 0, places.length, anchors[a], 0)]);
        return out;
    }

    public AnchoredParts within(Domain other) {
        return new AnchoredParts(anchors, lines, other, missing, findings);
    }

    /** It copies no large array, since every fit makes one. */
    public Description describe() {
        Mesh mesh = lines.mesh();
        Description all = Description.of("AnchoredFit")
                .and("kernel", lines.kernel())
                .and("anchors", anchors)
                .and("bandwidths", lines.bandwidth())
                .and("values", lines.value())
                .and("slopes", lines.slope())
                .and("pieces", mesh == null ? Indexing.NONE : mesh.pieces())
                .and("from", domain.range().low(0))
                .and("to", domain.range().high(0))
                .and("extrapolation", domain.outside())
                .and("joins", domain.joins())
                .and("x", domain.x())
                .and("maxGap", domain.maxGap())
                .and("bridges", domain.bridges().length > 0 ? domain.bridges() : null)
                .and("missingValues", missing);
        if (findings == null) {
            return all;
        }
        Tally tally = findings.tally;
        Degeneracy rules = findings.degeneracy;
        AnchoredWarnings checks = findings.checks;
        int[] rows = {tally.rowsUsed(), tally.rowsSkipped(), tally.rowsRejected(), tally.iterations()};
        int[] targets = {rules.nearestRows(), rules.withoutRobustness(), rules.columnDropped(), rules.any()};
        return all.and("rowCounts", rows)
                .and("targetCounts", targets)
                .and("largestError", findings.largestError)
                .and("warnings", StoredParts.texts(checks.ofFit()))
                .and("extent", checks.extent().ends())
                .and("gapFrom", checks.gapFrom())
                .and("gapTo", checks.gapTo());
    }

    public static AnchoredParts restore(Reading stored) {
        double[] anchors = checkedAnchors(stored.numbers("anchors"));
        double[] places = Arrays.stream(anchors)
                .map(anchor -> anchor + 0.0)
                .sorted()
                .distinct()
                .toArray();
        AnchorLines lines = checkedLines(
                stored.take("kernel", Kernel.class),
                anchors,
                atAnchors(anchors, places, perPlace(stored, "bandwidths", places)),
                atAnchors(anchors, places, perPlace(stored, "values", places)),
                atAnchors(anchors, places, perPlace(stored, "slopes", places)));
        double[] pieces = pieces(stored);
        Domain domain = new Domain(
                StoredParts.range(stored.number("from"), stored.number("to")),
                null,
                stored.take("extrapolation", Extrapolation.class),
                stored.flag("joins"),
                StoredParts.rising(stored, "x"),
                Domain.checkedMaxGap(stored.number("maxGap")),
                stored.has("bridges") ? bridges(stored) : Indexing.NONE);
        MissingValues missing = stored.has("missingValues") ? stored.take("missingValues", MissingValues.class) : null;

        return new AnchoredParts(
                anchors,
                pieces.length == 0 ? lines : lines.through(pieces),
                domain,
                missing,
                stored.has("warnings") ? findings(stored, checks(stored, places)) : null);
    }

    private static double[] perPlace(Reading stored, String name, double[] places) {
        double[] values = stored.numbers(name);
        Checks.length(name, values, places.length, "one for each distinct anchor");
        Allowed.FINITE.check(name, values);
        return values;
    }

    private static double[] bridges(Reading stored) {
        double[] ends = StoredParts.rising(stored, "bridges");
        Checks.points("bridges", ends, 2);
        return ends;
    }

    private static double[] pieces(Reading stored) {
        double[] pieces = stored.numbers("pieces");
        Allowed.COORDINATES.check("pieces", pieces);
        for (int i = 0, count = Checks.points("pieces", pieces, 3); i < 3 * count; i += 3) {
            if ((i > 0 && pieces[i] < pieces[i - 2])
                    || !(pieces[i + 2] >= 0 && pieces[i + 2] <= pieces[i + 1] - pieces[i])) {
                throw Checks.bad(
                        "pieces",
                        i,
                        pieces[i],
                        "the start of a piece that follows the last, and is wider than its margin");
            }
        }
        return pieces;
    }

    private static AnchoredWarnings checks(Reading stored, double[] places) {
        double[] ends = stored.numbers("extent");
        Checks.length("extent", ends, 4, "the ends of x and of y");
        Allowed.FINITE.check("extent", ends);
        return new AnchoredWarnings(
                StoredParts.warnings(stored.take("warnings", String[].class)),
                new Extent(StoredParts.range(ends[0], ends[1]), Arrays.copyOfRange(ends, 2, 4)),
                places,
                perPlace(stored, "gapFrom", places),
                perPlace(stored, "gapTo", places));
    }

    private static Findings findings(Reading stored, AnchoredWarnings checks) {
        int[] rows = counts(stored, "rowCounts");
        int[] targets = counts(stored, "targetCounts");
        Degeneracy degeneracy = new Degeneracy(targets[0], targets[1], targets[2], targets[3]);
        double largestError = Checks.nonNegative("largestError", stored.number("largestError"));
        return new Findings(new Tally(rows[0], rows[1], rows[2], rows[3]), degeneracy, largestError, checks);
    }

    private static int[] counts(Reading stored, String name) {
        int[] counts = stored.take(name, int[].class);
        if (counts.length != 4 || Arrays.stream(counts).anyMatch(count -> count < 0)) {
            throw Checks.bad(name, Arrays.toString(counts), "four counts");
        }
        return counts;
    }
}
