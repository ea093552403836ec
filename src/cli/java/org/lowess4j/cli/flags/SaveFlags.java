package org.lowess4j.cli.flags;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lowess4j.Extrapolation;
import org.lowess4j.cli.reports.Saving;
import org.lowess4j.cli.support.UsageException;
import picocli.CommandLine.Option;

/** Whether to keep the curves for the apply command, and how closely. */
public final class SaveFlags {
    private static final String SAVE = "--save";
    private static final String ERROR = "--save-error";

    @Option(
            names = SAVE,
            paramLabel = "FILE",
            description = "Also keep the curve, as a small table for the apply command.")
    private @Nullable Path path;

    @Option(
            names = ERROR,
            paramLabel = "E",
            description = "How far that table may be off, in the units of y. Default: 0.001 standard deviations of y.")
    private @Nullable Double maxError;

    /** Null without the flag. */
    public @Nullable Saving saving(Extrapolation outside) {
        if (path == null) {
            UsageException.unless(maxError == null, ERROR + " needs " + SAVE);
            return null;
        }
        UsageException.unless(
                !path.toString().equals("-"),
                "the results go to standard output, so " + SAVE + " needs the name of a file");
        OutputFlags.checkCsvName(SAVE, path, false);
        if (maxError != null) {
            UsageException.unless(maxError > 0 && Double.isFinite(maxError), ERROR, maxError, "positive and finite");
        }
        return new Saving(path, maxError, outside);
    }
}
