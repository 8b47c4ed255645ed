package org.scripwatch.launch.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands and their flags, as picocli parses them and shows them in help. */
public final class CommandTree {
  /** The name by which Scripwatch is called. */
  public static final String PROGRAM = "scripwatch";

  static final String JSON_FLAG = "--json";
  private static final int HELP_WIDTH = 100;

  private CommandTree() {}

  /** Every command with all of its flags. */
  public static CommandLine whole(List<Subcommand> commands) {
    return build(commands, name -> true);
  }

  /** Enough for these arguments. Flags are slow to declare, so only a named command gets them. */
  static CommandLine forArguments(List<Subcommand> commands, List<String> arguments) {
    return build(commands, arguments::contains);
  }

  static String nameOf(Subcommand command) {
    return command.getClass().getAnnotation(Command.class).name();
  }

  private static CommandLine build(List<Subcommand> commands, Predicate<String> named) {
    CommandSpec root = CommandSpec.create().name(PROGRAM);
    root.usageMessage()
        .description("Agents police each other's posts, paid in scrip.")
        .synopsisSubcommandLabel("COMMAND")
        .footer("%nExit status: 0 done, 1 failed, 2 bad usage or input, 3 out of memory.");
    CommandLine parser = new CommandLine(withHelpAndVersion(root));
    for (Subcommand command : commands) {
      Command about = command.getClass().getAnnotation(Command.class);
      boolean needed = named.test(about.name()) || Arrays.stream(about.aliases()).anyMatch(named);
      parser.addSubcommand(new CommandLine(needed ? withFlags(command) : listed(about)));
    }
    // An argument that starts with @ is a name like any other, not a file of arguments.
    return parser.setExpandAtFiles(false).setUsageHelpWidth(HELP_WIDTH);
  }

  private static CommandSpec listed(Command about) {
    CommandSpec spec = CommandSpec.create().name(about.name()).aliases(about.aliases());
    spec.usageMessage().description(about.description());
    return spec;
  }

  private static CommandSpec withFlags(Subcommand command) {
    CommandSpec spec = CommandSpec.forAnnotatedObject(command);
    ScenarioFlags.declare(command.keys(), spec);
    spec.addOption(OptionSpec.builder(JSON_FLAG).description("Prints one JSON object.").build());
    spec.usageMessage().abbreviateSynopsis(true).sortOptions(false).longOptionsMaxWidth(28);
    return withHelpAndVersion(spec);
  }

  private static CommandSpec withHelpAndVersion(CommandSpec command) {
    return command
        .addOption(
            OptionSpec.builder("-h", "--help").usageHelp(true).description("Shows this.").build())
        .addOption(
            OptionSpec.builder("--version")
                .versionHelp(true)
                .description("Shows the version.")
                .build());
  }
}
