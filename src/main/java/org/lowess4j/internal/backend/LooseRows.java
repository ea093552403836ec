package org.lowess4j.internal.backend;

/**
 * The rows that {@link WindowLoops#addRows} adds one by one, in three rising parts: at the left edges of some windows,
 * between their targets, and at their right edges.
 *
 * <pre>
 * from ··· leftEnd     middleStart ··· center ··· middleEnd     rightStart ··· to
 * </pre>
 *
 * The sums already hold the middle rows, as if those before the center were left of every target and the rest right.
 * Only the error of that is added.
 */
public final class LooseRows {
    static final int LEFT = 0;
    static final int MIDDLE = 1;
    static final int RIGHT = 2;

    int from;
    int leftEnd;
    int middleStart;
    int center;
    int middleEnd;
    int rightStart;
    int to;

    public void setLeft(int start, int end) {
        from = start;
        leftEnd = end;
    }

    public void setMiddle(int start, int centerRow, int end) {
        middleStart = start;
        center = centerRow;
        middleEnd = end;
    }

    public void setRight(int start, int end) {
        rightStart = start;
        to = end;
    }

    /** For sums that hold none of the rows [start, end) yet. */
    public void setAll(int start, int end) {
        setLeft(start, start);
        setMiddle(start, start, start);
        setRight(start, end);
    }

    public int count() {
        return (leftEnd - from) + (middleEnd - middleStart) + (to - rightStart);
    }

    /** Leaves out all but those in [start, end). */
    public void keepTo(int start, int end) {
        from = Math.max(from, start);
        to = Math.min(to, end);
    }

    int start(int part) {
        return part == LEFT ? from : part == MIDDLE ? middleStart : rightStart;
    }

    int end(int part) {
        return part == LEFT ? leftEnd : part == MIDDLE ? middleEnd : to;
    }
}
