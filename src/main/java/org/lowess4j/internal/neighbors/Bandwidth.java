package org.lowess4j.internal.neighbors;

/** The rule that gives each target its bandwidth. */
public record Bandwidth(Kind kind, double amount) {
    /** Keeps a product such as 0.3·10 from landing on the wrong side of an integer. */
    private static final double SLACK = 1e-7;

    public enum Kind {
        SPAN,
        NEIGHBORS,
        WIDTH
    }

    /** A share of the rows, rounded down. */
    public static int wholeRows(double share, int rows) {
        return (int) Math.floor(share * rows + SLACK);
    }

    public boolean isWidth() {
        return kind == Kind.WIDTH;
    }

    /** k, for a span or a number of neighbors. */
    public int neighbors(int rows) {
        double k = kind == Kind.SPAN ? wholeRows(amount, rows) : amount;
        return (int) Math.min(rows, Math.max(2, k));
    }

    /** A fixed width in the units of x as given, for one predictor that standardizing multiplies by {@code scale}. */
    public double width(double scale) {
        return Math.min(amount / scale, Double.MAX_VALUE / 8);
    }

    /** The rule for anchors, which rounds a span up. */
    public Bandwidth roundedUp(int rows) {
        return kind == Kind.SPAN ? new Bandwidth(Kind.NEIGHBORS, Math.ceil(amount * rows - SLACK)) : this;
    }
}
