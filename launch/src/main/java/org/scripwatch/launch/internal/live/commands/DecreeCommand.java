package org.scripwatch.launch.internal.live.commands;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The {@code decree} command, which signs a change with the operator's key and waits until the bank
 * has certified it.
 */
@Command(
    name = "decree",
    description =
        "Changes the norms, lifts a suspension, removes a member or a banker, or erases a post.")
public final class DecreeCommand extends NodeCommand {
  @Option(names = "--norms", paramLabel = "FILE", description = "The norms for all later posts.")
  private @Nullable Path norms;

  @Option(
      names = "--lift",
      paramLabel = "MEMBER",
      description = "A suspended member, who may monitor again.")
  private @Nullable String member;

  @Option(
      names = "--expel",
      paramLabel = "MEMBER",
      description = "A member, who leaves and whose key can never join again.")
  private @Nullable String expelled;

  @Option(
      names = "--unseat",
      paramLabel = "BANKER",
      description = "A banker, who loses its seat for good.")
  private @Nullable String banker;

  @Option(
      names = "--erase",
      paramLabel = "POST",
      description = "The number of a settled post, whose text leaves every banker's files.")
  private @Nullable Long post;

  @Override
  public int run(Scenario scenario, Console console) {
    List<Map<String, String>> decrees = new ArrayList<>();
    if (norms != null) {
      decrees.add(
          Map.of("kind", "enact", "subject", Norms.read(norms, console::warn).definition()));
    }
    if (member != null) {
      decrees.add(Map.of("kind", "lift", "subject", member));
    }
    if (expelled != null) {
      decrees.add(Map.of("kind", "expel", "subject", expelled));
    }
    if (banker != null) {
      decrees.add(Map.of("kind", "unseat", "subject", banker));
    }
    if (post != null) {
      decrees.add(Map.of("kind", "erase", "subject", post.toString()));
    }
    if (decrees.size() != 1) {
      throw new BadInputException(
          "give just one of --norms, --lift, --expel, --unseat and --erase");
    }
    JsonNode answer = ask("decree", decrees.get(0), console);
    List<String> bankers = new ArrayList<>();
    answer.path("bankers").forEach(name -> bankers.add(name.asText()));
    String line =
        "The decree is in force. Epoch %s has %s."
            .formatted(answer.path("epoch").asInt(), String.join(", ", bankers));
    List<String> lines = new ArrayList<>(List.of(line));
    for (JsonNode behind : answer.path("behind")) {
      lines.add(
          behind.asText()
              + (post == null
                  ? " does not hold every block yet; keep " + banker + " running until it does."
                  : " may still hold the text, and erases it once it has caught up."));
    }
    return print(answer, lines, console);
  }
}
