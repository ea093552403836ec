package org.lowess4j.cli.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lowess4j.cli.columns.Request;

/** The columns from one to another, as in {@code a:c}. For a single column, both ends are the same. */
record ColumnRange(Request first, Request last) {
    /** In a name that stands in a list. */
    private static final int MOST_COMMAS = 8;

    /** Commas part a list, and a colon makes a range, unless they are within the name of a column. */
    static List<ColumnRange> of(Request request, Predicate<String> isName) {
        List<ColumnRange> own = asNamed(request, isName);
        Request otherwise = request.otherwise();
        Predicate<Request> isKnown = each -> isName.test(String.valueOf(each.name()));
        return otherwise != null
                        && !own.stream().flatMap(ColumnRange::ends).allMatch(isKnown)
                        && (isKnown.test(otherwise) || otherwise.number() > 0)
                ? of(otherwise, isName)
                : own;
    }

    private static List<ColumnRange> asNamed(Request request, Predicate<String> isName) {
        if (request.name() == null || request.count() != Request.Count.SEVERAL) {
            return List.of(new ColumnRange(request, request));
        }
        List<String> words = Arrays.asList(request.name().split(",", -1));
        List<ColumnRange> ranges = new ArrayList<>();
        for (int from = 0, to; from < words.size(); from = to) {
            to = from == 0 && isName.test(request.name())
                    ? words.size()
                    : Math.min(words.size(), from + MOST_COMMAS + 1);
            while (to > from + 1 && split(String.join(",", words.subList(from, to)), isName) < 0) {
                to--;
            }
            String text = String.join(",", words.subList(from, to));
            int known = split(text, isName);
            int colon = known >= 0 ? known : text.indexOf(':');
            ranges.add(
                    colon <= 0
                            ? new ColumnRange(request.named(text), request.named(text))
                            : new ColumnRange(
                                    request.named(text.substring(0, colon)), request.named(text.substring(colon + 1))));
        }
        return ranges;
    }

    boolean isRange() {
        return !first.equals(last);
    }

    Stream<Request> ends() {
        return Stream.of(first, last).distinct();
    }

    /** 0 if the text is a name, the place of the colon if it joins two, and else −1. */
    private static int split(String text, Predicate<String> isName) {
        if (isName.test(text)) {
            return 0;
        }
        int colon = text.indexOf(':');
        while (colon >= 0 && !(isName.test(text.substring(0, colon)) && isName.test(text.substring(colon + 1)))) {
            colon = text.indexOf(':', colon + 1);
        }
        return colon;
    }
}
