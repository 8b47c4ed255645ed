package org.scripwatch.launch.internal.live.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.bank.internal.state.machine.Limits;
import org.scripwatch.launch.Cli;
import org.scripwatch.launch.Served;
import org.scripwatch.launch.internal.output.page.Chromium;

/** One real node, seen through a browser, a monitoring system and the status command. */
class LivePageIT {

  private static final String MARKUP = "</p><script>document.title='ran'</script><img src=x> {{a}}";

  @TempDir Path folder;
  private Served node;
  private URI address;

  @BeforeEach
  void serve() throws IOException {

    String command = "serve --dir c --agents 8 --tokens-per-agent 2 --time-unit 1h --http-port 0";
    node = Served.start(folder, command);
    Matcher found = Pattern.compile("http://127.0.0.1:\\d+/").matcher(Files.readString(node.log()));
    assertThat(found.find()).as(Files.readString(node.log())).isTrue();
    address = URI.create(found.group());
  }

  @AfterEach
  void stop() {
    node.close();
  }

  @Test
  void showsWhatIsPostedThroughItAndServesNoOtherSite() throws Exception {
    try (var visit = Chromium.open(address, 1100, ColorScheme.LIGHT)) {
      Page page = visit.page();
      refusesOtherSitesAndBadInput(page.getAttribute("#box", "data-token"));
      showsOutcomesAndEvidenceAsText(page);
      showsWhatWaitsButNotItsText(page);
      assertThat(page.locator("#bankers .holds").count()).isPositive();
      assertThat(page.locator("#balances tr").count()).isEqualTo(8);
      assertThat(page.locator("#spread circle").count())
          .isEqualTo(page.locator("#spread rect").count())
          .isPositive();
      visit.screenshot("live-wide");
      page.setViewportSize(360, 800);
      page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
      visit.screenshot("live-narrow");
      assertThat(visit.overflows()).isFalse();
      assertThat(visit.problems()).isEmpty();
      assertThat(visit.requests()).allMatch(request -> request.startsWith(address.toString()));

      agreesWithMetricsAndStatus();
      page.locator("#bankers").scrollIntoViewIfNeeded();
      node.close();
      assertThat(page.waitForSelector("#lost:visible").boundingBox().y).isBetween(0.0, 100.0);
      try (Served other =
          Served.start(folder, "serve --dir other --agents 4 --http-port " + address.getPort())) {
        page.waitForSelector("#replaced:visible");
        assertThat(page.locator("#balances tr").count()).isEqualTo(8);
        assertThat(page.isDisabled("#box button")).isTrue();
        assertThat(other.process().isAlive()).isTrue();
      }
    }
  }

  @Test
  void theFeedHoldsStillForItsReaderAndAnExpelledMemberGetsItsTextBack() {
    Cli cli = new Cli(folder);
    try (var visit = Chromium.open(address, 1100, ColorScheme.LIGHT)) {
      Page page = visit.page();
      cli.here("post --dir @c --as member-1 first");
      page.locator("#feed .text").selectText();
      cli.here("post --dir @c --as member-2 second");
      page.waitForSelector("#feed.held");
      assertThat(page.evaluate("getSelection().toString()")).isEqualTo("first");
      assertThat(page.locator("#feed .text").allTextContents()).containsExactly("first");
      page.evaluate("getSelection().removeAllRanges()");
      page.waitForSelector("#feed :text('second')");

      assertThat(cli.here("decree --dir @c --expel member-3").status()).isZero();
      page.selectOption("#member", "member-3");
      post(page, "my last words");
      page.waitForSelector("#refusal:not(:empty)");
      assertThat(page.innerText("#refusal") + page.innerText("#sent")).contains("expelled");
      assertThat(page.inputValue("#box textarea")).isEqualTo("my last words");
    }
  }

  private void refusesOtherSitesAndBadInput(String token) throws IOException {
    String host = "Host: " + address.getAuthority();
    String mine = "Scripwatch-Token: " + token;
    String form = "{\"member\": \"member-2\", \"text\": \"%s\"}";
    String post = form.formatted("hello");
    assertThat(http("GET /", "", host)).contains("frame-ancestors 'none'", "default-src 'none'");
    assertThat(
            List.of(
                http("GET /", "", "Host: localhost.example:" + address.getPort()),
                http("GET /parts", "", host, "Origin: http://site.example"),
                http("POST /posts", post, host, mine, "Origin: http://site.example"),
                http("POST /posts", post, host, "Scripwatch-Token: guess"),
                http("POST /posts", post, host)))
        .allSatisfy(answer -> assertThat(answer).startsWith("HTTP/1.1 403").doesNotContain(token));
    assertThat(http("POST /posts", "{", host, mine)).contains(" 400 ", "expected a JSON object");
    assertThat(http("POST /posts", post.replace("member-2", "eve"), host, mine))
        .contains(" 400 ", "'eve'");
    assertThat(http("POST /posts", form.formatted("x".repeat(Limits.POST_BYTES + 1)), host, mine))
        .contains(" 400 ", "1 MiB");
    assertThat(http("POST /posts", " ".repeat(2 * Limits.POST_BYTES + 5000), host, mine))
        .startsWith("HTTP/1.1 413");
  }

  private static void showsOutcomesAndEvidenceAsText(Page page) {
    page.selectOption("#member", "member-3");
    post(page, MARKUP);
    page.waitForSelector("#feed .published");
    post(page, "😀 Nice song. Please visit my channel today");
    page.waitForSelector("#feed .discarded");
    assertThat(page.locator("#feed .text").allTextContents())
        .containsExactly("😀 Nice song. Please visit my channel today", MARKUP);
    assertThat(page.locator("#feed mark").allTextContents()).containsExactly("my channel");
    assertThat(page.locator("#feed .author").allTextContents()).containsOnly("member-3");
    assertThat(page.locator("#feed .monitor").allTextContents()).hasSize(2);
    assertThat(page.locator("#feed img, #feed script, #sent img, #sent script").count()).isZero();
    page.waitForSelector("#sent :text('discarded for no-self-promotion')");
  }

  /** The member has spent both of its tokens, and nobody else posts. */
  private static void showsWhatWaitsButNotItsText(Page page) {
    post(page, "Not for volunteers' eyes");
    page.waitForSelector("#waiting :text('earn a token')");
    assertThat(page.innerText("#waiting")).contains("Post 3 by member-3");
    assertThat(page.content()).doesNotContain("Not for volunteers");
    assertThat(page.locator("#head .tile b").allTextContents())
        .containsExactly("1", "0", "1", "0", "1");
  }

  private void agreesWithMetricsAndStatus() throws IOException {
    String host = "Host: localhost";
    await().until(() -> http("GET /health", "", host).matches("(?s)HTTP/1.1 200.*\r\nok\n"));
    assertThat(http("GET /metrics", "", host).lines())
        .contains(
            "# TYPE scripwatch_posts_total counter",
            "scripwatch_posts_total{outcome=\"discarded\"} 1",
            "scripwatch_posts_waiting{reason=\"token\"} 1",
            "scripwatch_members 8",
            "scripwatch_supply_tokens 16.0");
    Cli.Result result = new Cli(folder).here("status --dir @c --json");
    JsonNode status = result.json();
    assertThat(status.at("/balances/member-3").asInt(-1)).isZero();
    assertThat(status.get("supply").asLong()).isEqualTo(16 * status.get("unitsPerToken").asLong());
    assertThat(status.at("/waiting/0/reason").asText()).isEqualTo("token");
    assertThat(status.at("/feed/0/text/evidence").asText()).isEqualTo("my channel");
    assertThat(result.out()).doesNotContain("volunteers' eyes");
  }

  private static void post(Page page, String text) {
    page.fill("#box textarea", text);
    page.click("#box button");
  }

  /** By hand, since Java's client will not send another Host. */
  private String http(String request, String body, String... headers) throws IOException {
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      String head =
          "%s HTTP/1.1\r\n%s\r\nConnection: close\r\nContent-Length: %d\r\n\r\n"
              .formatted(request, String.join("\r\n", headers), body.length());
      socket.getOutputStream().write((head + body).getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
