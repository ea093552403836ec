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
import java.util.regex.Pattern;
import org.lowess4j.cli.commands.ApplyCommand;
import org.lowess4j.cli.commands.BootstrapCommand;
import org.lowess4j.cli.commands.DecomposeCommand;
import org.lowess4j.cli.commands.QuantilesCommand;
import org.lowess4j.cli.commands.SmoothCommand;
import org.lowess4j.cli.commands.Subcommand;
import org.lowess4j.cli.commands.SurfaceCommand;
import org.lowess4j.cli.commands.TuneCommand;
import org.lowess4j.cli.commands.Version;
import org.lowess4j.cli.support.Console;
import org.lowess4j.cli.support.DataException;
import org.lowess4j.cli.support.FlagNames;
import org.lowess4j.cli.support.UsageException;
import org.lowess4j.cli.support.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. It exits with 0 on success, 1 for bad data and 2 for bad usage, and never prints a stack trace. */
@Command(
        name = "lowess",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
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

    private static final Pattern CHOICES = Pattern.compile("expected one of \\[([^]]*)] \\(case-insensitive\\)");

    private final Console console;

    Main(Console console) {
        this.console = console;
    }

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        // A process that fits once gains from vector code only if that fit lasts for seconds.
        System.getProperties().putIfAbsent("lowess4j.warmupAfterMillis", "2500");
        // System.out would swallow the failure that tells of a closed pipe or a full disk.
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        System.exit(new Main(new Console(out, err)).run(args));
    }

    int run(String... args) {
        CommandLine root = withCommandsFor(args)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setOut(new PrintWriter(new OutputStreamWriter(console.out(), StandardCharsets.UTF_8), true))
                .setErr(console.err());
        try {
            ParseResult parsed = root.parseArgs(args);
            if (!CommandLine.printHelpIfRequested(parsed)) {
                UsageException.unless(parsed.hasSubcommand(), "a command is missing, such as smooth");
                ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(console);
            }
            return 0;
        } catch (ParameterException misuse) {
            return explain(misuse);
        } catch (UsageException misuse) {
            console.say(String.valueOf(misuse.getMessage()));
            List<CommandLine> named = root.getParseResult().asCommandLineList();
            return referToHelp(named.get(named.size() - 1));
        } catch (DataException | IllegalArgumentException | IllegalStateException refusal) {
            console.say(FlagNames.messageOf(refusal));
        } catch (RuntimeException failure) {
            console.say("unexpected failure, please report it: " + failure);
        } catch (OutOfMemoryError exhausted) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            console.say("out of memory with a heap of " + megabytes
                    + " MB; give the JVM more, for example JAVA_OPTS=-Xmx" + (megabytes / 256 + 1) + "g");
        }
        return BAD_DATA;
    }

    /**
     * Reading a command's flags takes a new JVM longer than a small fit does, so only the one that was named is set up.
     */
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

    private int explain(ParameterException misuse) {
        String first = misuse instanceof UnmatchedArgumentException unmatched
                        && misuse.getCommandLine().getParent() == null
                ? unmatched.getUnmatched().get(0)
                : "";
        if (first.equals("-") || first.matches("[^-].*\\.\\w+") || new File(first).isFile()) {
            console.say("a command must come before the file; try 'lowess smooth " + Words.printable(first)
                    + "', or 'lowess --help'");
            return BAD_USAGE;
        }
        // The parser lists an enum's constants, and names Java's types.
        console.say(CHOICES.matcher(String.valueOf(misuse.getMessage()))
                .replaceAll(choices -> "expected one of " + choices.group(1).toLowerCase(Locale.ROOT))
                .replaceFirst(" is not an? (int|long)$", " is not a whole number, or is too large")
                .replaceFirst(" is not a double$", " is not a number"));
        UnmatchedArgumentException.printSuggestions(misuse, console.err());
        return referToHelp(misuse.getCommandLine());
    }

    private int referToHelp(CommandLine command) {
        console.err().println("Run '" + command.getCommandSpec().qualifiedName() + " --help' for usage.");
        return BAD_USAGE;
    }
}
