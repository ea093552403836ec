package org.lowess4j.cli.reports;

import java.nio.file.Path;
import org.lowess4j.cli.plots.Fonts;
import org.lowess4j.cli.plots.Look;
import org.lowess4j.cli.plots.Palette;

/**
 * The picture that the user wants.
 *
 * @param inPanels whether each y, or each value of the first --by column, gets a panel of its own
 */
public record Plot(Path path, boolean isSvg, Look look, boolean inPanels) {
    public static final int MOST_PANELS = 36;

    /** How many y it has room for, if each has so many groups. */
    public int mostSeries(int groups) {
        return inPanels ? MOST_PANELS : Math.max(1, Palette.DISTINCT_COLORS / groups);
    }

    /** Without java.desktop, not even the class that asks for fonts can be loaded. */
    static boolean isPossible() {
        return ModuleLayer.boot().findModule("java.desktop").isPresent() && Fonts.areInstalled();
    }
}
