package org.scripwatch.launch.internal.live.commands;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.storage.Copies;
import org.scripwatch.bank.internal.storage.LedgerFolder;
import org.scripwatch.input.BadInputException;
import org.scripwatch.launch.internal.cli.Console;
import org.scripwatch.launch.internal.live.web.FolderView;
import org.scripwatch.launch.internal.live.web.Status;
import org.scripwatch.launch.internal.output.Json;
import org.scripwatch.scrip.internal.settings.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The {@code status} command, which shows how a community is doing, or how it stood when it
 * stopped.
 */
@Command(
    name = "status",
    description = "Shows a community's findings, balances and bankers, whether it runs or not.")
public final class StatusCommand extends NodeCommand {
  @Option(names = "--post", paramLabel = "N", description = "Shows just the post with this number.")
  private @Nullable Long post;

  @Override
  public int run(Scenario scenario, Console console) throws IOException {
    if (post != null) {
      return printPost(post, console);
    }
    JsonNode status;
    try {
      status = ask("status", Map.of("json", console.json()), console);
    } catch (ControlPort.NoNode absent) {
      try (LedgerFolder ledgers = ledgers().orElseThrow(() -> absent)) {
        Status stopped = new Status(new FolderView(ledgers));
        status = Json.tree(console.json() ? stopped.json() : stopped.lines());
      }
    }
    return print(status, status.valueStream().map(JsonNode::asText).toList(), console);
  }

  /** The node knows how a post stands, and a ledger has all of a settled one. */
  private int printPost(long number, Console console) throws IOException {
    ObjectNode found;
    Optional<WholePost> whole;
    try {
      found = (ObjectNode) ask("find", Map.of("post", number), console);
      whole = found.hasNonNull("outcome") ? read(number) : Optional.empty();
    } catch (ControlPort.NoNode absent) {
      whole = read(number);
      found =
          (ObjectNode)
              Json.tree(
                  PostStatus.of(
                      whole
                          .map(WholePost::post)
                          .orElseThrow(
                              () ->
                                  ledgers().isEmpty()
                                      ? absent
                                      : new BadInputException(
                                          folder().toString(),
                                          "no settled post has the number " + number))));
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                "Post %s by %s: %s"
                    .formatted(number, found.path("poster").asText(), PostStatus.describe(found))));
    if (whole.isPresent()) {
      found.setAll((ObjectNode) Json.tree(whole.get().json()));
      lines.addAll(whole.get().lines());
    }
    return print(found, lines, console);
  }

  private Optional<WholePost> read(long number) throws IOException {
    try (LedgerFolder ledgers = ledgers().orElse(null)) {
      return ledgers == null
          ? Optional.empty()
          : ledgers.read(ledger -> WholePost.in(ledger, number));
    }
  }

  private Optional<LedgerFolder> ledgers() {
    return Files.isDirectory(folder()) && !Copies.listIn(folder()).isEmpty()
        ? Optional.of(LedgerFolder.of(folder()))
        : Optional.empty();
  }
}
