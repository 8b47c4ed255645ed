package org.scripwatch.norms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.norms.internal.Rules;
import org.scripwatch.norms.internal.message.Remarks;
import org.scripwatch.norms.internal.message.Transcript;
import org.scripwatch.norms.internal.rule.RuleSet;

/** Each recipe breaks just the norms that its page marks. */
class CookbookTest {
  static Stream<Arguments> recipes() throws IOException {
    String page =
        Files.readString(
            Path.of(System.getProperty("scripwatch.root"), "docs/reference/cookbook.md"));
    List<MatchResult> found =
        Pattern.compile("(?s)\\*\\*(.*?)\\.\\*\\*.*?```yaml\n(.*?)```\n```text\n(.*?)```")
            .matcher(page)
            .results()
            .toList();
    assertThat(found).hasSize(page.split("```yaml", -1).length - 1);
    return found.stream()
        .map(recipe -> Arguments.of(recipe.group(1), recipe.group(2), recipe.group(3)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("recipes")
  void aRecipeDoesWhatItShows(String name, String yaml, String trace) {
    RuleSet rules =
        Rules.of(
            Norms.parse("version: 3\n" + (yaml.startsWith("-") ? "norms:\n" : "") + yaml, name));
    List<Message> messages = new ArrayList<>();
    List<Integer> conversations = new ArrayList<>();
    List<String> marked = new ArrayList<>();
    for (String line : trace.lines().toList()) {
      String[] parts = line.strip().split(" +! ");
      String[] words = parts[0].split(" +");
      String[] last = words[words.length - 1].split("=");
      Stream.of(parts)
          .skip(1)
          .flatMap(ids -> Stream.of(ids.split(" ")))
          .forEach(id -> marked.add(messages.size() + " " + id));
      conversations.add(Integer.valueOf(words[1].substring(1)));
      messages.add(
          rules
              .extracts()
              .addTo(
                  new Message(
                      words[5],
                      words[2],
                      List.of(words[4]),
                      Instant.ofEpochSecond(Long.parseLong(words[0])),
                      last[0],
                      last.length > 1 ? Map.of(last[0], last[1]) : Map.of())));
    }
    List<Ruling> rulings = new ArrayList<>();

    rules.check(
        new Transcript(messages, conversations::get, Remarks.NONE, index -> false),
        Long.MAX_VALUE,
        rulings::add);

    assertThat(rulings)
        .filteredOn(
            ruling ->
                ruling.status() == Ruling.Status.VIOLATED
                    || ruling.status() == Ruling.Status.BREACHED)
        .extracting(ruling -> ruling.message() + " " + ruling.norm())
        .isNotEmpty()
        .isEqualTo(marked);
  }
}
