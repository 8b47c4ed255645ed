package org.scripwatch.launch.internal.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.bank.internal.storage.LedgerException;
import org.scripwatch.input.BadInputException;
import org.scripwatch.input.internal.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command, and turns each kind of ending into a message and an exit status. */
public final class CommandRunner {
  private final List<Subcommand> commands;
  private final OutputStream out;
  private final PrintStream err;

  /** Offers the commands in this order. */
  public CommandRunner(List<Subcommand> commands, OutputStream out, PrintStream err) {
    this.commands = List.copyOf(commands);
    this.out = out;
    this.err = err;
  }

  /** Runs the command that the arguments name, and returns the exit status. */
  public int run(String... arguments) {
    try {
      List<String> own = withoutInnerCommand(List.of(arguments));
      return dispatch(
          CommandTree.forArguments(commands, own).parseArgs(own.toArray(String[]::new)));
    } catch (Console.ClosedPipe e) {
      return Subcommand.DONE;
    } catch (ParameterException e) {
      String command = e.getCommandLine().getCommandSpec().qualifiedName();
      return end(Subcommand.BAD_INPUT, explain(e) + "\nSee '" + command + " --help'.");
    } catch (BadInputException e) {
      return end(Subcommand.BAD_INPUT, String.valueOf(e.getMessage()));
    } catch (Failure | CommunityException | LedgerException e) {
      return ranOutOfMemory(e)
          ? outOfMemory()
          : end(Subcommand.FAILED, String.valueOf(e.getMessage()));
    } catch (IOException | UncheckedIOException e) {
      return end(Subcommand.FAILED, "cannot read or write a file (" + e + ")");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return end(Subcommand.FAILED, "interrupted");
    } catch (RuntimeException | Error e) {
      if (ranOutOfMemory(e)) {
        return outOfMemory();
      }
      e.printStackTrace(err);
      return end(Subcommand.FAILED, "this is a bug; please report it with the lines above");
    }
  }

  /** Gives the words after {@code --} to a command that runs them, and returns the rest. */
  private List<String> withoutInnerCommand(List<String> arguments) {
    int dashes = arguments.indexOf("--");
    Optional<Consumer<List<String>>> taker =
        commands.stream()
            .filter(command -> dashes > 0 && CommandTree.nameOf(command).equals(arguments.get(0)))
            .findFirst()
            .flatMap(Subcommand::afterDashes);
    taker.ifPresent(inner -> inner.accept(arguments.subList(dashes + 1, arguments.size())));
    return taker.isPresent() ? arguments.subList(0, dashes) : arguments;
  }

  private int dispatch(ParseResult root) throws IOException, InterruptedException {
    ParseResult given = root.hasSubcommand() ? root.subcommand() : root;
    Console console = new Console(out, err, given.hasMatchedOption(CommandTree.JSON_FLAG));
    try {
      if (root.isVersionHelpRequested() || given.isVersionHelpRequested()) {
        String version = CommandRunner.class.getPackage().getImplementationVersion();
        console.println(
            CommandTree.PROGRAM + " " + Objects.requireNonNullElse(version, "(not packaged)"));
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

  /** The error may have struck another thread, and come here wrapped. */
  private static boolean ranOutOfMemory(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .limit(20)
        .anyMatch(OutOfMemoryError.class::isInstance);
  }

  private int outOfMemory() {
    return end(Subcommand.OUT_OF_MEMORY, "out of memory; allow more, as with JAVA_OPTS=-Xmx4g");
  }

  private int end(int status, String message) {
    err.println(CommandTree.PROGRAM + ": " + message);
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
    if (command.userObject() instanceof Subcommand own
        && own.afterDashes().isPresent()
        && !word.startsWith("--")) {
      return "unexpected argument '" + word + "'; put -- before the command that is to be run";
    } else if (word.startsWith("-")) {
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
}
