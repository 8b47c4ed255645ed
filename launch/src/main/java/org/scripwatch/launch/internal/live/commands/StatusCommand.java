package org.scripwatch.launch.internal.live.commands;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code status} command, which shows how a running community is doing. */
@Command(
    name = "status",
    description = "Shows a running community's balances, bankers, and the posts that wait.")
public final class StatusCommand extends NodeCommand {
  @Option(names = "--post", paramLabel = "N", description = "Shows just the post with this number.")
  private @Nullable Long post;

  @Override
  public int run(Scenario scenario, Console console) {
    if (post != null) {
      JsonNode found = ask("find", Map.of("post", post), console);
      String line =
          "Post %s by %s: %s"
              .formatted(post, found.path("poster").asText(), PostStatus.describe(found));
      return print(found, List.of(line), console);
    }
    JsonNode status = ask("status", Map.of("json", console.json()), console);
    List<String> lines = new ArrayList<>();
    status.forEach(line -> lines.add(line.asText()));
    return print(status, lines, console);
  }
}
