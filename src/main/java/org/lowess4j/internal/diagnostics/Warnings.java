package org.lowess4j.internal.diagnostics;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.lowess4j.Warning;

/** Collects warnings, and keeps the first of each code. For one thread at a time. */
public final class Warnings implements Consumer<Warning> {
    private final Map<Warning.Code, Warning> byCode = new EnumMap<>(Warning.Code.class);

    /** The first of each code in any of the lists. */
    public static List<Warning> merge(List<List<Warning>> lists) {
        Warnings merged = new Warnings();
        lists.forEach(list -> list.forEach(merged));
        return merged.list();
    }

    @Override
    public void accept(Warning warning) {
        byCode.putIfAbsent(warning.code(), warning);
    }

    /** In the order of the codes. */
    public List<Warning> list() {
        return List.copyOf(byCode.values());
    }

    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    static String rounded(double value) {
        return String.format(Locale.ROOT, "%.4g", value).replaceAll("(\\.\\d*?[1-9])0*(?=e|$)|\\.0+(?=e|$)", "$1");
    }
}
