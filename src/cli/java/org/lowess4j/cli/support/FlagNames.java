package org.lowess4j.cli.support;

import java.util.Locale;
import java.util.Map;
import org.lowess4j.BadArgumentException;

/** The flags that stand for the library's settings. */
public final class FlagNames {
    /** Any other is spelled as its setting is, with hyphens. */
    private static final Map<String, String> RENAMED = Map.ofEntries(
            Map.entry("bagSize", "--bag"),
            Map.entry("clusters", "--cluster"),
            Map.entry("dimensions", "the number of --x columns"),
            Map.entry("innerPasses", "--inner"),
            Map.entry("lowPassWindow", "--low-pass"),
            Map.entry("maxError", "--save-error"),
            Map.entry("periods", "--period"),
            Map.entry("q", "--quantile"),
            Map.entry("rounds", "--boost"),
            Map.entry("seasonalWindow", "--seasonal"),
            Map.entry("step", "--time-every"),
            Map.entry("targets", "--at"),
            Map.entry("trendWindow", "--trend"));

    private FlagNames() {}

    /** For a setting, an element of an array, or a constant. */
    public static String of(String name) {
        if (name.endsWith("]")) {
            return "a value of " + of(name.substring(0, name.indexOf('[')));
        }
        return Character.isUpperCase(name.charAt(0))
                ? name.toLowerCase(Locale.ROOT)
                : RENAMED.getOrDefault(
                        name, "--" + name.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
    }

    public static String messageOf(RuntimeException refusal) {
        return refusal instanceof BadArgumentException named
                ? named.message(FlagNames::of)
                : String.valueOf(refusal.getMessage());
    }
}
