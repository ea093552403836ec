package org.lowess4j.cli.plot;

import java.awt.Font;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.lowess4j.cli.table.DataException;

/** The fonts of a picture, and every text that is set in each. */
final class Lettering {
    enum Use {
        HEADING(Font.BOLD, 20, 100),
        TITLE(Font.BOLD, 17, 75),
        AXIS(Font.PLAIN, 15, 55),
        TICK(Font.PLAIN, 13, 30),
        LEGEND(Font.PLAIN, 13, 24);
        private final int style, size, longest;

        Use(int style, int size, int longest) {
            this.style = style;
            this.size = size;
            this.longest = longest;
        }
    }

    record Text(String content, Use use) {}

    private final String family;
    private final Set<Text> texts = new LinkedHashSet<>();

    Lettering(String family) {
        this.family = family;
    }

    Font font(Use use) {
        return new Font(family, use.style, use.size);
    }

    /** Notes a text, and returns what to draw. A long one loses its middle, since names often differ only at their ends. */
    String set(String text, Use use) {
        int[] letters = DataException.printable(text).codePoints().toArray();
        int tail = use.longest / 3;
        String shown = letters.length <= use.longest
                ? new String(letters, 0, letters.length)
                : new String(letters, 0, use.longest - tail - 1) + "\u2026"
                        + new String(letters, letters.length - tail, tail);
        // XChart fails on empty text.
        shown = shown.isEmpty() ? " " : shown;
        texts.add(new Text(shown, use));
        return shown;
    }

    /** In the order of their first use. */
    List<Text> texts() {
        return List.copyOf(texts);
    }
}
