package org.lowess4j;

import java.util.function.UnaryOperator;
import org.lowess4j.internal.check.Checks;
import org.lowess4j.internal.order.Indexing;

/** Where an {@link AnchoredLowess} fits its lines. Immutable. */
public final class Anchors {
    /** From the sorted x of the rows that take part to a new array of anchors. */
    final UnaryOperator<double[]> placement;

    private Anchors(UnaryOperator<double[]> placement) {
        this.placement = placement;
    }

    /**
     * {@return anchors evenly spaced from the smallest x to the largest}
     *
     * @param count how many, from 1 to 100,000,000
     */
    public static Anchors evenly(int count) {
        Checks.count("anchors", count, 1);
        return new Anchors(x -> Indexing.evenlySpaced(x[0], x[x.length - 1], count));
    }

    /**
     * {@return anchors at the given places}
     *
     * @param anchors at least one finite value, in any order; a repeated anchor counts that many times
     */
    public static Anchors at(double... anchors) {
        double[] copy = check(anchors).clone();
        return new Anchors(x -> copy.clone());
    }

    /** {@return an anchor at the x of each row that takes part, in rising order} */
    public static Anchors everyRow() {
        return new Anchors(double[]::clone);
    }

    static double[] check(double[] anchors) {
        Checks.atLeast("the number of anchors", Checks.present("anchors", anchors).length, 1);
        Checks.coordinates("anchors", anchors);
        return anchors;
    }
}
