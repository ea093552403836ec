package org.lowess4j.cli.plots;

import java.awt.Color;
import org.jspecify.annotations.Nullable;

/** A series' color, and its label if it shares its figure with others. */
public record Ink(Color color, @Nullable String label) {
    public static String shown(String label) {
        return label.isEmpty() ? "(empty)" : label;
    }

    public boolean isAlone() {
        return label == null;
    }

    /** For the legend. */
    public String name(String whenAlone) {
        return label == null ? whenAlone : shown(label);
    }
}
