package org.lowess4j.cli.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.lowess4j.internal.support.Indexing;

/**
 * The names of a table's columns, and the rules that match a request to one.
 *
 * @param line where the names stand, or 0 if there are none
 * @param hasRowNames whether the first column has no name because it names the rows, as R writes it
 */
record Header(long line, List<String> names, boolean hasRowNames) {
    static final Header NONE = new Header(0, List.of(), false);

    private static final int MAX_LISTED = 30;

    /** What names are compared by: letter case, stray blanks and a comment's mark do not matter. */
    static String key(String name) {
        return Normalizer.normalize(Cells.trim(name), Normalizer.Form.NFKC)
                .replaceAll("\\s+", " ")
                .replaceFirst("^[#%] ?(?=.)", "")
                .toLowerCase(Locale.ROOT);
    }

    String name(int position) {
        return position >= 0 && position < names.size() && !names.get(position).isEmpty()
                ? names.get(position)
                : "column" + (position + 1);
    }

    /** From 0, or −1 for an optional request that is absent. */
    int position(Request request, String name, int width) {
        int[] exact = Indexing.where(names.size(), p -> names.get(p).equals(name));
        int[] matches = exact.length > 0
                ? exact
                : Indexing.where(names.size(), p -> key(names.get(p)).equals(key(name)));
        if (matches.length > 1) {
            throw new DataException(request.flag() + " " + DataException.quote(name) + " matches both column "
                    + (matches[0] + 1) + " and column " + (matches[1] + 1) + "; give its number instead");
        }
        if (matches.length == 1 || request.optional()) {
            return matches.length == 1 ? matches[0] : -1;
        }
        if (request.number() > 0 && request.number() <= width) {
            return request.number() - 1;
        }
        throw new DataException(request.flag() + " " + DataException.quote(name) + " is no column; " + list(width));
    }

    String list(int width) {
        if (names.isEmpty()) {
            return "the file has no header, and its columns are numbered 1 to " + width
                    + " (if it has one, give its line with --header)";
        }
        return "the columns are "
                + names.stream()
                        .limit(Math.min(width, MAX_LISTED))
                        .map(DataException::quote)
                        .collect(Collectors.joining(", "))
                + (width > MAX_LISTED ? " and " + (width - MAX_LISTED) + " more" : "")
                + (width == 1 ? " (if there should be more, give --delimiter)" : "");
    }
}
