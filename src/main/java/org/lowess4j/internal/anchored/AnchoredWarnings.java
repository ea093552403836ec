package org.lowess4j.internal.anchored;

import java.util.List;
import java.util.function.Consumer;
import org.lowess4j.Warning;
import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.diagnostics.Extent;
import org.lowess4j.internal.diagnostics.RobustnessChecks;
import org.lowess4j.internal.diagnostics.Warnings;
import org.lowess4j.internal.diagnostics.WindowChecks;
import org.lowess4j.internal.engine.Engine;
import org.lowess4j.internal.fit.Reweighing;
import org.lowess4j.internal.support.Indexing;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.windows.Windows;

/**
 * The warnings of an anchored fit. Its curve keeps no rows, so the little that they need is found when it is made.
 *
 * @param ofFit about the fit itself, and the curve at some rows
 * @param gapFrom with {@code gapTo}, for an anchor whose line is extrapolated into a gap, the x of the rows around it;
 *     else 0 and 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record AnchoredWarnings(List<Warning> ofFit, Extent extent, double[] anchors, double[] gapFrom, double[] gapTo) {
    /** Chosen: the last pass blends no lines at the rows, and doing so for a warning would slow the fit. */
    private static final int PROBED_ROWS = 16;

    /** {@code lastJudged} has the values at the rows that robustness saw last. */
    static AnchoredWarnings of(
            Engine engine, Windows windows, Reweighing reweighing, double[] lastJudged, AnchorLines lines) {
        Rows rows = engine.rows;
        Extent extent = new Extent(rows.layout.box(), rows.y());
        double[] anchors = lines.anchor();
        double[] gapFrom = new double[anchors.length];
        double[] gapTo = new double[anchors.length];
        for (int a = 0; a < anchors.length; a++) {
            if (WindowChecks.isInGap(windows, a)) {
                gapFrom[a] = rows.x()[windows.split(a) - 1];
                gapTo[a] = rows.x()[windows.split(a)];
            }
        }
        Warnings found = new Warnings();
        WindowChecks.checkSize(engine, windows, found);
        RobustnessChecks.check(
                rows.y(), reweighing.hasRefitsLeft() ? lastJudged : null, reweighing.robustness(), extent, found);
        if (reweighing.refits() > 0 && engine.model.isLeastSquares()) {
            RobustnessChecks.checkSkew(rows.y(), lastJudged, extent, found);
        }
        double[][] probes = Indexing.evenlyAmong(rows.layout.columns(), PROBED_ROWS);
        extent.checkOvershoot(probes, lines.at(probes[0]), found);
        return new AnchoredWarnings(found.list(), extent, anchors, gapFrom, gapTo);
    }

    public void check(double[][] points, double[] values, Consumer<? super Warning> out) {
        WindowChecks.checkGaps(values.length, j -> isInGap(points[0][j]), out);
        extent.checkOvershoot(points, values, out);
    }

    /** Whether the point shares its gap with such an anchor next to it. */
    private boolean isInGap(double point) {
        int right = Search.firstAtLeast(anchors, 0, anchors.length, point, 0);
        return (right > 0 && isInGapOf(right - 1, point)) || (right < anchors.length && isInGapOf(right, point));
    }

    private boolean isInGapOf(int anchor, double point) {
        return gapFrom[anchor] < point && point < gapTo[anchor];
    }
}
