package org.lowess4j.cli.plot;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.font.FontRenderContext;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which text this machine can draw. */
public final class Fonts {
    private Fonts() {}

    /** The usual family, or else the installed one that lacks the fewest characters of the text. {@code lacking} gets those. */
    static String familyFor(String text, Consumer<String> lacking) {
        String family = Font.SANS_SERIF;
        if (!lackedBy(family, text).isEmpty()) {
            String withTicks = text + "0123456789.,:-";
            family = Stream.concat(
                            Stream.of(family),
                            Stream.of(GraphicsEnvironment.getLocalGraphicsEnvironment()
                                    .getAvailableFontFamilyNames()))
                    .min(Comparator.comparingInt(
                            other -> lackedBy(other, withTicks).length()))
                    .orElseThrow();
        }
        if (!lackedBy(family, text).isEmpty()) {
            lacking.accept(lackedBy(family, text));
        }
        return family;
    }

    private static String lackedBy(String family, String text) {
        Font font = new Font(family, Font.PLAIN, 12);
        return text.codePoints()
                .distinct()
                .filter(letter -> !font.canDisplay(letter))
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }

    public static boolean areInstalled() {
        try {
            return new Font(Font.SANS_SERIF, Font.PLAIN, 12)
                            .getStringBounds("x", new FontRenderContext(null, true, true))
                            .getWidth()
                    > 0;
        } catch (RuntimeException | LinkageError | InternalError | AWTError missing) {
            return false;
        }
    }
}
