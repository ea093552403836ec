package org.lowess4j.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lowess4j.AnchoredLowess;
import org.lowess4j.Anchors;
import org.lowess4j.BadArgumentException;
import org.lowess4j.Kernel;
import org.lowess4j.LocalModel;
import org.lowess4j.Lowess;
import org.lowess4j.Smoother;
import org.lowess4j.internal.model.Model;
import org.lowess4j.internal.support.Checks;

/**
 * All combinations of some settings of a {@link Lowess}. Spans, neighbors and widths replace each other. Degrees and
 * ridges change those parts of the local model alone, and are refused where it has none. Instances are immutable and
 * thread-safe.
 */
public final class Grid {
    private static final int MAX_CANDIDATES = 1_000_000;
    private static final Set<String> BANDWIDTHS = Set.of("span", "neighbors", "width");

    private final Lowess base;
    private final @Nullable Anchors anchors;
    private final Map<String, List<?>> axes;

    private Grid(Lowess base, @Nullable Anchors anchors, Map<String, List<?>> axes) {
        this.base = base;
        this.anchors = anchors;
        this.axes = axes;
    }

    /**
     * {@return a grid whose only candidate is {@code base}}
     *
     * @param base the settings that the grid does not vary
     */
    public static Grid of(Lowess base) {
        return new Grid(Checks.present("base", base), null, Map.of());
    }

    /**
     * {@return a copy that tries each value as the setting "span"}
     *
     * @param spans at least one span
     */
    public Grid withSpans(double... spans) {
        return with(
                "span", Arrays.stream(Checks.present("spans", spans)).boxed().toList());
    }

    /**
     * {@return a copy that tries each value as the setting "neighbors"}
     *
     * @param neighbors at least one number of neighbors
     */
    public Grid withNeighbors(int... neighbors) {
        return with(
                "neighbors",
                Arrays.stream(Checks.present("neighbors", neighbors)).boxed().toList());
    }

    /**
     * {@return a copy that tries each value as the setting "width"}
     *
     * @param widths at least one width
     */
    public Grid withWidths(double... widths) {
        return with(
                "width", Arrays.stream(Checks.present("widths", widths)).boxed().toList());
    }

    /**
     * {@return a copy that tries each value as the setting "kernel"}
     *
     * @param kernels at least one kernel
     */
    public Grid withKernels(Kernel... kernels) {
        return with("kernel", Arrays.stream(Checks.present("kernels", kernels)).toList());
    }

    /**
     * {@return a copy that tries each value as the setting "degree"}
     *
     * @param degrees at least one degree of the local polynomial
     */
    public Grid withDegrees(int... degrees) {
        return with(
                "degree",
                Arrays.stream(Checks.present("degrees", degrees)).boxed().toList());
    }

    /**
     * {@return a copy that tries each value as the setting "ridge"}
     *
     * @param ridges at least one ridge penalty
     */
    public Grid withRidges(double... ridges) {
        return with(
                "ridge", Arrays.stream(Checks.present("ridges", ridges)).boxed().toList());
    }

    /**
     * {@return a copy that tries each value as the setting "iterations"}
     *
     * @param iterations at least one number of robustness refits
     */
    public Grid withIterations(int... iterations) {
        return with(
                "iterations",
                Arrays.stream(Checks.present("iterations", iterations)).boxed().toList());
    }

    /**
     * {@return a copy that tries each value as the setting "boost"}
     *
     * @param rounds at least one number of {@link Boosting} rounds; 0 is none
     */
    public Grid withBoostingRounds(int... rounds) {
        return with(
                "boost", Arrays.stream(Checks.present("rounds", rounds)).boxed().toList());
    }

    /**
     * {@return a copy that tries each value as the setting "eta"}
     *
     * @param etas at least one {@link Boosting} step size
     */
    public Grid withEtas(double... etas) {
        return with("eta", Arrays.stream(Checks.present("etas", etas)).boxed().toList());
    }

    /**
     * {@return a copy whose candidates are all anchored}
     *
     * @param anchors where they fit
     */
    public Grid withAnchors(Anchors anchors) {
        return new Grid(base, Checks.present("anchors", anchors), axes);
    }

    /** {@return every combination, at most 1,000,000; the setting given last varies fastest} */
    public List<Candidate> candidates() {
        double count = axes.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (count > MAX_CANDIDATES) {
            throw Checks.bad("the number of candidates", (long) count, "at most " + MAX_CANDIDATES);
        }
        if (axes.containsKey("eta") && !axes.containsKey("boost")) {
            throw BadArgumentException.of("{eta} is given, but has no effect without boosting; give {rounds} too");
        }
        List<Map<String, Object>> combinations = List.of(Map.of());
        for (Map.Entry<String, List<?>> axis : axes.entrySet()) {
            List<Map<String, Object>> longer = new ArrayList<>();
            for (Map<String, Object> combination : combinations) {
                for (Object value : axis.getValue()) {
                    Map<String, Object> next = new LinkedHashMap<>(combination);
                    next.put(axis.getKey(), value);
                    longer.add(next);
                }
            }
            combinations = longer;
        }
        return combinations.stream()
                .map(settings -> Candidate.of(settings, smoother(settings)))
                .toList();
    }

    private Grid with(String name, List<?> values) {
        Checks.atLeast("the number of values for " + name, values.size(), 1);
        Map<String, List<?>> changed = new LinkedHashMap<>(axes);
        if (BANDWIDTHS.contains(name)) {
            changed.keySet().removeAll(BANDWIDTHS);
        }
        changed.put(name, values);
        return new Grid(base, anchors, changed);
    }

    /** The base's model, with the degree and the ridge that the settings give. */
    private LocalModel model(Map<String, Object> settings) {
        Model own = Model.of(base.localModel());
        if (own.isCustom()) {
            throw new IllegalArgumentException(
                    "a custom model has no degree or ridge to vary; make a Candidate for each of your models");
        }
        int degree = (Integer) settings.getOrDefault("degree", own.degree);
        double ridge = (Double) settings.getOrDefault("ridge", own.ridge);
        if (own.logistic || own.quantile > 0) {
            if (ridge != 0) {
                throw Checks.bad(
                        "ridge",
                        ridge,
                        "0 for a " + (own.logistic ? "{logistic}" : "quantile") + " model, which has no penalty");
            }
            return own.logistic ? LocalModel.logistic(degree) : LocalModel.quantile(own.quantile, degree);
        }
        if (!own.intercept && degree != 1) {
            throw Checks.bad("degree", degree, "1 for a line through the origin");
        }
        return own.intercept ? LocalModel.ridge(ridge, degree) : LocalModel.throughOrigin(ridge);
    }

    private Smoother smoother(Map<String, Object> settings) {
        Lowess lowess = base;
        for (Map.Entry<String, Object> setting : settings.entrySet()) {
            Object value = setting.getValue();
            lowess = switch (setting.getKey()) {
                case "span" -> lowess.withSpan((Double) value);
                case "neighbors" -> lowess.withNeighbors((Integer) value);
                case "width" -> lowess.withWidth((Double) value);
                case "kernel" -> lowess.withKernel((Kernel) value);
                case "iterations" -> lowess.withIterations((Integer) value);
                case "degree", "ridge" -> lowess.withLocalModel(model(settings));
                default -> lowess;
            };
        }
        Smoother smoother = anchors == null ? lowess : AnchoredLowess.of(lowess, anchors);
        if (!(settings.get("boost") instanceof Integer rounds)) {
            return smoother;
        }
        Boosting boosting = Boosting.of(smoother).withRounds(rounds);
        return settings.get("eta") instanceof Double eta ? boosting.withEta(eta) : boosting;
    }
}
