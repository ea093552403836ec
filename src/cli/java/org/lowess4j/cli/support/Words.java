package org.lowess4j.cli.support;

import java.text.Normalizer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parts of messages. */
public final class Words {
    private static final int LONGEST_QUOTE = 60;
    private static final int MOST_NAMED = 10;

    private Words() {}

    /** A user's text for a message: quoted, short, and unable to steer a terminal. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + printable(shown) + '"';
    }

    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }

    /** One spelling for texts that look the same, since some systems store an accent apart from its letter. */
    public static String canonical(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** Such as "1 row" and "2 rows". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Quotes the first so many, and counts the rest. */
    public static String list(List<String> all, int most) {
        return all.stream().limit(most).map(Words::quote).collect(Collectors.joining(", "))
                + (all.size() > most ? " and " + (all.size() - most) + " more" : "");
    }

    /** Such as: groups "a", "b". */
    public static String someOf(String noun, List<String> all) {
        return noun + (all.size() == 1 ? " " : "s ") + list(all, MOST_NAMED - 1);
    }

    /** The first so many lines, and one that counts the rest. */
    public static List<String> atMost(int count, List<String> lines, String what) {
        return lines.size() <= count
                ? lines
                : Stream.concat(
                                lines.stream().limit(count),
                                Stream.of("and " + (lines.size() - count) + " more " + what))
                        .toList();
    }
}
