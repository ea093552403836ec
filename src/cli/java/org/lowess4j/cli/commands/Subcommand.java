package org.lowess4j.cli.commands;

import org.lowess4j.cli.support.Console;
import picocli.CommandLine.Command;

/** A command. Its fields are its flags. */
@Command(
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n")
public abstract class Subcommand {
    /** Checks the flags, reads, fits and writes. */
    public abstract void run(Console console);
}
