package org.lowess4j.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.lowess4j.bench.Contender.Turn;

/**
 * Times entries in short alternating turns, so that a machine whose speed drifts slows all of them alike. The JIT does
 * not compile the same code twice alike either, so each round starts new processes.
 */
final class Race {
    private static final Duration TURN = Duration.ofMillis(40);
    private static final Duration SHARE_OF_ROUND = Duration.ofMillis(1200);
    private static final int FEWEST_TURNS = 4;

    private static final Duration WARM_UP_TURN = Duration.ofMillis(300);
    /** The JIT may fall quiet on the plain loops, just before the change to vectors. */
    private static final int FEWEST_WARM_UP_TURNS = 5;

    private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(12);
    /** A JVM is warm once its other threads have used less than this share of a core for two turns in a row. */
    private static final double QUIET = 0.12;

    /** Calls that take longer are not repeated: one averages over the drift by itself. */
    private static final double SLOW_MILLIS = 5000;
    /** The same for a process's first calls, which may be slow only because it is cold. */
    private static final double SLOW_COLD_MILLIS = 30_000;

    /** The change to vectors may come in the second. */
    private static final int COLD_CALLS = 2;

    private final List<Entry> entries;
    private final List<Map<Entry, List<Turn>>> rounds = new ArrayList<>();
    private final Map<Entry, Turn> latest = new HashMap<>();
    private final Map<Entry, Turn> slow = new HashMap<>();
    private final Map<Entry, double[]> answers = new HashMap<>();

    private int fewestWarmUpTurns = FEWEST_WARM_UP_TURNS;

    Race(List<Entry> entries) {
        this.entries = entries;
    }

    /** For later rounds. The JIT may be quiet for a second, and then still remove an allocation. */
    void warmUpLonger() {
        fewestWarmUpTurns = 3 * FEWEST_WARM_UP_TURNS;
    }

    static Race run(List<Entry> entries, int rounds) throws IOException, InterruptedException {
        Race race = new Race(entries);
        while (race.rounds() < rounds) {
            race.runRound();
        }
        return race;
    }

    void runRound() throws IOException, InterruptedException {
        List<Entry> order = new ArrayList<>(entries);
        Collections.rotate(order, rounds());
        Map<Entry, Contender> warm = new LinkedHashMap<>();
        try {
            for (Entry entry : order) {
                if (!entry.firstCall() && !slow.containsKey(entry)) {
                    warm.put(entry, new Contender(entry));
                    warmUp(entry, warm.get(entry));
                }
            }
            rounds.add(alternate(order, warm));
            for (Map.Entry<Entry, Contender> each : warm.entrySet()) {
                if (!isCutOff(each.getKey())) {
                    answers.put(each.getKey(), each.getValue().finish());
                }
            }
        } finally {
            for (Contender contender : warm.values()) {
                contender.close();
            }
        }
    }

    int rounds() {
        return rounds.size();
    }

    boolean isCutOff(Entry entry) {
        return Turn.CUT_OFF.equals(slow.get(entry));
    }

    /** The median time of a call; infinite if it was cut off. */
    double millis(Entry entry) {
        return median(entry, Turn::millis);
    }

    /** What a call allocates on its own thread; NaN for a peer outside the JVM, and if it was cut off. */
    double bytes(Entry entry) {
        return median(entry, Turn::bytes);
    }

    /** What a call allocates once the JIT has done its best; else as {@link #bytes}. */
    double leastBytes(Entry entry) {
        return rounds.stream()
                .flatMap(round -> round.get(entry).stream())
                .mapToDouble(Turn::bytes)
                .min()
                .orElseThrow();
    }

    /** Whether a single call stands for all its turns. */
    boolean isTimedOnce(Entry entry) {
        return slow.containsKey(entry);
    }

    /**
     * The entry's time over the reference's. Each round contributes the median ratio of adjacent turns. One call has no
     * noise figure.
     */
    Ratio ratio(Entry entry, Entry reference) {
        Ratio ratio = Ratio.of(rounds.stream()
                .mapToDouble(round ->
                        new Median().evaluate(ratios(round, entry, reference).toArray()))
                .toArray());
        return isTimedOnce(entry) || isTimedOnce(reference)
                ? new Ratio(ratio.value(), Double.POSITIVE_INFINITY)
                : ratio;
    }

    /** Whether one entry is at least so many times as fast as the other. It prints how many. */
    boolean leads(Entry fast, Entry slower, double least) {
        Ratio lead = ratio(slower, fast);
        System.out.println(fast.name() + ": " + Figures.of(lead.value()) + " times as fast "
                + Figures.noise(lead.noise()) + (lead.value() >= least ? "" : ", but must be " + least));
        return lead.value() >= least;
    }

    /** A ratio from all turns together. Its noise is the machine's, and leaves out how JVMs differ. */
    Ratio ratioOfTurns(Entry entry, Entry reference) {
        return Ratio.medianOf(rounds.stream()
                .flatMapToDouble(round -> ratios(round, entry, reference))
                .toArray());
    }

    private static DoubleStream ratios(Map<Entry, List<Turn>> round, Entry entry, Entry reference) {
        return IntStream.range(0, round.get(entry).size())
                .mapToDouble(i -> round.get(entry).get(i).millis()
                        / round.get(reference).get(i).millis());
    }

    /** Empty if the entry was cut off. */
    double[] answer(Entry entry) {
        return answers.getOrDefault(entry, new double[0]);
    }

    private void warmUp(Entry entry, Contender contender) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + LONGEST_WARM_UP.toNanos();
        for (int taken = 0, quietTurns = 0;
                taken < COLD_CALLS || ((quietTurns < 2 || taken < fewestWarmUpTurns) && System.nanoTime() < deadline);
                taken++) {
            Turn turn = contender.take(WARM_UP_TURN);
            if (isSlow(entry, turn) && (taken >= COLD_CALLS || turn.millis() > SLOW_COLD_MILLIS)) {
                slow.put(entry, turn);
                return;
            }
            quietTurns = turn.background() < QUIET ? quietTurns + 1 : 0;
        }
        contender.pin();
    }

    /** It takes two slow turns in a row, or a very slow one, since the change to vectors stalls one call. */
    private boolean isSlow(Entry entry, Turn turn) {
        Turn before = latest.put(entry, turn);
        return turn.millis() > (before != null && before.millis() > SLOW_MILLIS ? SLOW_MILLIS : SLOW_COLD_MILLIS);
    }

    /** There and back again, so that no entry is always the later one. */
    private Map<Entry, List<Turn>> alternate(List<Entry> order, Map<Entry, Contender> warm)
            throws IOException, InterruptedException {
        Map<Entry, List<Turn>> turns = new HashMap<>();
        long end = System.nanoTime() + SHARE_OF_ROUND.multipliedBy(order.size()).toNanos();
        for (int taken = 0; taken < FEWEST_TURNS || System.nanoTime() < end; taken++) {
            for (Entry entry : order) {
                Turn turn = slow.containsKey(entry)
                        ? slow.get(entry)
                        : entry.firstCall() ? firstCall(entry) : warm.get(entry).take(TURN);
                if (isSlow(entry, turn)) {
                    slow.put(entry, turn);
                }
                turns.computeIfAbsent(entry, key -> new ArrayList<>()).add(turn);
            }
            if (slow.size() == entries.size()) {
                break;
            }
            Collections.reverse(order);
        }
        return turns;
    }

    /** The process is gone before the next turn, so that its compiler threads disturb nobody. */
    private Turn firstCall(Entry entry) throws IOException, InterruptedException {
        try (Contender contender = new Contender(entry)) {
            Turn turn = contender.take(Duration.ZERO);
            if (!turn.equals(Turn.CUT_OFF)) {
                answers.put(entry, contender.finish());
            }
            return turn;
        }
    }

    private double median(Entry entry, ToDoubleFunction<Turn> measure) {
        double[] sorted = rounds.stream()
                .flatMap(round -> round.get(entry).stream())
                .mapToDouble(measure)
                .sorted()
                .toArray();
        return sorted[sorted.length / 2];
    }
}
