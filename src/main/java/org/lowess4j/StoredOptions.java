package org.lowess4j;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.windows.Bandwidth;
import org.lowess4j.stored.Description;
import org.lowess4j.stored.Reading;

/**
 * Format 1: the serialized form of {@link Lowess}, its models and its anchors. Reading goes through the public
 * factories, and so through their checks. Every later release must read it: keep this class's name and fields, and give
 * a new setting a default.
 */
final class StoredOptions implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int FORMAT = 1;

    private final int format;
    private final String kind;
    private final String[] names;
    private final Serializable[] values;

    StoredOptions(Description description) throws NotSerializableException {
        this(FORMAT, description);
    }

    StoredOptions(int format, Description description) throws NotSerializableException {
        this.format = format;
        this.kind = description.kind;
        this.names = description.names();
        this.values = description.values();
    }

    /** All settings but the executor and the listener. */
    static Description describe(Lowess lowess) {
        Settings settings = lowess.settings;
        Bandwidth bandwidth = settings.bandwidth();
        Description all = Description.of("Lowess");
        if (bandwidth.span > 0) {
            all.and("span", bandwidth.span);
        } else if (bandwidth.isWidth()) {
            all.and("width", bandwidth.width);
        } else {
            all.and("neighbors", bandwidth.neighbors);
        }
        if (settings.period() > 0) {
            all.and("period", settings.period());
        }
        return all.and("kernel", settings.kernel())
                .and("localModel", lowess.localModel())
                .and("iterations", lowess.iterations(), settings.hasGivenIterations())
                .and("sparesOutcomes", settings.followsOutcomes() ? true : null)
                .and("robustness", settings.robustness())
                .and("cutoff", settings.cutoff())
                .and("scaleQuantile", settings.scaleQuantile())
                .and("dimensions", settings.dimensions())
                .and("standardize", settings.standardize())
                .and("missingValues", settings.missingValues())
                .and("extrapolation", settings.extrapolation())
                .and("betweenRows", settings.betweenRows())
                .and("maxGap", settings.maxGap())
                .and("variance", settings.variance())
                .and("tolerance", settings.tolerance())
                .and("formulation", settings.formulation())
                .and("threads", lowess.threads());
    }

    private Object readResolve() throws InvalidObjectException {
        return Reading.restore(format, FORMAT, names, values, this::restore);
    }

    private Object restore(Reading stored) {
        return switch (kind) {
            case "Lowess" -> {
                Lowess lowess = unstored();
                for (String name : stored.names()) {
                    lowess = with(lowess, name, stored.take(name, Object.class));
                }
                yield lowess;
            }
            case "AnchoredLowess" ->
                AnchoredLowess.of(stored.take("lowess", Lowess.class), stored.take("anchors", Anchors.class));
            case "Polynomial" -> LocalModel.ridge(stored.number("ridge"), stored.count("degree"));
            case "ThroughOrigin" -> LocalModel.throughOrigin(stored.number("ridge"));
            case "Quantile" -> LocalModel.quantile(stored.number("q"), stored.count("degree"));
            case "Logistic" -> LocalModel.logistic(stored.count("degree"));
            case "EvenAnchors" -> Anchors.evenly(stored.count("count"));
            case "GivenAnchors" -> Anchors.at(stored.numbers("places"));
            case "AnchorAtEveryRow" -> Anchors.everyRow();
            default -> throw Reading.unknown(kind);
        };
    }

    /** What a setting is if the stream leaves it out. This is part of the format, and does not follow new defaults. */
    static Lowess unstored() {
        return new Lowess(new Settings().withSparesOutcomes(false))
                .withBetweenRows(BetweenRows.LOCAL_FIT)
                .withVariance(Variance.CONSTANT);
    }

    private static Lowess with(Lowess lowess, String name, Object value) {
        return switch (name) {
            case "span" -> lowess.withSpan((Double) value);
            case "neighbors" -> lowess.withNeighbors((Integer) value);
            case "width" -> lowess.withWidth((Double) value);
            case "kernel" -> lowess.withKernel((Kernel) value);
            case "localModel" -> lowess.withLocalModel((LocalModel) value);
            case "iterations" -> lowess.withIterations((Integer) value);
            case "sparesOutcomes" -> new Lowess(lowess.settings.withSparesOutcomes((Boolean) value));
            case "robustness" -> lowess.withRobustness((Robustness) value);
            case "cutoff" -> lowess.withCutoff((Double) value);
            case "scaleQuantile" -> lowess.withScaleQuantile((Double) value);
            case "dimensions" -> lowess.withDimensions((Integer) value);
            case "standardize" -> lowess.withStandardize((Boolean) value);
            case "missingValues" -> lowess.withMissingValues((MissingValues) value);
            case "extrapolation" -> lowess.withExtrapolation((Extrapolation) value);
            case "betweenRows" -> lowess.withBetweenRows((BetweenRows) value);
            case "maxGap" -> lowess.withMaxGap((Double) value);
            case "period" -> lowess.withPeriod((Double) value);
            case "variance" -> lowess.withVariance((Variance) value);
            case "tolerance" -> lowess.withTolerance((Double) value);
            case "formulation" -> lowess.withFormulation((Formulation) value);
            case "threads" -> lowess.withThreads((Integer) value);
            default -> throw Reading.unknown(name);
        };
    }
}
