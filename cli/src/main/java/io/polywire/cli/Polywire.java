package io.polywire.cli;

import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.cli.session.CommonOptions;
import io.polywire.cli.session.Session;
import io.polywire.cli.terminal.Terminal;
import io.polywire.spi.SettingValues;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The tree of commands, and how their failures are told. */
@Command(
        name = "polywire",
        description = "Lists, calls and watches services, topics and actions, on every transport.",
        subcommands = {
            ListCommand.class,
            Polywire.ServiceCommands.class,
            Polywire.TopicCommands.class,
            Polywire.ActionCommands.class,
            Ping.class,
            Doctor.class,
            Generate.class
        },
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:It worked.",
            "1:It failed: the peer answered with an error, or a goal did not succeed.",
            "2:An argument, a setting or a file is wrong.",
            "3:No peer or no transport was there. Nothing was sent.",
            "4:No answer came. The handler may have run.",
            "130:Ctrl-C."
        },
        footer = {"", "Example:", "  polywire service call /calculator/add '{\"a\":10,\"b\":32}'"})
final class Polywire {
    private static final char UNREADABLE = 0xFFFD;

    @Command(name = "service", description = "Call a service.", subcommands = ServiceCall.class)
    static final class ServiceCommands {}

    @Command(
            name = "topic",
            description = "Watch, measure or publish to a topic.",
            subcommands = {TopicEcho.class, TopicPub.class, TopicHz.class})
    static final class TopicCommands {}

    @Command(name = "action", description = "Send a goal to an action.", subcommands = ActionSend.class)
    static final class ActionCommands {}

    @Mixin
    private CommonOptions options = new CommonOptions();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    private final Terminal terminal;
    private volatile boolean interrupted;

    Polywire(Terminal terminal) {
        this.terminal = terminal;
    }

    CommonOptions options() {
        return options;
    }

    Terminal terminal() {
        return terminal;
    }

    Session openSession() {
        return new Session(options, terminal);
    }

    /** Asks the thread that is in {@link #run} to wind up. */
    void interrupt(Thread running) {
        interrupted = true;
        running.interrupt();
    }

    /** Returns the exit status. */
    int run(String... args) {
        CommandLine line = new CommandLine(this)
                .registerConverter(Duration.class, Polywire::duration)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpAutoWidth(List.of(args).contains("--help"))
                .setOut(terminal.helpOutput());
        line.getCommandSpec().version("polywire " + Polywire.class.getPackage().getImplementationVersion());
        tidyHelp(line);
        boolean json = List.of(args).contains("--json");
        if (Arrays.stream(args).anyMatch(arg -> arg.indexOf(UNREADABLE) >= 0)) {
            return fail(json, invalid("An argument is not text in this locale; set LC_ALL=C.UTF-8"));
        }
        try {
            CommandLine.ParseResult parsed = line.parseArgs(args);
            Integer helped = CommandLine.executeHelpRequest(parsed);
            if (helped != null) {
                return helped;
            }
            List<CommandLine> path = parsed.asCommandLineList();
            CommandLine last = path.get(path.size() - 1);
            if (last.getCommand() instanceof Subcommand command) {
                return command.run(this);
            }
            last.getUsageMessage().lines().forEach(terminal::note);
            return Exit.USAGE;
        } catch (ParameterException e) {
            return fail(json, invalid(explain(e)));
        } catch (InterruptedException e) {
            return Exit.INTERRUPTED;
        } catch (InterfaceException e) {
            return interrupted && e.code() == ErrorCode.CANCELLED ? Exit.INTERRUPTED : fail(json, e);
        } catch (RuntimeException e) {
            fail(json, new InterfaceException(ErrorCode.INTERNAL, e + "; --verbose shows where"));
            if (options.verbose()) {
                LoggerFactory.getLogger(Polywire.class).error("The command failed", e);
            }
            return Exit.BUG;
        }
    }

    private static void tidyHelp(CommandLine line) {
        line.getCommandSpec()
                .usageMessage()
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .longOptionsMaxWidth(26);
        line.getSubcommands().values().forEach(Polywire::tidyHelp);
    }

    private static Duration duration(String text) {
        try {
            return SettingValues.duration(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    private static String explain(ParameterException mistake) {
        List<String> guesses =
                mistake instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        return mistake.getMessage() + (guesses.isEmpty() ? "" : "\n  Did you mean " + guesses.get(0) + "?")
                + "\n  See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    }

    private int fail(boolean json, InterfaceException failure) {
        String message = inOurWords(failure.getMessage());
        if (json) {
            terminal.note(Session.object()
                    .put("error", failure.code().name())
                    .put("delivery", failure.delivery().name())
                    .put("message", message)
                    .toString());
        } else {
            terminal.note("error: " + (failure.delivery() == Delivery.NOT_SENT ? "" : failure.code() + ": ") + message);
        }
        return Exit.of(failure);
    }

    /** The options reach the factory through its builder, which means nothing to the command's user. */
    static String inOurWords(String text) {
        return text.replace(" in the factory's builder", " on the command line")
                .replace("the factory's builder", "the command line");
    }

    static InterfaceException invalid(String message) {
        return new InterfaceException(ErrorCode.INVALID_ARGUMENT, message);
    }
}
