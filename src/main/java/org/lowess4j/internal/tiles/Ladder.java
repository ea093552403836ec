package org.lowess4j.internal.tiles;

/**
 * Chooses how much care the next {@link Mosaic} takes, from how the earlier ones fared. The rungs are: one piece; a few
 * pieces; those without truncation; and from then on ever finer pieces for ever fewer targets. The last rung fits each
 * window by itself.
 */
public final class Ladder {
    /** Chosen: summing a window of this many rows directly costs about as much as another attempt. */
    public static final int SHORT_WINDOW = 256;

    private static final int ONE_PIECE = 0;
    private static final int NO_TRUNCATION = 2;

    /** Chosen: from this rung on, a lone target that is refused goes to the last. */
    private static final int FINEST = 7;

    /**
     * Derived: the most that truncation may take of the sum of the weights, over the accuracy. A value's bound is about
     * 8 times that.
     */
    private static final double MOST_TRUNCATION = 1.0 / 12;

    /** Chosen: below this part of the most, rounding matters more. */
    private static final double LEAST_TRUNCATION = 1.0 / 256;

    /** Chosen: truncation is adjusted from mosaic to mosaic, to take up about this much of the allowed error. */
    private static final double AIMED_ERROR_SHARE = 0.7;

    /** Measured: while mosaics keep needing more care, ever more of them start with it, up to this many. */
    private static final int MOST_PATIENCE = 16;

    /** Measured: a mosaic in doubt is kept this small, so that little is lost with it. */
    private static final int TRIAL_TARGETS = 128;

    // Measured, in targets of the last rung: what making a piece costs, and what it costs for each target.
    private static final double COST_OF_PIECE = 2;
    private static final double COST_IN_PIECE = 1.0 / 12;

    // Measured, likewise: what pieces may lose against the last rung in a chunk, and for each of its targets.
    private static final double FIRST_CREDIT = 256;
    private static final double CREDIT_FOR_A_TARGET = 1.0 / 8;

    private final double mostTruncation;
    private final double leastTruncation;
    private boolean isAlone;
    private double truncation;

    /** What pieces may still lose in this chunk, in targets of the last rung. */
    private double credit;

    // Where new targets start, how many more mosaics start there, and how many will after the next failure.
    private int rung;
    private int stay;
    private int patience;

    private int mostTargets;

    public Ladder(double accuracy, boolean isQuadratic) {
        this.leastTruncation = accuracy * MOST_TRUNCATION * LEAST_TRUNCATION;
        this.mostTruncation = accuracy * MOST_TRUNCATION / (isQuadratic ? 64 : 1);
    }

    /** Call before a chunk of so many targets. Lone ones learn nothing from each other. */
    public void start(int targets, boolean alone) {
        isAlone = alone;
        truncation = mostTruncation / 1.2;
        credit = alone ? Double.POSITIVE_INFINITY : Math.min(FIRST_CREDIT, targets) + targets * CREDIT_FOR_A_TARGET;
        rung = ONE_PIECE;
        stay = 0;
        patience = 0;
        mostTargets = Integer.MAX_VALUE;
    }

    /** The rung for targets that have not been tried yet. Now and then it tries less care again. */
    public int nextRung() {
        if (rung > ONE_PIECE && stay-- <= 0) {
            rung--;
            mostTargets = TRIAL_TARGETS;
        }
        return rung;
    }

    /** How many of those to take at most. */
    public int mostTargets() {
        return isSpent(rung) ? TRIAL_TARGETS : mostTargets;
    }

    /** How many of a run of refused targets to try at a time on this rung; 0 if they should go to the last. */
    public static int targetsToRetry(int onRung, int refused, int windowRows) {
        if (windowRows <= SHORT_WINDOW * (onRung > NO_TRUNCATION ? 2 : 1) || (onRung >= FINEST && refused == 1)) {
            return 0;
        }
        return onRung > NO_TRUNCATION ? (refused + 1) / 2 : refused;
    }

    /** Whether pieces have cost more in this chunk than the last rung would have. */
    public boolean isSpent(int onRung) {
        return onRung > ONE_PIECE && credit < 0;
    }

    /** As {@link Cuts} takes it. */
    public static int fineness(int onRung) {
        return onRung < NO_TRUNCATION ? onRung : onRung - 1;
    }

    /** The share of the sum of the weights that truncation may lose. */
    public double truncation(int onRung) {
        return onRung < NO_TRUNCATION ? truncation : 0;
    }

    /** Call after every attempt. */
    public void charge(Attempt attempt, int onRung) {
        if (onRung > ONE_PIECE) {
            double cost = attempt.pieces() * (COST_OF_PIECE + attempt.targets() * COST_IN_PIECE);
            credit += attempt.targets() - attempt.refusals() - cost;
        }
    }

    /** Call after the first attempt at some targets. */
    public void learnFrom(Attempt attempt) {
        double change = AIMED_ERROR_SHARE / attempt.errorShare();
        truncation *= change > 0.5 ? Math.min(2, change) : 0.5;
        truncation = Math.max(leastTruncation, Math.min(mostTruncation, truncation));
        if (!isAlone && 2 * attempt.refusals() > attempt.targets()) {
            rung = Math.min(NO_TRUNCATION + 1, rung + 1);
            stay = patience;
            patience = Math.min(MOST_PATIENCE, 2 * patience + 1);
            mostTargets = TRIAL_TARGETS;
        } else {
            patience = rung == ONE_PIECE ? 0 : patience;
            mostTargets = (int) Math.min(Integer.MAX_VALUE, 8L * mostTargets);
        }
    }
}
