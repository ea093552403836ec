package org.lowess4j.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lowess4j.uncertainty.Simulation.autoregressive;
import static org.lowess4j.uncertainty.Simulation.exponential;
import static org.lowess4j.uncertainty.Simulation.fading;
import static org.lowess4j.uncertainty.Simulation.growing;
import static org.lowess4j.uncertainty.Simulation.lasting;
import static org.lowess4j.uncertainty.Simulation.sharedByTies;
import static org.lowess4j.uncertainty.Simulation.withOutliers;

import java.io.IOException;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lowess4j.Formulation;
import org.lowess4j.Kernel;
import org.lowess4j.LocalModel;
import org.lowess4j.Variance;
import org.lowess4j.testing.Study;

/** How often the default 95% band holds the curve that the rows were drawn around. */
@Tag(Study.TAG)
class DefaultBandCoverageTest {
    private static final String PAGE = "docs/uncertainty.md";

    // The least mean coverage that the band is made for.
    private static final double EVEN = 93;
    private static final double UNKIND = 92;
    private static final double FLATTENED = 88;

    @Test
    void underTheDefaults() throws IOException {
        Study study = new Study("Data", "100 rows", "400 rows", "`CONSTANT`, 400 rows", "Width against that");
        add(study, "A line in even noise", EVEN, data -> data);
        add(study, "5% outliers", EVEN, data -> data.noise(withOutliers()));
        add(study, "Noise that grows twentyfold", UNKIND, data -> data.noise(growing(20)));
        add(study, "Four times the noise in the middle", UNKIND, data -> data.noise(burst(4)));
        add(study, "Fifty times", UNKIND, data -> data.noise(burst(50)));
        add(
                study,
                "Ten times the noise from 0.7 on",
                UNKIND,
                data -> data.noise(autoregressive(0).times(x -> x > 0.7 ? 10 : 1)));
        add(
                study,
                "Growing noise, and few rows where it is large",
                UNKIND,
                data -> data.places(x -> x * x * x).noise(growing(20)));
        add(study, "Neighbors correlate by 0.2", UNKIND, data -> data.noise(autoregressive(0.2)));
        add(study, "By 0.5", UNKIND, data -> data.noise(autoregressive(0.5)));
        add(study, "By 0.8", UNKIND, data -> data.noise(autoregressive(0.8)));
        add(
                study,
                "By 0.8, and the noise grows fivefold",
                UNKIND,
                data -> data.noise(autoregressive(0.8).times(x -> 1 + 4 * x)));
        add(study, "Outcomes of 0 and 1", UNKIND, data -> data.outcomes(x -> 0.1 + 0.3 * x));
        add(study, "A hump, 3·sin πx", FLATTENED, data -> data.curve(DefaultBandCoverageTest::hump));
        add(study, "A sine, sin 2πx", FLATTENED, data -> data.curve(DefaultBandCoverageTest::sine));
        add(study, "A steep start, 3·log(x + 0.05)", FLATTENED, data -> data.curve(x -> 3 * Math.log(x + 0.05)));
        study.isShownIn(PAGE);
    }

    @Test
    void evenNoiseCostsLittleWidth() {
        for (int rows : new int[] {100, 400}) {
            Simulation even = new Simulation(rows);
            assertThat(even.ofCurve().width() / constant(even).width()).isLessThan(1.2);
        }
    }

    @Test
    void underOtherSettings() throws IOException {
        Study study = new Study("With", "Even noise", "Growing noise", "Correlation of 0.8", "The hump", "The sine");
        vary(
                study,
                "Span 0.3",
                data -> data.options(lowess -> lowess.withSpan(0.3)).ofCurve());
        vary(
                study,
                "Prior weights",
                data -> data.weights(x -> Math.exp(1.5 * Math.sin(1e5 * x))).ofCurve());
        vary(
                study,
                "20 distinct x",
                data -> data.places(x -> Math.floor(20 * x) / 19).ofCurve());
        vary(
                study,
                "Degree 2",
                data -> data.options(lowess -> lowess.withLocalModel(LocalModel.polynomial(2)))
                        .ofCurve());
        vary(study, "The slope's band", Simulation::ofSlope);
        vary(study, "The band of a new row", Simulation::ofNewRow);
        vary(study, "A period", data -> data.aroundACircle().ofCurve());
        vary(
                study,
                "A tolerance of 0.01, the Gaussian under WINDOW with span 0.2, and 1,500 rows",
                1500,
                100,
                data -> data.options(lowess -> lowess.withKernel(Kernel.GAUSSIAN)
                                .withSpan(0.2)
                                .withFormulation(Formulation.WINDOW)
                                .withTolerance(0.01))
                        .ofCurve());
        vary(
                study,
                "Two predictors",
                data -> data.options(lowess -> lowess.withDimensions(2)).ofCurve());
        study.isShownIn(PAGE);
    }

    @Test
    void hardCases() throws IOException {
        Study study = new Study("Data", "Coverage", "What helps", "Then");
        study.add(
                "A long memory, in 100 rows: a correlation of 0.95 under as much independent noise",
                new Simulation(100).noise(lasting()).ofCurve().worstIsBelow(85),
                "400 rows",
                new Simulation(400).noise(lasting()).ofCurve().meanIsAbove(UNKIND));
        Simulation narrow = new Simulation(100).noise(autoregressive(0.8));
        study.add(
                "Windows of 10 rows, which follow noise that correlates by 0.8",
                narrow.options(lowess -> lowess.withNeighbors(10)).ofCurve().worstIsBelow(85),
                "Windows of 50",
                narrow.options(lowess -> lowess.withNeighbors(50)).ofCurve().meanIsAbove(UNKIND));
        Simulation skewed = new Simulation(400).noise(exponential());
        study.add(
                "Skewed noise, whose mean is wanted", skewed.ofCurve().worstIsBelow(85), "0 iterations", plain(skewed));
        Simulation lateBurst = new Simulation(400).noise(autoregressive(0).times(x -> x > 0.92 ? 50 : 1));
        study.add(
                "Fifty times the noise in the last 8% of the rows, which robustness takes for outliers",
                lateBurst.options(lowess -> lowess.withSpan(0.1)).ofCurve().worstIsBelow(85),
                "0 iterations",
                plain(lateBurst));
        study.add(
                "Two predictors, and noise that all rows of a patch share, in 25 patches",
                new Simulation(400).trials(400).inPatches(5).ofCurve().worstIsBelow(85),
                "100 patches",
                new Simulation(400).trials(400).inPatches(10).ofCurve());
        study.add(
                "Correlation that fades with the distance, and rows that crowd at one end",
                new Simulation(400).places(x -> x * x * x).noise(fading(0.6)).ofCurve(),
                "Even steps",
                new Simulation(400).inEvenSteps().noise(fading(0.6)).ofCurve().meanIsAbove(UNKIND));
        study.isShownIn(PAGE);
    }

    /** As the rows of one day or one plate do. */
    @Test
    void tiedRowsMayShareTheirNoise() {
        for (int places : new int[] {6, 20}) {
            new Simulation(400)
                    .places(x -> Math.floor(places * x) / (places - 1))
                    .noise(sharedByTies().plus(autoregressive(0)))
                    .ofCurve()
                    .meanIsAbove(UNKIND);
        }
    }

    private static Simulation.Noise burst(double times) {
        return autoregressive(0).times(x -> Math.abs(x - 0.5) < 0.15 ? times : 1);
    }

    private static double hump(double x) {
        return 3 * Math.sin(Math.PI * x);
    }

    private static double sine(double x) {
        return Math.sin(2 * Math.PI * x);
    }

    private static Coverage plain(Simulation data) {
        return data.options(lowess -> lowess.withIterations(0)).ofCurve().meanIsAbove(UNKIND);
    }

    private static Coverage constant(Simulation data) {
        return data.options(lowess -> lowess.withVariance(Variance.CONSTANT)).ofCurve();
    }

    private static void add(Study study, String name, double least, UnaryOperator<Simulation> data) {
        Coverage few = data.apply(new Simulation(100)).ofCurve().meanIsAbove(least);
        Coverage many = data.apply(new Simulation(400)).ofCurve().meanIsAbove(least);
        // The comparison checks nothing, so the small version leaves it out.
        if (Study.IS_FULL) {
            Coverage constant = constant(data.apply(new Simulation(400)));
            study.add(name, few, many, constant, String.format(Locale.ROOT, "%.1f", many.width() / constant.width()));
        }
    }

    private static void vary(Study study, String name, Function<Simulation, Coverage> band) {
        vary(study, name, 400, 400, band);
    }

    private static void vary(Study study, String name, int rows, int trials, Function<Simulation, Coverage> band) {
        Function<UnaryOperator<Simulation>, Coverage> on =
                data -> band.apply(data.apply(new Simulation(rows).trials(trials)));
        study.add(
                name,
                on.apply(data -> data).meanIsAbove(EVEN),
                on.apply(data -> data.noise(growing(20))).meanIsAbove(UNKIND),
                on.apply(data -> data.noise(autoregressive(0.8))).meanIsAbove(UNKIND),
                on.apply(data -> data.curve(DefaultBandCoverageTest::hump)).meanIsAbove(FLATTENED),
                on.apply(data -> data.curve(DefaultBandCoverageTest::sine)).meanIsAbove(FLATTENED));
    }
}
