package org.scripwatch.launch.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.scripwatch.scrip.internal.settings.Key;
import org.scripwatch.scrip.internal.settings.Scenario;

/**
 * A command, named and described by picocli's {@code @Command}. It gets {@code --help} and {@code
 * --json} from the {@link CommandTree}, and declares what is not a setting with {@code @Option} and
 * {@code @Parameters}. Every command is constructed at every start, so constructors do nothing.
 */
public interface Subcommand {
  /** The exit status when the work is done. */
  int DONE = 0;

  /** The exit status when it failed. */
  int FAILED = 1;

  /** The exit status when the heap was too small, which no verdict shares. */
  int OUT_OF_MEMORY = 3;

  /** The exit status for bad usage or input. */
  int BAD_INPUT = 2;

  /** The settings that it takes. Each becomes a flag; with any, it also takes a scenario file. */
  default Set<Key> keys() {
    return Set.of();
  }

  /** What takes the words after {@code --}, for a command that runs another. */
  default Optional<Consumer<List<String>>> afterDashes() {
    return Optional.empty();
  }

  /**
   * Does the work and returns the exit status, or throws {@link Failure} or {@code
   * BadInputException}.
   *
   * @param scenario the scenario file, if one was named, overridden by the flags
   */
  int run(Scenario scenario, Console console) throws IOException, InterruptedException;
}
