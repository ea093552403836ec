package org.lowess4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.lowess4j.testing.Samples.assertClose;
import static org.lowess4j.testing.Samples.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.lowess4j.time.Ensemble;
import org.lowess4j.time.TimeAdaptiveLowess;
import org.lowess4j.tuning.AutoSpan;
import org.lowess4j.tuning.Boosting;
import org.lowess4j.tuning.Candidate;
import org.lowess4j.tuning.CrossValidation;
import org.lowess4j.tuning.Folds;
import org.lowess4j.uncertainty.Bootstrap;

/** Every nesting of the wrappers to depth three. What each must do follows from the table in docs/shapes.md. */
class NestingTest {
    private static final int N = 40;
    private static final int BAD_ROW = 29;
    private static final Lowess PLAIN = Lowess.defaults().withSpan(1).withIterations(0);
    private static final Lowess PERIODIC = PLAIN.withPeriod(7);
    private static final Lowess LOGISTIC = PLAIN.withLocalModel(LocalModel.logistic());
    // Falling, so that sorting moves every row.
    private static final double[] X = generate(N, i -> N - i);
    private static final double[] Y = generate(N, i -> i % 3 / 2.0);

    /** {@code refuses} is the word of the bases that it cannot wrap, and {@code reason} what it then says. */
    record Wrapper(String name, UnaryOperator<Smoother> wrap, String refuses, String reason) {}

    private static final List<Wrapper> WRAPPERS = List.of(
            new Wrapper("monotone", Monotone::increasing, "periodic", "a circle has no first and last row"),
            new Wrapper("trailing", base -> Trailing.of(base, 9), "periodic", "a circle has no first and last row"),
            new Wrapper("boosted", Boosting::of, "logistic", "boosting fits residuals"));

    private static final Map<String, Smoother> BASES = new TreeMap<>(Map.of(
            "plain",
            PLAIN,
            "periodic",
            PERIODIC,
            "logistic",
            LOGISTIC,
            "periodic logistic",
            LOGISTIC.withPeriod(7),
            "automatic",
            AutoSpan.of(PLAIN),
            "automatic periodic",
            AutoSpan.of(PERIODIC),
            "anchored",
            AnchoredLowess.of(PLAIN, Anchors.evenly(3))));

    static Stream<Arguments> nestings() {
        List<List<Wrapper>> stacks = new ArrayList<>(List.of(List.of()));
        for (int i = 0; stacks.get(i).size() < 3; i++) {
            for (Wrapper outer : WRAPPERS) {
                stacks.add(
                        Stream.concat(stacks.get(i).stream(), Stream.of(outer)).toList());
            }
        }
        return BASES.keySet().stream()
                .flatMap(base -> stacks.stream()
                        .map(stack -> Arguments.of(
                                base,
                                Named.of(
                                        stack.stream()
                                                .map(Wrapper::name)
                                                .toList()
                                                .toString(),
                                        stack))));
    }

    private static Smoother nest(Smoother base, List<Wrapper> stack) {
        for (Wrapper wrapper : stack) {
            base = wrapper.wrap().apply(base);
        }
        return base;
    }

    private static double[] withBadRow(double[] values, double bad) {
        return generate(N, i -> i == BAD_ROW ? bad : values[i]);
    }

    @ParameterizedTest
    @MethodSource("nestings")
    void isRefusedOrBlamesTheCallersRow(String name, List<Wrapper> stack) {
        Optional<Wrapper> refusing = stack.stream()
                .filter(wrapper -> name.contains(wrapper.refuses()))
                .findFirst();
        if (refusing.isPresent()) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> nest(BASES.get(name), stack))
                    .withMessageContaining(refusing.get().reason());
            return;
        }
        Smoother smoother = nest(BASES.get(name), stack);
        assertThat(smoother.traits()).isEqualTo(BASES.get(name).traits());
        assertThat(smoother.fit(X, Y).predict(N - 1)).isFinite();
        double[] bad = withBadRow(Y, name.contains("logistic") ? 40 : Double.NaN);
        for (ThrowingCallable use : List.<ThrowingCallable>of(
                () -> smoother.fit(X, bad),
                () -> Bootstrap.of(smoother).run(X, bad, X),
                () -> CrossValidation.of(Folds.random(4, 0))
                        .search(List.of(Candidate.of(Map.of(), PLAIN), Candidate.of(Map.of(), smoother)), X, bad),
                () -> Ensemble.of(smoother).fit(X, bad, List.of(X)),
                () -> TimeAdaptiveLowess.every(smoother, 9, 9).fit(X, bad, X))) {
            assertThatIllegalArgumentException().isThrownBy(use).withMessageStartingWith("y[" + BAD_ROW + "] is");
        }
    }

    @Test
    void optionsThatClashAreRefusedByTheFitAtAnyDepth() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Trailing.of(Monotone.increasing(LOGISTIC.withIterations(1)), 9)
                        .fit(X, Y))
                .withMessageContaining("rarer outcome");
    }

    @Test
    void aTargetOutsideTheRangeIsNamedByTheCallersIndex() {
        Lowess strict = PLAIN.withExtrapolation(Extrapolation.ERROR);
        double[] tied = generate(N, i -> i % 2);
        double[] targets = withBadRow(tied, 1.5);
        double[] times = generate(N, i -> i);
        for (ThrowingCallable use : List.<ThrowingCallable>of(
                () -> Trailing.of(strict, N).fit(tied, Y).predict(targets),
                () -> Bootstrap.of(strict).run(tied, Y, targets),
                () -> TimeAdaptiveLowess.every(strict, 9, 9).fit(tied, Y, times).predict(targets, times))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(use)
                    .withMessageStartingWith("targets[" + BAD_ROW + "] is 1.5");
        }
    }

    @Test
    void anOnlineRowIsCheckedAsItComes() {
        Trailing.Online live = Trailing.of(Monotone.increasing(LOGISTIC), 9).online();
        live.add(1, 0);
        assertThatIllegalArgumentException().isThrownBy(() -> live.add(2, 40)).withMessageStartingWith("y[0] is 40");
    }

    @Test
    void anAutomaticSpanRefusesAtOnceWhatIsNoLeastSquares() {
        for (LocalModel model : List.of(LocalModel.quantile(0.5), LocalModel.logistic(), (rows, result) -> {})) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> AutoSpan.of(PLAIN.withLocalModel(model)))
                    .withMessageContaining("needs least squares");
        }
    }

    /** A line is fitted exactly from any of its rows, so nothing is left to boost. */
    @Test
    void boostingAsksACurveOfOtherRowsForItsValues() {
        Smoother onHalf = (x, y, weights) -> PLAIN.fit(Arrays.copyOf(x, N / 2), Arrays.copyOf(y, N / 2));
        assertClose(Boosting.of(onHalf).fit(X, X).predict(X), X, 1e-11);
    }
}
