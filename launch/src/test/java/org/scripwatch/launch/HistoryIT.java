package org.scripwatch.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.WaitForSelectorState;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.scripwatch.launch.app.Chatter;
import org.scripwatch.launch.internal.output.page.Chromium;

/**
 * The history of a busy application, in a browser and on the command line: while it runs, after a
 * restart, and once it has ended.
 */
class HistoryIT extends Booted {
  private static final String NODE = "examples/platform/node";
  private static final String AGENTS =
      " -agents sink:%1$s;sleeper:%1$s;buyer:%1$s".formatted(Chatter.class.getName());
  private static final String NORMS =
      """
      version: 2
      norms:
        - {id: no-dumping, description: No offer is under 5., forbid: {message: {act: propose, where: 'this.price < 5 && this.to == "Leeds" && this.note == "" && !has(this.text)'}}}
        - {id: one-award, when: {message: {act: accept-proposal}}, forbid: {earlier: {act: accept-proposal}}}
        - {id: deliver, when: {message: {act: accept-proposal}}, expect: {act: [inform, failure], from: receiver, within: 1s}}
        - {id: blind, forbid: {message: {act: propose, where: 'this.prize < 5'}}}
        - {id: idle, when: {message: {act: cfp}}, expect: {act: propose, within: 1s}}
      """;

  private int port;

  private URI address() {
    return URI.create("http://127.0.0.1:" + port + "/");
  }

  private Scripts.Running start(int messages) throws Exception {
    port = port == 0 ? Ports.claim() : port;
    write("n.yaml", NORMS);
    write("s.yaml", "dir: node\nnorms: n.yaml\non-violation: flag\nhttp-port: " + port);
    Scripts.Running application =
        bootMain(SERVICE + "s.yaml" + AGENTS + (messages < 0 ? "" : "(" + messages + ")"));
    application.await(messages < 0 ? "flags what breaks" : "all is sent");
    if (messages >= 0) {
      statusOnce(
          NODE,
          now ->
              now.at("/outcomes/published").asInt() == messages + 1
                  && now.at("/breaches/deliver").asInt() == 2);
    }
    return application;
  }

  @Test
  @Timeout(value = 5, unit = TimeUnit.MINUTES)
  void anEarlyBreachIsFoundAmong100000MessagesAndItsLinkOutlastsARestart() throws Exception {
    Scripts.Running first = start(100_000);
    try (var visit = Chromium.open(address(), 1100, ColorScheme.LIGHT)) {
      Page page = visit.page();
      page.waitForSelector(
          "#remarks .notice",
          new Page.WaitForSelectorOptions()
              .setState(WaitForSelectorState.DETACHED)
              .setTimeout(120_000));
      assertThat(page.innerText("#trouble")).contains("The norm blind may be blind");
      assertThat(page.locator("#findings .finding").count()).isEqualTo(4);
      assertThat(page.locator("#timeline .of-message a").count()).isPositive();
      look(visit, "history-overview");

      page.click(".tabs :text('Findings')");
      page.fill("[name=agent]", "sleeper");
      page.selectOption("[name=outcome]", "breached");
      page.click("#search button");
      page.waitForURL(Pattern.compile("agent=sleeper"));
      assertThat(page.locator("#results .sentence").allTextContents())
          .singleElement()
          .asString()
          .matches(
              "sleeper owed failure or inform to buyer within 1 s of this accept-proposal, and none came by the deadline, 2.*");
      look(visit, "history-findings");
      page.click("#results .conversation a");
      page.waitForSelector(".step:target");
      String link = page.url();
      String conversation = page.innerText("main");
      showsTheWholeConversation(page);
      look(visit, "history-conversation");

      first.close();
      Scripts.Running second = start(-1);
      page.navigate(address() + "agents");
      page.navigate(link);
      assertThat(page.innerText("main")).isEqualTo(conversation);
      showsALongTextAndALongConversationToTheirEnds(visit);
      showsAgentsAndNorms(visit);
      assertThat(visit.problems()).isEmpty();
      assertThat(visit.requests()).allMatch(request -> request.startsWith(address().toString()));

      second.process().destroy();
      second.process().waitFor();
      byte[] ledger = Files.readAllBytes(folder.resolve(NODE + "/ledger.db"));
      try (Served browse = Served.start(folder, "browse " + NODE + " --http-port " + port)) {
        page.navigate(link);
        assertThat(page.innerText("main")).isEqualTo(conversation);
        assertThat(page.navigate(link.replaceFirst("in=\\w+", "in=00000000")).status())
            .isEqualTo(404);
        page.navigate(address().toString());
        assertThat(page.locator("#findings .finding").count()).isEqualTo(4);
        assertThat(page.locator("#box").count()).isZero();
        look(visit, "history-stopped");
        assertThat(browse.log()).content().doesNotContain("\tat ");
      }
      assertThat(folder.resolve(NODE + "/ledger.db")).hasBinaryContent(ledger);
    }
  }

  private static void showsTheWholeConversation(Page page) {
    assertThat(page.textContent("h1")).isEqualTo("Conversation " + Chatter.HOSTILE);
    assertThat(page.locator(".parties span").allTextContents())
        .containsExactly("buyer", "sleeper", "sink");
    assertThat(page.locator("#post-1 .sentence").textContent())
        .isEqualTo(
            "buyer broke no-dumping with this propose, in which note is empty, price is 3 and to is Leeds. It was flagged, and went through.");
    assertThat(page.locator("#post-1 .fields > span").allTextContents())
        .containsExactly("note ", "price 3", "to Leeds", "item tea");
    assertThat(page.textContent("#post-2.witness.breached .text")).isEqualTo(Chatter.HOSTILE);
    assertThat(page.textContent("#post-3 .violated .sentence")).endsWith("Its witness is Post 2.");
    assertThat(page.locator(".deadline bdi").allTextContents())
        .containsExactlyInAnyOrder(
            "deadline of deliver for sleeper", "deadline of deliver for sink");
    assertThat(page.locator("main img, main script").count()).isZero();
  }

  private void showsALongTextAndALongConversationToTheirEnds(Chromium.Visit visit) {
    Page page = visit.page();
    page.click("#post-3 .whole");
    assertThat(page.textContent(".posts .text")).endsWith("to the end");
    look(visit, "history-post");

    page.navigate(address() + "conversations?text=count+449");
    look(visit, "history-conversations");
    page.click("#results .conversation a");
    assertThat(page.locator(".part span").first().textContent()).isEqualTo("Messages 430 to 450");
    page.locator(".part :text('First')").first().click();
    page.waitForSelector(".part :text('Messages 1 to 200')");
    assertThat(page.locator(".step").count()).isEqualTo(200);

    page.navigate(address() + "posts?agent=sink&act=inform");
    page.click("[rel=next]");
    page.waitForURL(Pattern.compile("before="));
    assertThat(page.locator("#results .text").first().textContent()).isEqualTo("count=99949");
    page.navigate(address() + "posts?since=yesterday&text=tea");
    assertThat(page.textContent("#mistake")).startsWith("since: 'yesterday' is no time");
    assertThat(page.inputValue("[name=text]")).isEqualTo("tea");
  }

  private void showsAgentsAndNorms(Chromium.Visit visit) {
    Page page = visit.page();
    page.navigate(address() + "agents");
    look(visit, "history-agents");
    page.click("#agents :text('buyer')");
    page.waitForSelector("#partners");
    assertThat(page.locator("#partners td").allTextContents())
        .containsExactly("sink", "100,001", "0", "sleeper", "2", "0");
    assertThat(page.locator("#broke td").allTextContents())
        .containsExactly("no-dumping", "1", "one-award", "1");
    look(visit, "history-agent");

    page.navigate(address() + "norm?id=deliver");
    assertThat(page.textContent("#words"))
        .isEqualTo(
            "When the message has the act accept-proposal, its receiver must send inform or failure within 1s.");
    assertThat(page.locator(".tile b").allTextContents()).containsExactly("2", "2", "0");
    assertThat(page.locator(".doubt").count()).isZero();
    page.navigate(address() + "norm?id=idle");
    assertThat(page.textContent(".doubt"))
        .startsWith("It has never applied")
        .contains("inform, accept-proposal, propose");
    page.navigate(address() + "norm?id=blind");
    assertThat(page.textContent(".doubt"))
        .startsWith("It reads the field prize, which no message")
        .contains("content, item, price, to.");
    look(visit, "history-norm");
  }

  /** Every page fits a phone too. */
  private static void look(Chromium.Visit visit, String name) {
    visit.screenshot(name + "-wide");
    visit.page().setViewportSize(360, 800);
    visit.page().emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
    visit.screenshot(name + "-narrow");
    assertThat(visit.overflows()).as(name).isFalse();
    visit.page().setViewportSize(1100, 900);
    visit.page().emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.LIGHT));
  }

  @Test
  void checkFindsInEachExportWhatTheMembersFoundAndStatusExplainsItAfterTheEnd() throws Exception {
    Scripts.Running application = start(20);
    String dir = " --dir @" + NODE;
    Cli.Result live = run("export" + dir);
    JsonNode running = json("status --post 1" + dir);
    application.close();

    assertThat(run("export" + dir)).isEqualTo(live);
    assertThat(live.jsonLines()).hasSize(23);
    assertThat(
            Stream.of("to", "field:to", "price")
                .map(key -> live.jsonLines().get(0).get(key).toString()))
        .containsExactly("[\"sleeper\"]", "\"Leeds\"", "\"3\"");
    List<JsonNode> found = run("export --findings" + dir).jsonLines();
    assertThat(found)
        .extracting(
            row ->
                row.get("post")
                    + " "
                    + row.get("norm").asText()
                    + " "
                    + row.get("by").asText()
                    + " "
                    + row.get("witnesses"))
        .containsExactly(
            "1 no-dumping buyer []",
            "2 deliver sleeper []",
            "3 one-award buyer [2]",
            "3 deliver sink []");
    for (String format : List.of("jsonl", "csv", "xes")) {
      Files.writeString(
          folder.resolve("log." + format), run("export --format " + format + dir).out());
      assertThat(
              run("check --norms @examples/platform/n.yaml --messages @log." + format).jsonLines())
          .extracting(row -> gist(row, "row"))
          .as(format)
          .containsExactlyInAnyOrderElementsOf(
              found.stream().map(row -> gist(row, "post")).toList());
    }
    assertThat(folder.resolve("log.csv")).content().contains("\"'=1+1, ").doesNotContain("\"=1+1");

    assertThat(run("export --agent sleeper" + dir).jsonLines()).hasSize(2);
    assertThat(run("export --conversation long" + dir).jsonLines()).hasSize(20);
    assertThat(run("export --findings --norm deliver --agent sink" + dir).jsonLines())
        .containsExactly(found.get(3));
    assertThat(
            run("export --findings --since " + found.get(1).get("time").asText() + dir).jsonLines())
        .containsExactly(found.get(1), found.get(3));
    assertThat(run("export --until 2020-01-01" + dir))
        .extracting(Cli.Result::out, result -> result.err().contains("nothing fits"))
        .containsExactly("", true);

    JsonNode status = json("status" + dir);
    assertThat(List.of(status.get("running").asText(), status.at("/breaches/deliver").asText()))
        .containsExactly("false", "2");
    assertThat(json("status --post 1" + dir)).isEqualTo(running);
    assertThat(run("status --post 1" + dir).out())
        .contains(
            "act: propose", "field price: 3", "| {\"item\": \"tea\"", "buyer broke no-dumping");
    assertThat(run("status --post 99" + dir)).extracting(Cli.Result::status).isEqualTo(2);
  }

  private static List<Object> gist(JsonNode row, String number) {
    return Stream.of(number, "conversation", "norm", "outcome", "witnesses")
        .<Object>map(key -> row.get(key).toString())
        .toList();
  }
}
