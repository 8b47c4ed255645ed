package org.scripwatch.launch.internal.batch.results;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.options.ColorScheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.launch.Ran;
import org.scripwatch.launch.internal.output.page.Chromium;

/** The report of a real run on messages, in a browser. */
class ConversationReportBrowserIT {
  /** The captions that reach out of their diagrams. */
  private static final String STRAY_LABELS =
      """
      [...document.querySelectorAll('.lanes text')].filter(label => {
        const box = label.getBoundingClientRect(), room = label.closest('.lanes').getBoundingClientRect();
        return box.left < room.left || box.right > room.right;
      }).map(label => label.textContent)""";

  private static List<String> rows(Chromium.Visit visit, String mark) {
    return visit.page().locator(".step." + mark).all().stream()
        .map(step -> step.getAttribute("id").substring(5))
        .toList();
  }

  @TempDir Path folder;

  private static Chromium.Visit open(Ran ran, int width, ColorScheme scheme) {
    Chromium.Visit visit = Chromium.open(ran.out().resolve("report.html").toUri(), width, scheme);
    visit
        .page()
        .evaluate(
            "document.querySelectorAll('#conversations details').forEach(it => it.open = true)");
    return visit;
  }

  @Test
  void theExampleShowsWhatTheBankRecorded() throws IOException {
    Ran ran =
        Ran.in(
            Ran.ROOT.resolve("examples/market-log"),
            "--messages @log.csv --norms @norms.yaml --on-violation flag");
    try (var visit = open(ran, 1000, ColorScheme.LIGHT)) {
      var page = visit.page();
      visit.screenshot("conversations-wide");
      assertThat(page.locator("#norms tr:has-text('answer-calls') td").allTextContents())
          .containsExactly("answer-calls", "9", "", "1", "7", "0", "1");
      assertThat(rows(visit, "breached")).containsExactly("6", "14");
      assertThat(rows(visit, "late")).containsExactly("8", "17");
      assertThat(rows(visit, "violated")).containsExactly("9", "15", "19");
      assertThat(rows(visit, "witness")).containsExactly("14");
      assertThat(page.locator("#post-15 .prover").textContent())
          .isEqualTo(ran.outcomes().get(14).get("monitor").asText());
      assertThat(page.locator(".deadline").first().boundingBox().y)
          .isBetween(
              page.locator(".step.breached").first().boundingBox().y,
              page.locator(".late").first().boundingBox().y);
      assertThat(
              page.locator(".deadline .lanes")
                  .first()
                  .evaluate("it => getComputedStyle(it).borderTopColor"))
          .isEqualTo("rgb(176, 50, 63)");
      assertThat(page.evaluate(STRAY_LABELS)).isEqualTo(List.of());
      assertThat(visit.requests()).hasSize(1);
      assertThat(visit.problems()).isEmpty();
    }
  }

  @Test
  void hostileTextStaysTextOnAPhoneInTheDark() throws IOException {
    String markup = "</title></svg><script>document.title='ran'</script><img src=x>{{row}}&amp;";
    String name = "<i>\"n\"</i>";
    String wide = "W".repeat(200);
    Files.writeString(
        folder.resolve("norms.yaml"),
        """
        version: 2
        norms:
          - {id: <u>rude</u>, description: <u>no</u>, forbid: {terms: [script]}}
          - {id: answer, when: {message: {act: <u>ask}}, expect: {act: <u>ask, from: receiver, same: <u>, within: 1s}}
        """);
    ObjectMapper json = new ObjectMapper();
    List<String> rows = new ArrayList<>();
    for (List<String> row :
        List.of(
            List.of("<u>ask", name, wide, ""),
            List.of(markup, wide, name, markup),
            List.of("广".repeat(99), name, wide, ""),
            List.of(wide, name, wide, ""))) {
      rows.add(
          json.writeValueAsString(
              Map.of(
                  "case",
                  "<u>c",
                  "time",
                  1769869800 + rows.size(),
                  "act",
                  row.get(0),
                  "from",
                  row.get(1),
                  "to",
                  List.of(row.get(2)),
                  "text",
                  row.get(3),
                  "<u>",
                  markup)));
    }
    Files.write(folder.resolve("log.jsonl"), rows);
    try (var visit =
        open(Ran.in(folder, "--messages @log.jsonl --norms @norms.yaml"), 360, ColorScheme.DARK)) {
      var page = visit.page();
      visit.screenshot("conversations-narrow");
      assertThat(page.locator(".step .text").textContent()).isEqualTo(markup);
      assertThat(page.locator("summary b bdi").allTextContents()).containsExactly("<u>c");
      assertThat(page.locator("#post-1 .fields > span").textContent()).isEqualTo("<u> " + markup);
      assertThat(page.locator(".parties span").first().textContent()).isEqualTo(name);
      assertThat(rows(visit, "violated")).containsExactly("2");
      assertThat(page.locator("script, i, u, img:not(.chart)").count()).isZero();
      assertThat(page.evaluate(STRAY_LABELS)).isEqualTo(List.of());
      assertThat(visit.overflows()).isFalse();
      assertThat(visit.problems()).isEmpty();
    }
  }
}
