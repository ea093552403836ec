package org.lowess4j.internal.tiles;

/** How a {@link Mosaic} fared. The mosaic fills the same one each time, since a workspace allocates nothing. */
public final class Attempt {
    private int targets;
    private int end;
    private int refusals;
    private int pieces;
    private double errorShare;

    Attempt set(int first, int newEnd, int newRefusals, int newPieces, double newErrorShare) {
        targets = newEnd - first;
        end = newEnd;
        refusals = newRefusals;
        pieces = newPieces;
        errorShare = newErrorShare;
        return this;
    }

    /** The end of the targets that it took. */
    public int end() {
        return end;
    }

    /** How many of them the guard refused. */
    public int refusals() {
        return refusals;
    }

    int targets() {
        return targets;
    }

    int pieces() {
        return pieces;
    }

    /** How much of the allowed error the bound took up, at one of the last targets. */
    double errorShare() {
        return errorShare;
    }
}
