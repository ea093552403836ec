package org.lowess4j.cli.plot;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.font.FontRenderContext;

/** Whether this machine can draw text. */
public final class Fonts {
    private Fonts() {}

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
