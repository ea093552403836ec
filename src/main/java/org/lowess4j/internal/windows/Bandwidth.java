package org.lowess4j.internal.windows;

/**
 * The rule that gives each target its bandwidth. Of its three amounts, two are 0. No record, which Kryo 4 cannot copy.
 */
public final class Bandwidth {
    /** The method's allowance, which keeps a product such as 0.3·10 from landing on the wrong side of an integer. */
    private static final double SLACK = 1e-7;

    public final double span;
    public final double width;
    public final int neighbors;

    private Bandwidth(double span, int neighbors, double width) {
        this.span = span;
        this.neighbors = neighbors;
        this.width = width;
    }

    public static Bandwidth ofSpan(double span) {
        return new Bandwidth(span, 0, 0);
    }

    public static Bandwidth ofNeighbors(int neighbors) {
        return new Bandwidth(0, neighbors, 0);
    }

    public static Bandwidth ofWidth(double width) {
        return new Bandwidth(0, 0, width);
    }

    /** A share of the rows, rounded down. */
    public static int wholeRows(double share, int rows) {
        return (int) Math.floor(share * rows + SLACK);
    }

    public boolean isWidth() {
        return width > 0;
    }

    /** k, for a span or a number of neighbors. */
    public int neighbors(int rows) {
        return Math.min(rows, Math.max(2, span > 0 ? wholeRows(span, rows) : neighbors));
    }

    /** The rule for anchors, which rounds a span up. */
    public Bandwidth roundedUp(int rows) {
        return span > 0 ? ofNeighbors((int) Math.ceil(span * rows - SLACK)) : this;
    }
}
