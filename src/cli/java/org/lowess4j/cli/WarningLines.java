package org.lowess4j.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lowess4j.Warning;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.cli.table.Table;

/** What follows the summary on standard error: a line for each code of warning, and one for each reason that left groups out. */
final class WarningLines {
    private static final int MOST_NAMED = 10, MOST_LINES_OF_A_KIND = 10;

    private WarningLines() {}

    static List<String> of(
            Table data,
            List<Result> results,
            Map<String, List<Group>> leftOutByReason,
            Function<Warning.Code, String> remedy) {
        List<String> lines = new ArrayList<>(ofSentinels(data));
        Map<String, Map<Group, String>> byLabel = new LinkedHashMap<>();
        Stream.of(Warning.Code.values()).forEach(code -> byLabel.put(code.label(), new LinkedHashMap<>()));
        for (Result result : results) {
            Map<String, String> own = new LinkedHashMap<>(result.cautions);
            result.warnings
                    .list()
                    .forEach(warning ->
                            own.put(warning.code().label(), warning.finding() + "; " + remedy.apply(warning.code())));
            own.forEach((label, text) -> byLabel.computeIfAbsent(label, absent -> new LinkedHashMap<>())
                    .put(result.group, text));
        }
        byLabel.forEach((label, texts) -> texts.entrySet().stream()
                .findFirst()
                .ifPresent(first ->
                        lines.add("warning [" + label + "]: " + first.getKey().prefix() + first.getValue()
                                + others(labels(texts.keySet().stream().skip(1))))));
        List<String> failures = new ArrayList<>();
        data.unread().values().forEach(reason -> failures.add("could not read a series: " + reason));
        leftOutByReason.forEach((reason, groups) ->
                failures.add("could not fit " + names("group", labels(groups.stream())) + ": " + reason));
        results.forEach(result -> result.failures.forEach(failure -> failures.add(result.group.prefix() + failure)));
        lines.addAll(Report.atMost(10 * MOST_LINES_OF_A_KIND, failures, "such lines"));
        return lines;
    }

    static List<String> ofSentinels(Table data) {
        return Report.atMost(MOST_LINES_OF_A_KIND, data.sentinels(), "columns").stream()
                .map(finding -> "warning [sentinel]: " + finding)
                .toList();
    }

    /** Names the first few, and counts the rest. */
    static String someOf(String kind, List<String> all) {
        int unnamed = all.size() - (MOST_NAMED - 1);
        return unnamed > 0
                ? names(kind, all.subList(0, MOST_NAMED - 1)) + " and " + unnamed + " more"
                : names(kind, all);
    }

    /** The library's remedies, in terms of flags. */
    static String remedy(Warning.Code code) {
        return switch (code) {
            case SMALL_WINDOW -> "use a larger --span, --neighbors or --width, or a lower --degree";
            case ROBUSTNESS_STOPPED ->
                "to reject outliers among them, raise --scale-quantile above the share of exact rows";
            case TWO_VALUES -> "for a probability, use --logistic; for a mean, --iterations 0";
            case GAP -> "leave --between-rows out, or use --max-gap";
            case OVERSHOOT -> "use a larger --span or a lower --degree, or beyond the rows --extrapolation clamp";
            case UNEVEN_NOISE -> "leave --variance out";
            case AUTOCORRELATION -> "choose --span yourself";
            case FEW_CYCLES -> "leave --seasonal-degree out";
            case SKEW -> "for the mean, use --iterations 0";
        };
    }

    private static String others(List<String> warned) {
        return warned.isEmpty() ? "" : " (also in " + someOf("group", warned) + ")";
    }

    private static List<String> labels(Stream<Group> groups) {
        return groups.map(group -> Objects.requireNonNull(group.label)).toList();
    }

    private static String names(String kind, List<String> all) {
        return all.stream()
                .map(DataException::quote)
                .collect(Collectors.joining(", ", kind + (all.size() == 1 ? " " : "s "), ""));
    }
}
