package org.lowess4j.cli.tables;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lowess4j.cli.cells.Cells;
import org.lowess4j.cli.cells.Formulas;
import org.lowess4j.cli.columns.Request;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.Words;

/** The names of a table's columns, and the rules that match a request to one. */
final class Header {
    static final Header NONE = new Header(0, List.of(), false);

    private static final int MAX_LISTED = 30;
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern COMMENT = Pattern.compile("^[#%] ?(?=.)");

    /** Where the names stand, or 0 if there are none. */
    final long line;

    final List<String> names;

    /** Whether the first column has no name because it names the rows, as R writes it. */
    final boolean hasRowNames;

    private final Map<String, List<Integer>> byKey;

    Header(long line, List<String> names, boolean hasRowNames) {
        this.line = line;
        this.names = names;
        this.hasRowNames = hasRowNames;
        this.byKey = IntStream.range(0, names.size()).boxed().collect(Collectors.groupingBy(p -> key(names.get(p))));
    }

    /**
     * What names are compared by: letter case, stray blanks, a comment's mark and a formula's apostrophe do not matter.
     */
    static String key(String written) {
        String name = Formulas.restore(written);
        if (isPlainWord(name)) {
            return name.toLowerCase(Locale.ROOT);
        }
        String plain = BLANKS.matcher(Normalizer.normalize(Cells.trim(name), Normalizer.Form.NFKC))
                .replaceAll(" ");
        return COMMENT.matcher(plain).replaceFirst("").toLowerCase(Locale.ROOT);
    }

    /** Such a name needs no pattern, which counts where there are thousands. */
    private static boolean isPlainWord(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) <= '%' || name.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    /** Whether there are keys, and these names have them all. */
    static boolean hasAll(List<String> names, List<String> keys) {
        return !keys.isEmpty()
                && names.stream().map(Header::key).collect(Collectors.toSet()).containsAll(keys);
    }

    boolean has(String name) {
        return byKey.containsKey(key(name));
    }

    String name(int position) {
        return position >= 0 && position < names.size() && !names.get(position).isEmpty()
                ? names.get(position)
                : "column" + (position + 1);
    }

    /** From 0, or −1 for an optional request that is absent. */
    int position(Request request, int width) {
        String name = String.valueOf(request.name());
        List<Integer> alike = byKey.getOrDefault(key(name), List.of());
        boolean anyExact = alike.stream().anyMatch(p -> names.get(p).equals(name));
        int[] matches = alike.stream()
                .mapToInt(p -> p)
                .filter(p -> !anyExact || names.get(p).equals(name))
                .toArray();
        if (matches.length > 1) {
            throw new DataException(request.flag() + " " + Words.quote(name) + " matches both column "
                    + (matches[0] + 1) + " and column " + (matches[1] + 1) + "; give its number instead");
        }
        if (matches.length == 1 || request.isOptional()) {
            return matches.length == 1 ? matches[0] : -1;
        }
        if (request.number() > 0 && request.number() <= width) {
            return request.number() - 1;
        }
        throw new DataException(request.flag() + " " + Words.quote(name) + " is no column; " + list(width));
    }

    String list(int width) {
        if (names.isEmpty()) {
            return "the file has no header, and its columns are numbered 1 to " + width
                    + " (if it has one, give its line with --header)";
        }
        return "the columns are "
                + Words.list(names.subList(0, Math.min(width, names.size())), MAX_LISTED)
                + (width == 1 ? " (if there should be more, give --delimiter)" : "");
    }
}
