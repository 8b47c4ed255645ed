package org.scripwatch.launch.internal.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Subcommand;
import picocli.CommandLine.Option;

/** A command that talks to a running node. */
public abstract class NodeCommand implements Subcommand {
  @Option(
      names = "--dir",
      required = true,
      paramLabel = "DIR",
      description = "The folder that the node runs from.")
  private Path folder = Path.of("");

  /** The folder that the node runs from. */
  protected final Path folder() {
    return folder;
  }

  /** Waits for the node's answer, and shows each thing that it says meanwhile once. */
  protected final JsonNode ask(String kind, Map<String, ?> request, Console console) {
    Set<String> said = new HashSet<>();
    return ControlPort.ask(
        folder,
        kind,
        request,
        progress -> {
          if (said.add(progress)) {
            console.err().println(inert(progress));
          }
        });
  }

  /** Another's text, so that it cannot steer the terminal. */
  protected static String inert(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
