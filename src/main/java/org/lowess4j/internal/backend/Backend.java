package org.lowess4j.internal.backend;

/**
 * The loops that the Vector API makes much faster, in five sets. Each set is plain Java that runs everywhere, and a
 * {@code Simd} subclass overrides it. The two round alike and add in the same order, so they give the same bits.
 * Callers have checked all ranges.
 */
public class Backend {
    /**
     * Derived: sums are kept in this many interleaved parts, whatever the vector width, and added up in order. It is
     * the widest vector.
     */
    public static final int STRIPES = 8;

    /**
     * Derived: a loop over rows sums so many powers, which is what a tricube line needs and 16 registers hold. More
     * take another loop.
     */
    public static final int DOZEN = 12;

    public static final Backend SCALAR =
            new Backend(1, new RowLoops(), new ScanLoops(), new WindowLoops(), new MomentLoops(), new SeriesLoops());

    /** How many doubles one instruction handles. */
    public final int lanes;

    public final RowLoops rows;
    public final ScanLoops scans;
    public final WindowLoops windows;
    public final MomentLoops moments;
    public final SeriesLoops series;

    public Backend(
            int lanes, RowLoops rows, ScanLoops scans, WindowLoops windows, MomentLoops moments, SeriesLoops series) {
        this.lanes = lanes;
        this.rows = rows;
        this.scans = scans;
        this.windows = windows;
        this.moments = moments;
        this.series = series;
    }

    /** The total of the stripes that start at {@code at}. */
    public static double addUp(double[] stripes, int at) {
        return ((stripes[at] + stripes[at + 1]) + (stripes[at + 2] + stripes[at + 3]))
                + ((stripes[at + 4] + stripes[at + 5]) + (stripes[at + 6] + stripes[at + 7]));
    }
}
