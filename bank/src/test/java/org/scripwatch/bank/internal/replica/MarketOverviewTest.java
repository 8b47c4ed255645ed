package org.scripwatch.bank.internal.replica;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.replica.overview.Debt;
import org.scripwatch.bank.internal.replica.overview.Envelope;
import org.scripwatch.bank.internal.replica.overview.ObligationCounts;
import org.scripwatch.bank.internal.replica.overview.Overview;
import org.scripwatch.bank.internal.replica.overview.PostHistory;
import org.scripwatch.bank.internal.replica.overview.SettledPost;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.MessageDetails.Placement;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** What an overview says of conversations. */
@ParameterizedClass
@ValueSource(ints = {2, 3})
class MarketOverviewTest {
  @Parameter int format;

  @TempDir Path folder;

  private static Overview look(Market market) {
    PostHistory history = new PostHistory(market.community.founding);
    assertThat(history.catchUp(market.community.ledger)).isTrue();
    Overview overview = overviewOf(market, history);
    assertThat(Overview.read(new StateReader(bytesOf(overview)))).isEqualTo(overview);
    return overview;
  }

  private static Overview overviewOf(Market market, PostHistory history) {
    Banker banker = market.community.banker;
    return Overview.of(
        banker.bank(), market.community.ledger, history, new Overview.Now(banker.stopwatch(), 0));
  }

  private static byte[] bytesOf(Overview overview) {
    StateWriter out = new StateWriter();
    overview.writeTo(out);
    return out.toBytes();
  }

  @Test
  void anObligationIsOpenUntilItIsMetOrBreached() {
    try (Market market = Market.live(format, folder)) {
      long first = market.deal("broken").post();
      market.deal("kept");
      market.send("b", "kept", "inform", "a", "0");
      market.pass(10_000);
      Debt debt = new Debt("broken", first, "deliver", "b", List.of("inform"), List.of("a"));

      ObligationCounts before = look(market).obligations();
      market.pass(21_000);
      ObligationCounts after = look(market).obligations();

      assertThat(before.deadlines()).isEqualTo(2);
      assertThat(before.conversations()).isEqualTo(2);
      assertThat(before.open()).extracting(ObligationCounts.Open::debt).containsExactly(debt);
      assertThat(before.open().get(0).millisLeft()).isBetween(19_000L, 20_000L);
      assertThat(after.open()).isEmpty();
      assertThat(after.breached()).extracting(ObligationCounts.Breach::debt).containsExactly(debt);
    }
  }

  @Test
  void theLatestBreachComesFirstThoughItsMessageIsTheOldest() {
    try (Market market = Market.live(format, folder)) {
      market.deal("slow");
      market.decree(
          number ->
              new Command.Enact(
                  number, Market.NORMS.replace("receiver, within: 30s", "sender, within: 1s")));
      market.deal("quick");
      market.pass(31_000);

      assertThat(look(market).obligations().breached())
          .extracting(ObligationCounts.Breach::debt)
          .extracting(Debt::conversation, Debt::debtor, Debt::creditors)
          .containsExactly(tuple("slow", "b", List.of("a")), tuple("quick", "a", List.of("b")));
    }
  }

  @Test
  void nothingOfAnUnsettledMessageShowsAndAnErasedOneKeepsItsEnvelope() {
    try (Market market = Market.live(format, folder)) {
      long offer = market.send("b", "k", "propose", "a c", "3.1337").post();
      assertThat(look(market).feed().get(0).text().after()).contains("price=3.1337");
      market.decree(number -> new Command.Erase(number, offer));
      market.deal("k");
      market.submit("b", "k", "propose", "a", "31337");

      market.submit("c", "31337", "propose", "d", "31337");

      Overview overview = look(market);

      assertThat(new String(bytesOf(overview), UTF_8)).doesNotContain("1337");
      assertThat(overview.violations()).isEqualTo(Map.of("no-dumping", 1L));
      assertThat(overview.feed())
          .filteredOn(SettledPost::erased)
          .extracting(SettledPost::message)
          .containsExactly(new Envelope("k", "propose", List.of("a", "c"), 0, false, List.of()));
    }
  }

  /** Work is counted in allocated bytes, which unlike time do not depend on the machine's load. */
  @Test
  @Tag("long")
  void itsCostDoesNotGrowWithTheOpenConversations() {
    try (Market market =
        Market.live(
            format,
            folder,
            "on-violation",
            "flag",
            "tokens-per-agent",
            "200",
            "threshold",
            "400")) {
      market.decree(
          number ->
              new Command.Enact(
                  number, Market.NORMS.replace("{act: accept}}, expect", "{act: order}}, expect")));
      long few = costAfterOrders(market, 0, 8);
      long many = costAfterOrders(market, 8, 48);

      assertThat(look(market).obligations().deadlines()).isEqualTo(48 * 16);
      assertThat(many).isLessThan(few * 5 / 4);
    }
  }

  private static long costAfterOrders(Market market, int firstBurst, int end) {
    for (int burst = firstBurst; burst < end; burst++) {
      for (int ahead = 1; ahead <= 16; ahead++) {
        market.community.banker.admit(
            market.sign(
                LoneBank.NAMES.get(burst % 6),
                ahead,
                burst + "/" + ahead,
                "order",
                "x",
                "0",
                Placement.ANYWHERE));
      }
      market.pass(1);
    }
    PostHistory history = new PostHistory(market.community.founding);
    history.catchUp(market.community.ledger);
    bytesOf(overviewOf(market, history));
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    history.catchUp(market.community.ledger);
    bytesOf(overviewOf(market, history));
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
