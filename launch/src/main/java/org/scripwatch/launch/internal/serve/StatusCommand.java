package org.scripwatch.launch.internal.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;

/** Shows how a running community is doing. */
@Command(
    name = "status",
    description = "Shows a running community's balances, bankers, and the posts that wait.")
public final class StatusCommand extends NodeCommand {
  @Override
  public int run(Scenario scenario, Console console) {
    JsonNode status = ask("status", Map.of("json", console.json()), console);
    List<String> lines = new ArrayList<>();
    status.forEach(line -> lines.add(line.asText()));
    return print(status, lines, console);
  }
}
