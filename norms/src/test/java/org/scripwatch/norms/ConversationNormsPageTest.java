package org.scripwatch.norms;

import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;

/** The examples in the reference do what it says of them. */
class ConversationNormsPageTest {
  private static final Path PAGE =
      Path.of(System.getProperty("scripwatch.root"), "docs/reference/conversation-norms.md");

  /** For each row of the table, what is found in exactly the traces that break it. */
  private static final Map<String, String> BROKEN =
      Map.ofEntries(
          entry("obligation", "A(?!.?B)"),
          entry("maintenance condition", "A(?!.?[BC])"),
          entry("prohibition", "A.?B"),
          entry("permission", "^[^C]*B"),
          entry("regimentation", "A.*A"));

  static Stream<Arguments> rows() throws IOException {
    List<String> page = Files.readAllLines(PAGE);
    List<String[]> rows =
        page.subList(page.indexOf("## Coming from NPL"), page.size()).stream()
            .filter(line -> line.endsWith("` |"))
            .map(line -> line.substring(2, line.length() - 2).split(" \\| "))
            .toList();
    assertThat(rows).extracting(row -> row[0]).containsExactlyInAnyOrderElementsOf(BROKEN.keySet());
    return rows.stream().map(row -> Arguments.of(row[0], row[2]));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("rows")
  void aTranslationAgreesWithItsOriginalOnEveryShortTrace(String name, String code) {
    String list =
        Pattern.compile("`(.*?)`")
            .matcher(code)
            .results()
            .map(norm -> "{id: n" + norm.start() + ", " + norm.group(1) + "}")
            .collect(joining(", "));
    Norms norms = Norms.parse("{version: 3, norms: [" + list + "]}", name);
    Pattern broken = Pattern.compile(BROKEN.get(name));
    List<String> traces = List.of("");
    for (int length = 1; length <= 5; length++) {
      traces =
          traces.stream()
              .flatMap(start -> Stream.of(start + "A", start + "B", start + "C"))
              .toList();
      for (String trace : traces) {
        assertThat(breaks(norms, trace)).as(trace).isEqualTo(broken.matcher(trace).find());
      }
    }
  }

  /** A message a second, of which B goes the other way. */
  private static boolean breaks(Norms norms, String trace) {
    List<Message> messages = new ArrayList<>();
    for (char act : trace.toCharArray()) {
      Instant time = Instant.ofEpochSecond(messages.size());
      messages.add(
          new Message(
              "" + act,
              act == 'B' ? "b" : "a",
              List.of(act == 'B' ? "a" : "b"),
              time,
              "",
              Map.of()));
    }
    return norms.check(messages, Instant.MAX).stream()
        .map(Ruling::status)
        .anyMatch(Set.of(Ruling.Status.VIOLATED, Ruling.Status.BREACHED)::contains);
  }

  @Test
  void theJavaExampleJudgesByTheOpeningNorm() throws IOException {
    Norms norms = Norms.parse(Files.readString(PAGE).split("```(yaml)?", -1)[1], "norms.yaml");
    Instant noon = Instant.parse("2026-03-16T12:00:00Z");
    Message order =
        new Message("accept-proposal", "cafe", List.of("mill"), noon, "", Map.of("item", "flour"));
    assertThat(norms.check(List.of(order), noon.plusSeconds(30)).get(0).status())
        .isEqualTo(Ruling.Status.PENDING);
    assertThat(norms.check(List.of(order), noon.plusSeconds(31)).get(0).status())
        .isEqualTo(Ruling.Status.BREACHED);
  }
}
