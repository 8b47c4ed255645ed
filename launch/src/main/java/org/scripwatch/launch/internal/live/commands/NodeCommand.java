package org.scripwatch.launch.internal.live.commands;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.cli.Subcommand;
import picocli.CommandLine.Option;

/** A command that conversationRows to a running node. */
abstract class NodeCommand implements Subcommand {
  @Option(
      names = "--dir",
      required = true,
      paramLabel = "DIR",
      description = "The folder that the node runs from.")
  private Path folder = Path.of("");

  /** The folder that the node runs from. */
  final Path folder() {
    return folder;
  }

  /** Waits for the node's answer, and shows each thing that it says meanwhile once. */
  final JsonNode ask(String kind, Map<String, ?> request, Console console) {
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

  /** Prints the node's answer as it is, or for a person as these lines. */
  static int print(JsonNode answer, List<String> lines, Console console) {
    if (console.json()) {
      console.printJson(answer);
    } else {
      lines.forEach(line -> console.println(inert(line)));
    }
    return DONE;
  }

  /** Makes another person's text safe to print, so that it cannot control the terminal. */
  private static String inert(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
