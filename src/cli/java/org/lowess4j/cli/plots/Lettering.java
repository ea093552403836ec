package org.lowess4j.cli.plots;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import org.lowess4j.cli.support.Words;

/** The kinds of text in a picture. */
enum Lettering {
    HEADING(Font.BOLD, 20, 100),
    TITLE(Font.BOLD, 17, 75),
    AXIS(Font.PLAIN, 15, 55),
    TICK(Font.PLAIN, 13, 30),
    LEGEND(Font.PLAIN, 13, 24);

    // The share of a text's width that lies left of its place.
    static final double LEFT = 0;
    static final double CENTER = 0.5;
    static final double RIGHT = 1;

    private final int style;
    private final int size;
    private final int longest;

    Lettering(int style, int size, int longest) {
        this.style = style;
        this.size = size;
        this.longest = longest;
    }

    /** In pixels. */
    int width(String text) {
        return (int) Math.ceil(font().getStringBounds(shortened(text), new FontRenderContext(null, true, true))
                .getWidth());
    }

    /** y is the middle of its digits. */
    void draw(Graphics2D canvas, String text, double x, double y, double alignment) {
        if (!text.isEmpty()) {
            canvas.setColor(Color.BLACK);
            canvas.setFont(font());
            canvas.drawString(shortened(text), (float) (x - alignment * width(text)), (float) (y + 0.36 * size));
        }
    }

    private Font font() {
        return new Font(Font.SANS_SERIF, style, size);
    }

    /** A long one loses its middle, since names often differ only at their ends. */
    private String shortened(String text) {
        int[] letters = Words.printable(text).codePoints().toArray();
        int tail = longest / 3;
        return letters.length <= longest
                ? new String(letters, 0, letters.length)
                : new String(letters, 0, longest - tail - 1) + "\u2026"
                        + new String(letters, letters.length - tail, tail);
    }
}
