package org.lowess4j.cli.tables;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** The first lines of a text, from which its layout is decided. */
final class Head {
    /** This many, if they fit in the characters. Empty lines and comments do not count. */
    static final int LINES = 200;

    private static final int CHARS = 1 << 18;

    /** A first name may start with the sign too, as %change does. */
    private static final Pattern PERCENT_COMMENT = Pattern.compile("\\s*+%([\\s%]|.*+\\s++%)");

    /** A percent sign if the text starts with such a comment, and else a number sign. */
    final char commentMark;

    private final List<String> lines = new ArrayList<>();
    private final String text;

    /** The lines before the first one count as empty. */
    Head(String start, long first) {
        this.commentMark = PERCENT_COMMENT.matcher(start).lookingAt() ? '%' : '#';
        Iterator<String> all = start.lines().iterator();
        for (int counted = 0, chars = 0; all.hasNext() && counted < LINES && (counted < 2 || chars < CHARS); ) {
            String given = all.next();
            String line = lines.size() + 1 < first ? "" : given;
            lines.add(line);
            if (!line.isBlank() && line.charAt(0) != commentMark) {
                counted++;
                chars += line.length();
            }
        }
        this.text = String.join("\n", lines) + "\n";
    }

    String text() {
        return text;
    }

    /** Of the line with this number from 1. */
    String text(long number) {
        return number <= lines.size() ? lines.get((int) number - 1) : "";
    }
}
