package org.lowess4j.cli.plots;

import java.awt.AWTError;
import java.awt.Font;
import java.util.stream.Collectors;

/** Which text this machine can draw. Java's sans serif draws on all installed fonts. */
public final class Fonts {
    private Fonts() {}

    public static boolean areInstalled() {
        try {
            return Lettering.TICK.width("x") > 0;
        } catch (RuntimeException | LinkageError | InternalError | AWTError missing) {
            return false;
        }
    }

    /** The characters of the text that no font has. */
    static String lacking(String text) {
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 1);
        return text.codePoints()
                .distinct()
                .filter(letter -> !font.canDisplay(letter))
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }
}
