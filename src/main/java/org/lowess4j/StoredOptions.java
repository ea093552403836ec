package org.lowess4j;

import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.lowess4j.internal.fit.Settings;
import org.lowess4j.internal.support.Checks;
import org.lowess4j.internal.windows.Bandwidth;

/**
 * The serialized form of all options. Reading goes through the public factories, and so through their checks. Every
 * later release must read it: keep this class's name and fields, and give a new setting a default.
 */
final class StoredOptions implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int FORMAT = 1;

    private final int format;
    private final String kind;
    private final String[] names;
    private final Serializable[] values;

    StoredOptions(Description description) {
        this(FORMAT, description);
    }

    StoredOptions(int format, Description description) {
        this.format = format;
        this.kind = description.kind();
        this.names = description.settings().keySet().toArray(String[]::new);
        this.values = description.settings().values().toArray(Serializable[]::new);
    }

    /** All settings but the executor and the listener. */
    static Description describe(Lowess lowess) {
        Settings settings = lowess.settings;
        Bandwidth bandwidth = settings.bandwidth;
        Description all = Description.of("Lowess");
        if (bandwidth.span > 0) {
            all.and("span", bandwidth.span);
        } else if (bandwidth.isWidth()) {
            all.and("width", bandwidth.width);
        } else {
            all.and("neighbors", bandwidth.neighbors);
        }
        if (settings.period > 0) {
            all.and("period", settings.period);
        }
        return all.and("kernel", settings.kernel)
                .and("localModel", lowess.localModel())
                .and(
                        "iterations",
                        settings.givenIterations < 0
                                ? new Description.Default(lowess.iterations())
                                : lowess.iterations())
                .and("robustness", settings.robustness)
                .and("cutoff", settings.cutoff)
                .and("scaleQuantile", settings.scaleQuantile)
                .and("dimensions", settings.dimensions)
                .and("standardize", settings.standardize)
                .and("missingValues", settings.missingValues)
                .and("extrapolation", settings.extrapolation)
                .and("betweenRows", settings.betweenRows)
                .and("maxGap", settings.maxGap)
                .and("variance", settings.variance)
                .and("tolerance", settings.tolerance)
                .and("formulation", settings.formulation)
                .and("threads", lowess.threads());
    }

    static StoredOptions of(Lowess lowess) throws NotSerializableException {
        if (!(lowess.localModel() instanceof Serializable)) {
            throw new NotSerializableException(
                    "the local model " + lowess.localModel().getClass().getName()
                            + " is not Serializable; cast a lambda to (LocalModel & Serializable)");
        }
        Description stored = describe(lowess);
        stored.settings().values().removeIf(Description.Default.class::isInstance);
        return new StoredOptions(stored);
    }

    static InvalidObjectException bypassed() {
        return new InvalidObjectException("these options were not written by lowess4j; serialize them again");
    }

    private Object readResolve() throws InvalidObjectException {
        if (format != FORMAT) {
            throw new InvalidObjectException("the options have format " + format + ", but this lowess4j reads format "
                    + FORMAT + "; use a newer one");
        }
        try {
            Map<String, Object> unread = new LinkedHashMap<>();
            for (int i = 0; i < Math.max(names.length, values.length); i++) {
                unread.put(names[i], values[i]);
            }
            Object options = restore(name -> Checks.present(name, unread.remove(name)), unread.keySet());
            if (!unread.isEmpty()) {
                throw unknown(unread.keySet());
            }
            return options;
        } catch (RuntimeException refused) {
            throw (InvalidObjectException)
                    new InvalidObjectException("the stored options are not valid: " + refused.getMessage())
                            .initCause(refused);
        }
    }

    private Object restore(Function<String, Object> take, Set<String> present) {
        return switch (kind) {
            case "Lowess" -> {
                Lowess lowess = Lowess.defaults();
                for (String name : List.copyOf(present)) {
                    lowess = with(lowess, name, take.apply(name));
                }
                yield lowess;
            }
            case "AnchoredLowess" -> AnchoredLowess.of((Lowess) take.apply("lowess"), (Anchors) take.apply("anchors"));
            case "Polynomial" -> LocalModel.ridge((Double) take.apply("ridge"), (Integer) take.apply("degree"));
            case "ThroughOrigin" -> LocalModel.throughOrigin((Double) take.apply("ridge"));
            case "Quantile" -> LocalModel.quantile((Double) take.apply("q"), (Integer) take.apply("degree"));
            case "Logistic" -> LocalModel.logistic((Integer) take.apply("degree"));
            case "EvenAnchors" -> Anchors.evenly((Integer) take.apply("count"));
            case "GivenAnchors" -> Anchors.at((double[]) take.apply("places"));
            case "AnchorAtEveryRow" -> Anchors.everyRow();
            default -> throw unknown(kind);
        };
    }

    private static Lowess with(Lowess lowess, String name, Object value) {
        return switch (name) {
            case "span" -> lowess.withSpan((Double) value);
            case "neighbors" -> lowess.withNeighbors((Integer) value);
            case "width" -> lowess.withWidth((Double) value);
            case "kernel" -> lowess.withKernel((Kernel) value);
            case "localModel" -> lowess.withLocalModel((LocalModel) value);
            case "iterations" -> lowess.withIterations((Integer) value);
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
            default -> throw unknown(name);
        };
    }

    private static IllegalArgumentException unknown(Object what) {
        return new IllegalArgumentException(what + " is unknown to this lowess4j; use a newer one");
    }
}
