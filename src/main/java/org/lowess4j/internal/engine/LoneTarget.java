package org.lowess4j.internal.engine;

import org.lowess4j.internal.data.Rows;
import org.lowess4j.internal.guard.GuardedLine;
import org.lowess4j.internal.support.Distances;
import org.lowess4j.internal.support.Search;
import org.lowess4j.internal.windows.Windows;

/** A prediction at one target without any scratch, to the bit as a pass over that target alone gives it. */
public final class LoneTarget {
    private LoneTarget() {}

    /** NaN where it takes that pass, as all but the lines and means of short windows do. */
    public static double value(Engine engine, double target) {
        Rows rows = engine.rows;
        if (engine.direct == null
                || rows.circle != null
                || engine.route() == Route.LOOP
                || engine.route() == Route.MATRIX) {
            return Double.NaN;
        }
        double[] x = rows.x();
        double bandwidth = rows.layout.width(engine.bandwidth);
        int from = 0;
        int to = rows.size();
        if (!engine.bandwidth.isWidth()) {
            from = Windows.firstOfNearest(x, 0, to - engine.windowRows(), target, engine.windowRows());
            to = from + engine.windowRows();
            bandwidth = Math.max(target - x[from], x[to - 1] - target);
        }
        from = Search.firstAbove(x, from, to, target, -Distances.leastEqual(bandwidth));
        to = Search.firstAtLeast(x, from, to, target, Distances.leastEqual(bandwidth));
        if (to - from > GuardedLine.MOST_ROWS) {
            return Double.NaN;
        }
        int split = Search.firstAtLeast(x, from, to, target, 0);
        return engine.direct.valueAt(x, rows.y(), rows.weight(), from, split, to, target, bandwidth);
    }
}
