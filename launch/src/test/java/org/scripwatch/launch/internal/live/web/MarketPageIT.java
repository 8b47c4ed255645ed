package org.scripwatch.launch.internal.live.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.launch.Cli;
import org.scripwatch.launch.Served;
import org.scripwatch.launch.internal.output.page.Chromium;

/** A community of messages that has lost a banker, seen through a browser. */
class MarketPageIT {
  private static final String MARKUP = "<img/src=x>";

  @TempDir Path folder;

  @Test
  void leadsWithTheLostBankerAndShowsWhoOwesWhatToWhom() throws Exception {
    Files.writeString(
        folder.resolve("n.yaml"),
        """
        version: 2
        norms:
          - {id: no-dumping, description: No offer is under 5., forbid: {message: {act: propose, where: 'this.price < 5'}}}
          - id: deliver
            description: A seller delivers, or says that it cannot.
            when: {message: {act: accept-proposal}}
            expect: {act: [inform, failure], from: receiver, within: 100ms}
          - {id: pay, when: {message: {act: invoice}}, expect: {act: pay, from: receiver, within: 2h}}
        """);
    String serve = "serve --dir c --agents 6 --bankers 3 --norms n.yaml --http-port 0";
    try (Served node = Served.start(folder, serve);
        var visit = Chromium.open(addressOf(node), 1100, ColorScheme.LIGHT)) {
      Page page = visit.page();
      send(3, 1, MARKUP, "propose", 2);
      send(2, 1, MARKUP, "propose", 9);
      send(1, 2, MARKUP, "accept-proposal", 9);
      page.selectOption("#member", "member-4");
      Map.of(
              "text",
              "Thank you",
              "conversation",
              "bill-7",
              "act",
              "invoice",
              "to",
              "member-1",
              "fields",
              "price=12; note=")
          .forEach((name, value) -> page.fill("#box [name=" + name + "]", value));
      page.click("#box button");
      page.waitForSelector("#findings .breached");
      page.waitForSelector("#conversations :text('bill-7')");
      page.waitForSelector("#feed :text('bill-7')");
      page.waitForSelector("#obligations :text('bill-7')");

      assertThat(page.locator("#trouble .notice").count()).isZero();
      showsTheMarket(page);
      assertThat(page.request().get(addressOf(node) + "metrics").text().lines())
          .contains(
              "scripwatch_violations_total{norm=\"no-dumping\"} 1",
              "scripwatch_breaches_total{norm=\"deliver\"} 1",
              "scripwatch_breaches_total{norm=\"pay\"} 0",
              "scripwatch_conversations 2",
              "scripwatch_deadlines 1");

      run("invite --dir @c --members 0 --banker --out @invitation");
      try (Served fourth = Served.start(folder, "join invitation --dir fourth")) {
        page.waitForSelector("#bankers tr.holds:nth-child(4)");
        assertThat(fourth.process().isAlive()).isTrue();
      }
      page.waitForSelector("h1 ~ #trouble :text('The bank can lose no further banker')");
      assertThat(run("status --dir @c"))
          .startsWith("banker-4 is silent")
          .contains("  deliver: member-2 owed failure or inform to member-1 in " + MARKUP)
          .contains("  pay: member-1 owes pay to member-4 in bill-7, due in 1 h 59 min");
      visit.screenshot("market-wide");
      page.setViewportSize(360, 800);
      page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
      visit.screenshot("market-narrow");
      assertThat(visit.overflows()).isFalse();
      assertThat(visit.problems()).isEmpty();
    }
  }

  private static void showsTheMarket(Page page) {
    assertThat(page.locator(".debt").allTextContents())
        .containsExactly("member-1 owes pay to member-4 in conversation bill-7");
    assertThat(page.locator("#findings .sentence").allTextContents())
        .satisfiesExactly(
            breach ->
                assertThat(breach)
                    .startsWith("member-2 owed failure or inform to member-1 within 100 ms"),
            violation ->
                assertThat(violation)
                    .isEqualTo(
                        "member-3 broke no-dumping with this propose, in which price is 2. It was discarded."));
    assertThat(page.locator("#feed li").first().locator(".text, .fields > span").allTextContents())
        .containsExactly("Thank you", "price 12");
    assertThat(page.locator("#feed .offending").allTextContents()).containsExactly("price 2");
    assertThat(page.locator("#feed .envelope").last().textContent())
        .isEqualTo("propose from member-3 to member-1 in conversation " + MARKUP);
    assertThat(page.locator("#conversations .acts").last().locator("span").allTextContents())
        .containsExactly(
            "member-3: propose (discarded)", "member-2: propose", "member-1: accept-proposal");
    assertThat(page.locator("#norms tr").first().locator("td").allTextContents())
        .containsExactly("no-dumping No offer is under 5.", "2", "1", "0");
    assertThat(page.locator("#findings .when, #feed .when").allTextContents())
        .hasSizeGreaterThanOrEqualTo(4)
        .allMatch(time -> time.matches("2\\d{3}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d .+"));
    assertThat(page.locator("#norms tr").last().textContent())
        .startsWith("pay When the message has the act invoice");
    assertThat(page.locator("main img").count()).isZero();
  }

  private static URI addressOf(Served node) throws IOException {
    return URI.create(
        Pattern.compile("http://\\S+")
            .matcher(Files.readString(node.log()))
            .results()
            .findFirst()
            .orElseThrow()
            .group());
  }

  private void send(int from, int to, String conversation, String act, int price) {
    run(
        "post --dir @c --as member-%d --to member-%d --conversation %s --act %s --field price=%d"
            .formatted(from, to, conversation, act, price));
  }

  private String run(String line) {
    Cli.Result result = new Cli(folder).here(line);
    assertThat(result.status()).as(result.err()).isZero();
    return result.out();
  }
}
