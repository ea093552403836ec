package org.lowess4j.internal.tables;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lowess4j.BadArgumentException;
import org.lowess4j.Curve;
import org.lowess4j.CurveTable;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.support.Indexing;

/**
 * Finds the knots of a {@link CurveTable}: first {@link Probes} that follow the curve closely, and then as few of them
 * as will do.
 */
public final class Tabulation {
    public static final int MOST_KNOTS = 250_000;

    /** Chosen: beyond those that the landmarks take. They fill 64 MB, and a smooth curve needs 13 for a knot. */
    private static final int MOST_PROBES = 4_000_000;

    // Derived: shares of the allowed error. Between probes a jump can hide that is about twice their miss, so these
    // leave a margin even then.
    private static final double AT_A_MIDDLE = 0.1;
    private static final double AT_A_PROBE = 0.7;

    /** Chosen: for a curve that has no landmarks. */
    private static final int FIRST_STRETCHES = 2048;

    // Chosen: once so many stretches are open, a sample of them shows cheaply whether the rest is hopeless.
    private static final int MANY_STRETCHES = 32_768;
    private static final int SAMPLE_STEP = 128;

    /** Steps of this share never fall into a rhythm, so no periodic curve can look level at all the first probes. */
    private static final double GOLDEN = 0.6180339887498949;

    public record Outcome(Knots knots, double largestError) {}

    private final Probes seeds;
    private final double range;

    /** A guess at an error that can be met, from the last attempt that failed. */
    private double reachable;

    /** With a period, the range is one of it. Else that is 0. */
    public Tabulation(Curve curve, double from, double to, double period) {
        this.range = to - from;
        DoubleStream spread = IntStream.range(1, FIRST_STRETCHES)
                .mapToDouble(i -> from + range * ((i + (i * GOLDEN % 1 - 0.5) / 2) / FIRST_STRETCHES));
        DoubleStream landmarks = Arrays.stream(Checks.present("the curve's landmarks", curve.landmarks()))
                .map(x -> period > 0 ? Knots.wrapped(x, from, to, period) : x);
        double[] all = DoubleStream.concat(DoubleStream.of(from, to), DoubleStream.concat(spread, landmarks))
                .filter(x -> x >= from && x <= to)
                .map(x -> x + 0.0)
                .sorted()
                .toArray();
        this.seeds = Probes.at(curve, all);
    }

    /** Or a refusal that names an error which it has met instead. */
    public Outcome within(double maxError) {
        Outcome outcome = attempt(maxError);
        if (outcome != null) {
            return outcome;
        }
        String refusal = "{maxError} is " + maxError + ", but this curve then needs more than " + MOST_KNOTS
                + " knots or " + MOST_PROBES + " probes; ";
        // Beyond the range of the values, only the edges of gaps are left to need knots.
        double ample = 2
                * Arrays.stream(seeds.sorted()[1])
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0)
                / AT_A_MIDDLE;
        for (double error = maxError; error < ample; ) {
            error = Double.parseDouble("1e" + (int) Math.ceil(Math.log10(Math.max(2 * error, reachable))));
            if (attempt(error) != null) {
                throw BadArgumentException.of(refusal + error + " can be met");
            }
        }
        throw BadArgumentException.of(refusal + "no error can be met with so many gaps, so take a narrower range");
    }

    private @Nullable Outcome attempt(double maxError) {
        if (choose(seeds.sorted(), maxError).length > MOST_KNOTS) {
            return null;
        }
        Probes probes = seeds.opened();
        if (!refine(probes, maxError, MOST_PROBES + 3L * seeds.count(), true)) {
            return null;
        }
        double[][] all = probes.sorted();
        int[] chosen = choose(all, maxError);
        Knots knots = new Knots(Indexing.gather(all[0], chosen), Indexing.gather(all[1], chosen));
        double largest = 0;
        for (int j = 0; j < all[0].length; j++) {
            largest = Math.max(largest, Probes.distance(knots.at(all[0][j]), all[1][j]));
        }
        return chosen.length <= MOST_KNOTS && largest <= maxError ? new Outcome(knots, largest) : null;
    }

    /** Returns false if it takes more than so many further probes. */
    private boolean refine(Probes probes, double maxError, long budget, boolean maySample) {
        long limit = probes.count() + budget;
        while (probes.stretches() > 0) {
            if (probes.count() + probes.stretches() > limit) {
                return false;
            }
            if (maySample && probes.stretches() >= MANY_STRETCHES) {
                maySample = false;
                if (!refine(probes.sample(SAMPLE_STEP), maxError, (limit - probes.count()) / SAMPLE_STEP, false)) {
                    reachable = probes.typicalMiss() / AT_A_MIDDLE;
                    return false;
                }
            }
            probes.halve(AT_A_MIDDLE * maxError);
        }
        return true;
    }

    /** From each knot, goes on for as long as the line to the next probe stays near all those in between. */
    private int[] choose(double[][] probes, double maxError) {
        double[] x = probes[0];
        double[] y = probes[1];
        IntStream.Builder chosen = IntStream.builder().add(0);
        for (int knot = 0, next; knot < x.length - 1; knot = next) {
            double least = Double.NEGATIVE_INFINITY;
            double most = Double.POSITIVE_INFINITY;
            for (next = knot + 1; next < x.length - 1; next++) {
                // In these units a slope can only overflow, which ends the segment.
                double run = (x[next] - x[knot]) / range;
                double rise = (y[next] - y[knot]) / maxError;
                least = Math.max(least, (rise - AT_A_PROBE) / run);
                most = Math.min(most, (rise + AT_A_PROBE) / run);
                double slope = (y[next + 1] - y[knot]) / maxError / ((x[next + 1] - x[knot]) / range);
                boolean inGap = Double.isNaN(y[knot]) && Double.isNaN(y[next]) && Double.isNaN(y[next + 1]);
                if (!inGap && !(Double.isFinite(slope) && slope >= least && slope <= most)) {
                    break;
                }
            }
            chosen.add(next);
        }
        return chosen.build().toArray();
    }
}
