package org.scripwatch.launch.internal.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Ends a membership. */
@Command(
    name = "leave",
    description = "Has a member of a running node leave, and its tokens with it.")
public final class LeaveCommand extends NodeCommand {
  @Option(
      names = "--as",
      required = true,
      paramLabel = "NAME",
      description = "The member who leaves.")
  private String member = "";

  @Override
  public int run(Scenario scenario, Console console) {
    JsonNode answer = ask("leave", Map.of("as", member), console);
    console.println(console.json() ? answer.toString() : inert(member) + " has left.");
    return DONE;
  }
}
