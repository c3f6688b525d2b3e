package dev.sortie.cli;

import dev.sortie.model.InvalidInput;
import dev.sortie.solver.search.WarmUp;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The program's entry. Only the commands that run the service start Quarkus, so the others begin at once. */
@QuarkusMain
@Command(
        name = "sortie",
        description = "Real-time dispatch for disaster relief and courier fleets.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            DemoCommand.class,
            SolveCommand.class,
            SimulateCommand.class,
            KeyCommand.class,
            ServeCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Main {
    private static final int FAILURE = 1;
    private static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String... args) {
        if (args.length > 0 && args[0].equals("solve")) {
            WarmUp.begin();
        }
        System.exit(commandLine().execute(args));
    }

    /** The whole command, ready to execute: it answers 2 for bad input and 1 for any other failure. */
    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Main::explainUsage)
                .setExecutionExceptionHandler(Main::explainFailure);
    }

    private static int explainUsage(ParameterException mistake, String[] args) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        if (args.length == 0) {
            command.usage(err);
            return BAD_INPUT;
        }
        err.println("sortie: " + mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int explainFailure(Exception failure, CommandLine command, ParseResult parsed) {
        PrintWriter err = command.getErr();
        if (failure instanceof InvalidInput) {
            err.println("sortie: " + failure.getMessage());
            return BAD_INPUT;
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            err.println("sortie: " + failure.getMessage());
        } else {
            failure.printStackTrace(err);
        }
        return FAILURE;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"sortie " + (version == null ? "(unpackaged)" : version)};
        }
    }
}
