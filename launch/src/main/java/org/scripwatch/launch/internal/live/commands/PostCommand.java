package org.scripwatch.launch.internal.live.commands;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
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

  @Parameters(paramLabel = "TEXT", arity = "0..1", description = "The post, or a message's text.")
  private @Nullable String text;

  @Option(
      names = "--conversation",
      paramLabel = "ID",
      description = "Makes it a message of this conversation.")
  private @Nullable String conversation;

  @Option(names = "--act", paramLabel = "ACT", description = "The message's act, such as propose.")
  private @Nullable String act;

  @Option(
      names = "--to",
      paramLabel = "NAME",
      description = "A receiver of the message; repeat it for several.")
  private List<String> receivers = new ArrayList<>();

  @Option(
      names = "--field",
      paramLabel = "NAME=VALUE",
      description = "A field of the message; repeat it for several.")
  private Map<String, String> fields = new HashMap<>();

  @Option(
      names = "--id",
      paramLabel = "KEY",
      description = "Makes it safe to repeat: a member's posts under one key are one post.")
  private @Nullable String id;

  @Override
  public int run(Scenario scenario, Console console) {
    Map<String, Object> request =
        new HashMap<>(Map.of("as", member(), "text", requireNonNullElse(text, "")));
    if (conversation != null && act != null) {
      request.putAll(
          Map.of("conversation", conversation, "act", act, "to", receivers, "fields", fields));
    } else if (conversation != null || act != null || !receivers.isEmpty() || !fields.isEmpty()) {
      throw new BadInputException("a message needs both --conversation and --act");
    } else if (text == null) {
      throw new BadInputException(
          "give the post's TEXT, or --conversation and --act for a message");
    }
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
