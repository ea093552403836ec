package org.lowess4j.cli.flags;

import org.jspecify.annotations.Nullable;
import org.lowess4j.cli.fits.TargetChoice;
import org.lowess4j.cli.support.UsageException;
import picocli.CommandLine.Option;

/** Where to report the curve, if not at the rows. */
public final class TargetFlags {
    @Option(
            names = "--at",
            paramLabel = "FILE",
            description = "Report at the rows of this file, which has the --x columns.")
    private @Nullable String file;

    @Option(
            names = "--grid",
            paramLabel = "N",
            description = "Report at N evenly spaced values of each predictor, over its range, or over one --period.")
    private @Nullable Integer grid;

    public TargetChoice choice() {
        UsageException.unless(file == null || grid == null, "give only one of --at and --grid");
        UsageException.unlessBetween("--grid", grid == null ? 1 : grid, 1, TargetChoice.MOST_TARGETS);
        return new TargetChoice(file, grid);
    }
}
