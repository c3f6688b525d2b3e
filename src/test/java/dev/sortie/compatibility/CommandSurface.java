package dev.sortie.compatibility;

import java.util.Locale;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The commands, with their flags, arguments, choices and environment variables. */
final class CommandSurface {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{env:(\\w+)");

    private CommandSurface() {}

    static Surface of(CommandLine root) {
        Surface surface = new Surface();
        list(surface, root.getCommandName(), root);
        // The variables show only in the raw defaults, and the names of the help flags only when filled in.
        list(surface, root.getCommandName(), root.setInterpolateVariables(false));
        return surface;
    }

    private static void list(Surface surface, String name, CommandLine command) {
        surface.offer(name, "exists");
        for (OptionSpec option : command.getCommandSpec().options()) {
            for (String flag : option.names()) {
                if (flag.startsWith("-")) {
                    listArgument(surface, name + " " + flag, option);
                }
            }
            if (option.required()) {
                surface.require(name, "exists", option.longestName());
            }
        }
        for (PositionalParamSpec argument : command.getCommandSpec().positionalParameters()) {
            String position = "argument " + argument.index().min();
            listArgument(surface, name + " " + position, argument);
            if (argument.required()) {
                surface.require(name, "exists", position);
            }
        }
        command.getSubcommands().forEach((word, subcommand) -> list(surface, name + " " + word, subcommand));
    }

    private static void listArgument(Surface surface, String subject, ArgSpec argument) {
        if (argument.isOption() && argument.arity().min() == 0) {
            surface.offer(subject, "may stand alone");
        }
        if (argument.arity().max() > 0) {
            surface.offer(subject, "takes a value");
        }
        if (argument.isMultiValue()) {
            surface.offer(subject, "may be repeated");
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates()
                    .forEach(choice -> surface.offer(subject, "may be " + choice.toLowerCase(Locale.ROOT)));
        }
        VARIABLE.matcher(String.valueOf(argument.defaultValue()))
                .results()
                .forEach(variable -> surface.offer(subject, "is also read from " + variable.group(1)));
    }
}
