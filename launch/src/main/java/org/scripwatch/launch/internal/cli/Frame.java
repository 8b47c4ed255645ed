package org.scripwatch.launch.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** What all commands share: parsing, help, and how each kind of ending looks. */
public final class Frame {
  private static final String NAME = "scripwatch";
  private static final int HELP_WIDTH = 100;

  private final CommandLine parser;
  private final OutputStream out;
  private final PrintStream err;

  /** Offers the commands in this order. */
  public Frame(List<Subcommand> commands, OutputStream out, PrintStream err) {
    this.out = out;
    this.err = err;
    CommandSpec root = CommandSpec.create().name(NAME);
    root.usageMessage()
        .description("Agents police each other's posts, paid in scrip.")
        .synopsisSubcommandLabel("COMMAND")
        .footer("%nExit status: 0 done, 1 failed, 2 bad usage or input.");
    parser = new CommandLine(addCommonFlags(root));
    for (Subcommand command : commands) {
      CommandSpec spec = CommandSpec.forAnnotatedObject(command);
      ScenarioFlags.declare(command.keys(), spec);
      spec.addOption(OptionSpec.builder("--json").description("Prints one JSON object.").build());
      spec.usageMessage().abbreviateSynopsis(true).sortOptions(false).longOptionsMaxWidth(28);
      parser.addSubcommand(new CommandLine(addCommonFlags(spec)));
    }
    // An argument that starts with @ is a name like any other, not a file of arguments.
    parser.setExpandAtFiles(false).setUsageHelpWidth(HELP_WIDTH);
  }

  /** Runs the command that the arguments name, and returns the exit status. */
  public int run(String... arguments) {
    try {
      return dispatch(parser.parseArgs(arguments));
    } catch (Console.ClosedPipe e) {
      return Subcommand.DONE;
    } catch (ParameterException e) {
      String command = e.getCommandLine().getCommandSpec().qualifiedName();
      return end(Subcommand.BAD_INPUT, explain(e) + "\nSee '" + command + " --help'.");
    } catch (BadInputException e) {
      return end(Subcommand.BAD_INPUT, String.valueOf(e.getMessage()));
    } catch (Failure e) {
      return end(Subcommand.FAILED, String.valueOf(e.getMessage()));
    } catch (IOException | UncheckedIOException e) {
      return end(Subcommand.FAILED, "cannot read or write a file (" + e + ")");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return end(Subcommand.FAILED, "interrupted");
    } catch (OutOfMemoryError e) {
      return end(Subcommand.FAILED, "out of memory; allow more, as with JAVA_OPTS=-Xmx4g");
    } catch (RuntimeException | Error e) {
      e.printStackTrace(err);
      return end(Subcommand.FAILED, "this is a bug; please report it with the lines above");
    }
  }

  private int dispatch(ParseResult root) throws IOException, InterruptedException {
    ParseResult given = root.hasSubcommand() ? root.subcommand() : root;
    Console console = new Console(out, err, given.hasMatchedOption("--json"));
    try {
      if (root.isVersionHelpRequested() || given.isVersionHelpRequested()) {
        String version = Frame.class.getPackage().getImplementationVersion();
        console.println(NAME + " " + Objects.requireNonNullElse(version, "(not packaged)"));
      } else if (root.isUsageHelpRequested() || given.isUsageHelpRequested()) {
        console.println(help(given));
      } else if (given.commandSpec().userObject() instanceof Subcommand command) {
        return command.run(ScenarioFlags.read(command.keys(), given, console::warn), console);
      } else {
        err.println(help(root));
        return Subcommand.BAD_INPUT;
      }
      return Subcommand.DONE;
    } finally {
      console.finish();
    }
  }

  private int end(int status, String message) {
    err.println(NAME + ": " + message);
    return status;
  }

  private static String help(ParseResult given) {
    CommandLine command = given.commandSpec().commandLine();
    return command.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing();
  }

  private static String explain(ParameterException mistake) {
    if (!(mistake instanceof UnmatchedArgumentException unmatched)) {
      return String.valueOf(mistake.getMessage());
    }
    CommandSpec command = mistake.getCommandLine().getCommandSpec();
    String word = unmatched.getUnmatched().get(0);
    if (word.startsWith("-")) {
      return unknown("flag", word.split("=", 2)[0], command.optionsMap().keySet());
    }
    return command.subcommands().isEmpty()
        ? "unexpected argument '" + word + "'"
        : unknown("command", word, command.subcommands().keySet());
  }

  private static String unknown(String kind, String word, Collection<String> known) {
    String guess =
        Spelling.nearest(word, known)
            .or(() -> known.stream().filter(name -> name.startsWith(word)).findFirst())
            .map(name -> "; did you mean '" + name + "'?")
            .orElse("");
    return "unknown " + kind + " '" + word + "'" + guess;
  }

  private static CommandSpec addCommonFlags(CommandSpec command) {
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
