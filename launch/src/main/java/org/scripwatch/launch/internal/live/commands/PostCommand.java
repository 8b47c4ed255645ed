package org.scripwatch.launch.internal.live.commands;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code post} command, which submits a post to a live community. */
@Command(
    name = "post",
    description = "Posts as a member of a running node, and waits for the outcome.")
public final class PostCommand extends MemberCommand {

  @Parameters(paramLabel = "TEXT", description = "The post.")
  private String text = "";

  @Option(
      names = "--id",
      paramLabel = "KEY",
      description = "Makes it safe to repeat: a member's posts under one key are one post.")
  private @Nullable String id;

  @Override
  public int run(Scenario scenario, Console console) {
    Map<String, String> request = new HashMap<>(Map.of("as", member(), "text", text));
    if (id != null) {
      if (id.isBlank()) {
        throw new BadInputException("--id", "the key is empty");
      }
      request.put("id", id);
    }
    JsonNode decided = ask("post", request, console);
    return print(
        decided,
        List.of(PostStatus.describe(decided) + "; it is post " + decided.path("post").asLong()),
        console);
  }
}
