package org.lowess4j.cli;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.lowess4j.Lowess;
import org.lowess4j.cli.table.DataException;
import org.lowess4j.internal.backend.Backends;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. It exits with 0 on success, 1 for bad data and 2 for bad usage, and never prints a stack trace. */
@Command(
        name = "lowess",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        description = "Exact robust LOWESS for tables. Results go to standard output as CSV.",
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExamples:%n",
        footer = {
            "  lowess smooth examples/co2.csv --x date --y co2 --span 0.1 --plot co2.png",
            "  lowess smooth examples/mcycle.csv --span auto --grid 100 --interval 0.95",
            "  lowess quantiles examples/engel.csv --q 0.1,0.5,0.9 --plot engel.svg",
            "  lowess decompose examples/co2.csv --x date --y co2 --plot seasons.png",
            "%nRun 'lowess help COMMAND' for a command's options."
        })
public final class Main {
    private static final int BAD_DATA = 1;
    private static final int BAD_USAGE = 2;

    /** In the order of the help. */
    private static final List<Class<?>> COMMANDS = List.of(
            SmoothCommand.class,
            ApplyCommand.class,
            BootstrapCommand.class,
            QuantilesCommand.class,
            SurfaceCommand.class,
            TuneCommand.class,
            DecomposeCommand.class,
            CommandLine.HelpCommand.class);

    private final OutputStream out;
    private final PrintWriter err;

    Main(OutputStream out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        // A process that fits once gains from vector code only if that fit lasts for seconds.
        System.getProperties().putIfAbsent(Backends.PATIENCE_PROPERTY, "2500");
        // System.out would swallow the failure that tells of a closed pipe or a full disk.
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        System.exit(new Main(out, new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true))
                .run(args));
    }

    OutputStream out() {
        return out;
    }

    PrintWriter err() {
        return err;
    }

    int run(String... args) {
        try {
            return withCommandsFor(args)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false)
                    .setUsageHelpWidth(100)
                    .setOut(new PrintWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), true))
                    .setErr(err)
                    .setParameterExceptionHandler((failure, arguments) -> misuse(failure))
                    .setExecutionExceptionHandler((failure, command, parsed) -> fail(failure, command))
                    .execute(args);
        } catch (OutOfMemoryError exhausted) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            err.println("lowess: out of memory with a heap of " + megabytes
                    + " MB; give the JVM more, for example JAVA_OPTS=-Xmx" + (megabytes / 256 + 1) + "g");
            return BAD_DATA;
        }
    }

    /** Reading a command's flags takes a new JVM longer than a small fit does, so only the one that was named is set up. */
    private CommandLine withCommandsFor(String[] args) {
        CommandLine root = new CommandLine(this);
        List<Class<?>> needed = COMMANDS;
        for (Class<?> command : COMMANDS.subList(0, COMMANDS.size() - 1)) {
            if (args.length > 0
                    && command.getSimpleName().toLowerCase(Locale.ROOT).equals(args[0] + "command")) {
                needed = List.of(command);
            }
        }
        for (Class<?> command : needed) {
            root.addSubcommand(command);
        }
        return root;
    }

    private int misuse(ParameterException failure) {
        String first = failure instanceof UnmatchedArgumentException unmatched
                        && failure.getCommandLine().getParent() == null
                ? unmatched.getUnmatched().get(0)
                : "";
        if (first.equals("-") || first.matches("[^-].*\\.\\w+") || new File(first).isFile()) {
            err.println("lowess: a command must come before the file; try 'lowess smooth "
                    + DataException.printable(first) + "', or 'lowess --help'");
            return BAD_USAGE;
        }
        err.println("lowess: " + FlagNames.inPlaceOfTypes(failure.getMessage()));
        UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("Run '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help' for usage.");
        return BAD_USAGE;
    }

    private int fail(Exception failure, CommandLine command) {
        if (failure instanceof UsageException) {
            return misuse(new ParameterException(command, failure.getMessage()));
        }
        boolean expected = failure instanceof DataException
                || failure instanceof IllegalArgumentException
                || failure instanceof IllegalStateException;
        err.println(
                "lowess: " + (expected ? failure.getMessage() : "unexpected failure, please report it: " + failure));
        return BAD_DATA;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "lowess4j "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(unpackaged)"),
                "back end: " + Lowess.backend(),
                "Java " + Runtime.version()
            };
        }
    }
}
