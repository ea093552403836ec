package org.lowess4j.uncertainty;

import static org.lowess4j.testing.Samples.grid;
import static org.lowess4j.uncertainty.Simulation.autoregressive;
import static org.lowess4j.uncertainty.Simulation.exponential;
import static org.lowess4j.uncertainty.Simulation.growing;
import static org.lowess4j.uncertainty.Simulation.lasting;
import static org.lowess4j.uncertainty.Simulation.withOutliers;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lowess4j.LocalModel;
import org.lowess4j.Robustness;
import org.lowess4j.Variance;
import org.lowess4j.testing.Study;

/**
 * 95% bands around a line, which local lines fit without bias. Where their assumptions hold, the nominal level is the
 * expected value.
 */
@Tag(Study.TAG)
class OtherBandsCoverageTest {
    private static final String PAGE = "docs/uncertainty.md";

    @Test
    void namedVariances() throws IOException {
        Study study = new Study("Variance", "Noise", "Iterations", "The curve", "A new row");
        for (int iterations : new int[] {0, 3}) {
            Simulation even = line(Variance.CONSTANT, iterations);
            study.add("`CONSTANT`", "Even", iterations, nominal(even.ofCurve()), nominal(even.ofNewRow()));
        }
        Simulation weighted = line(Variance.CONSTANT, 0).weights(x -> Math.pow(0.1 + 2 * x, -2));
        study.add("", "Uneven, as prior weights state", 0, nominal(weighted.ofCurve()), nominal(weighted.ofNewRow()));
        study.add(
                "",
                "5% outliers",
                3,
                nominal(line(Variance.CONSTANT, 3).noise(withOutliers()).ofCurve()),
                "");

        Simulation uneven = line(Variance.LOCAL, 0).noise(growing(20));
        study.add(
                "`LOCAL`",
                "Grows twentyfold",
                0,
                uneven.ofCurve().worstIsAbove(92),
                uneven.ofNewRow().worstIsAbove(90));
        uneven.options(lowess -> lowess.withIterations(3));
        study.add("", "The same", 3, uneven.ofCurve().worstIsBelow(85), "");
        uneven.options(lowess -> lowess.withRobustness(Robustness.HUBER));
        study.add("", "The same", "3, `HUBER`", uneven.ofCurve().worstIsAbove(92), "");
        study.add(
                "",
                "Exponential",
                0,
                line(Variance.LOCAL, 0).noise(exponential()).ofCurve().worstIsAbove(90),
                "");
        study.isShownIn(PAGE);
    }

    @Test
    void correlatedVariance() throws IOException {
        Study study = new Study("Neighbors correlate by", "Value", "Slope", "Value, robust", "Slope, robust");
        for (double phi : new double[] {0, 0.3, 0.6, 0.8}) {
            Simulation plain = line(Variance.CORRELATED, 0).inEvenSteps().noise(autoregressive(phi));
            Simulation robust = line(Variance.CORRELATED, 3).inEvenSteps().noise(autoregressive(phi));
            study.add(
                    phi,
                    nominal(plain.ofCurve()).worstIsAbove(92),
                    plain.ofSlope().worstIsAbove(92),
                    nominal(robust.ofCurve()).worstIsAbove(92),
                    robust.ofSlope().worstIsAbove(92));
        }
        Simulation slow = line(Variance.CORRELATED, 0).inEvenSteps().noise(lasting());
        study.add("0.95, under as much independent noise", slow.ofCurve().worstIsBelow(85), slow.ofSlope(), "", "");
        study.isShownIn(PAGE);
    }

    @Test
    void bootstrap() throws IOException {
        Study study = new Study("Rows", "Drawn", "Percentile band", "Normal band");
        Simulation line = line(Variance.AUTO, 0);
        study.add(
                "Independent",
                "By row",
                nominal(line.ofBootstrap(0, (bootstrap, labels) -> bootstrap, false)),
                nominal(line.ofBootstrap(0, (bootstrap, labels) -> bootstrap, true)));
        study.add(
                "Of 30 subjects, each with a level of its own",
                "By row",
                line.ofBootstrap(30, (bootstrap, labels) -> bootstrap, false).worstIsBelow(85),
                "");
        study.add(
                "The same",
                "By subject",
                line.ofBootstrap(30, Bootstrap::withClusters, false).meanIsBetween(90, 98),
                line.ofBootstrap(30, Bootstrap::withClusters, true).meanIsBetween(90, 98));
        study.add(
                "Of 6 subjects",
                "By subject",
                line.ofBootstrap(6, Bootstrap::withClusters, false).meanIsBetween(80, 95),
                "");
        study.isShownIn(PAGE);
    }

    @Test
    void logistic() throws IOException {
        Study study = new Study("Rows", "Probabilities", "Coverage");
        study.add(500, "0.14 to 0.86", ofProbability(500, 0, 4).meanIsBetween(93, 98));
        study.add(100, "The same", ofProbability(100, 0, 4).meanIsBetween(93, 98));
        study.add(500, "0.01 to 0.16", ofProbability(500, -3, 3).meanIsBetween(92, 98));
        study.isShownIn(PAGE);
    }

    private static Coverage nominal(Coverage found) {
        return found.meanIsBetween(92, 98);
    }

    private static Simulation halfSpan(int rows) {
        return new Simulation(rows).targets(grid(0.05, 0.95, 10)).options(lowess -> lowess.withSpan(0.5));
    }

    private static Simulation line(Variance variance, int iterations) {
        return halfSpan(400).options(lowess -> lowess.withVariance(variance).withIterations(iterations));
    }

    /** The logit is a line. */
    private static Coverage ofProbability(int rows, double middle, double slope) {
        return halfSpan(rows)
                .options(lowess -> lowess.withLocalModel(LocalModel.logistic()))
                .outcomes(x -> 1 / (1 + Math.exp(-middle - slope * (x - 0.5))))
                .ofCurve();
    }
}
