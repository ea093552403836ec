package org.lowess4j;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.lowess4j.internal.fit.AnchorLines;
import org.lowess4j.internal.fit.AnchoredWarnings;
import org.lowess4j.internal.fit.Degeneracy;
import org.lowess4j.internal.fit.Domain;
import org.lowess4j.internal.fit.Extent;
import org.lowess4j.internal.fit.Mesh;
import org.lowess4j.internal.fit.Tally;
import org.lowess4j.internal.support.Allowed;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Lazy;
import org.lowess4j.internal.support.Search;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;

/**
 * What an {@link AnchoredFit} consists of, and the way to and from its stored form. A curve that was rebuilt from arrays has no
 * policy, summary or checks.
 *
 * @param anchors in the order given, repeats included
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record AnchoredParts(
        double[] anchors,
        AnchorLines lines,
        Domain domain,
        @Nullable MissingValues missing,
        @Nullable FitSummary summary,
        @Nullable AnchoredWarnings checks) {

    static AnchorLines checkedLines(
            Kernel kernel, double[] anchors, double[] bandwidths, double[] values, double[] slopes) {
        int count = Anchors.check(anchors).length;
        Checks.length("bandwidths", bandwidths, count, "one for each anchor");
        Checks.length("values", values, count, "one for each anchor");
        Checks.length("slopes", slopes, count, "one for each anchor");
        Allowed.NOT_NEGATIVE.check("bandwidths", bandwidths);
        Allowed.FINITE.check("values", values);
        Allowed.FINITE.check("slopes", slopes);
        return AnchorLines.of(Checks.present("kernel", kernel), anchors, bandwidths, values, slopes);
    }

    /** From a number for each of the sorted, distinct places to one for each anchor. */
    static double[] atAnchors(double[] anchors, double[] places, double[] perPlace) {
        double[] out = new double[anchors.length];
        Arrays.setAll(out, a -> perPlace[Search.firstAtLeast(places, 0, places.length, anchors[a], 0)]);
        return out;
    }

    AnchoredParts within(Domain other) {
        return new AnchoredParts(anchors, lines, other, missing, summary, checks);
    }

    /** It copies no large array, since every fit makes one. */
    Description describe() {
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
        if (summary == null || checks == null) {
            return all;
        }
        int[] rows = {summary.rowsUsed(), summary.rowsSkipped(), summary.rowsRejected(), summary.iterations()};
        int[] targets = {
            summary.targetsOnNearestRows(),
            summary.targetsWithoutRobustness(),
            summary.targetsWithDroppedColumn(),
            summary.degenerateTargets()
        };
        return all.and("rowCounts", rows)
                .and("targetCounts", targets)
                .and("largestError", summary.largestError())
                .and("warnings", StoredParts.texts(summary.warnings()))
                .and("extent", checks.extent().ends())
                .and("gapFrom", checks.gapFrom())
                .and("gapTo", checks.gapTo());
    }

    static AnchoredParts restore(Reading stored) {
        double[] anchors = Anchors.check(stored.numbers("anchors"));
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
                Lowess.defaults().withMaxGap(stored.number("maxGap")).maxGap(),
                stored.has("bridges") ? bridges(stored) : Indexing.NONE);
        MissingValues missing = stored.has("missingValues") ? stored.take("missingValues", MissingValues.class) : null;
        AnchoredWarnings checks = stored.has("warnings") ? checks(stored, places) : null;
        return new AnchoredParts(
                anchors,
                pieces.length == 0 ? lines : lines.through(pieces),
                domain,
                missing,
                checks == null ? null : summary(stored, checks),
                checks);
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

    private static FitSummary summary(Reading stored, AnchoredWarnings checks) {
        int[] rows = counts(stored, "rowCounts"), targets = counts(stored, "targetCounts");
        Degeneracy degeneracy = new Degeneracy(targets[0], targets[1], targets[2], targets[3]);
        double largestError = Checks.nonNegative("largestError", stored.number("largestError"));
        return new FitSummary(
                new Tally(rows[0], rows[1], rows[2], rows[3]),
                new Lazy<>(() -> degeneracy),
                new Lazy<>(() -> largestError),
                false,
                checks.ofFit());
    }

    private static int[] counts(Reading stored, String name) {
        int[] counts = stored.take(name, int[].class);
        if (counts.length != 4 || Arrays.stream(counts).anyMatch(count -> count < 0)) {
            throw Checks.bad(name, Arrays.toString(counts), "four counts");
        }
        return counts;
    }
}
