package org.scripwatch.launch.internal.batch.input.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.Norms;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.rule.RuleSet;
import org.scripwatch.scrip.internal.settings.Scenario;

/** Writes logs into a folder and reads them, for a norm that reads the field {@code price}. */
final class Logs {
  private static final RuleSet RULES =
      Rules.of(
          Norms.parse(
              "{version: 2, norms: [{id: n, forbid: {earlier: {act: Bid, same: price}}}]}",
              "norms"));

  final List<String> warnings = new ArrayList<>();
  private final Path folder;

  Logs(Path folder) {
    this.folder = folder;
  }

  /** Takes settings as {@code time-zone=UTC}. */
  EventLog read(Path file, String... settings) {
    Map<String, String> given = new HashMap<>(Map.of("messages", file.toString()));
    Stream.of(settings)
        .map(setting -> setting.split("="))
        .forEach(pair -> given.put(pair[0], pair[1]));
    return LogReader.read(Scenario.of(given), RULES, warnings::add);
  }

  EventLog read(String name, String content, String... settings) throws IOException {
    return read(Files.writeString(folder.resolve(name), content), settings);
  }

  /** The messages, in the file's order. */
  List<Message> messages(String name, String content, String... settings) throws IOException {
    EventLog log = read(name, content, settings);
    return log.messages(IntStream.rangeClosed(1, log.size()).toArray());
  }
}
