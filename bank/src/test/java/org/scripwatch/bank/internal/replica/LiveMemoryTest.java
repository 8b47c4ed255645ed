package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.bank.internal.state.protocol.CheckRequest;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.Norms;
import org.scripwatch.scrip.Outcome;

/** What a live bank keeps, drops and doubts under the keys of version 3. */
class LiveMemoryTest {
  private static final String LICENCE =
      """
      version: 3
      norms:
        - id: licensed
          when: {message: {act: offer}}
          require: {earlier: {act: grant, to: sender, same: [price], conversation: any, since: {act: revoke, to: sender, same: [price]}}}
      """;
  private static final long DAY = 86_400_000;

  @TempDir Path folder;

  private static void tell(
      Nodes.Container container, String from, String act, String to, int price) {
    container.deliver(container, container.send(from, "k" + container.time++, act, to, price), to);
  }

  private static Outcome offer(Nodes nodes, String seller, int price) {
    tell(nodes.north, seller, "offer", "buyer", price);
    nodes.north.submit();
    List<Outcome> outcomes = nodes.outcomes();
    return outcomes.get(outcomes.size() - 1);
  }

  private static void pass(Nodes nodes, long millis) {
    for (Nodes.Container container : List.of(nodes.north, nodes.south)) {
      container.time += millis;
      tell(container, "x", "chat", "y", 0);
      container.submit();
    }
  }

  @Test
  void aLicenceOutlastsTheMemoryAndSoDoesItsEnd() {
    try (Nodes nodes = new Nodes(LICENCE, folder)) {
      tell(nodes.north, "office", "grant", "mill", 1);
      pass(nodes, DAY);
      assertThat(offer(nodes, "mill", 1)).isEqualTo(Outcome.PUBLISHED);
      assertThat(offer(nodes, "farm", 1)).isEqualTo(Outcome.DISCARDED);
      tell(nodes.north, "office", "revoke", "mill", 1);
      pass(nodes, DAY);
      assertThat(offer(nodes, "mill", 1)).isEqualTo(Outcome.DISCARDED);
    }
  }

  @Test
  void aRevocationThatIsStillOnItsWayAccusesNobody() {
    try (Nodes nodes = new Nodes(LICENCE, folder, "on-violation", "flag")) {
      tell(nodes.north, "office", "grant", "mill", 1);
      nodes.north.submit();
      nodes.south.time = nodes.north.time;
      long revocation = nodes.south.send("court", "k", "revoke", "mill", 1);
      nodes.south.submit();
      assertThat(offer(nodes, "mill", 1)).isEqualTo(Outcome.PUBLISHED_UNCHECKED);
      nodes.north.deliver(nodes.south, revocation, "mill");
      assertThat(offer(nodes, "mill", 1)).isEqualTo(Outcome.FLAGGED);
    }
  }

  @Test
  void aRevocationThatWasRecordedLateHidesNoLaterGrant() {
    try (Nodes nodes = new Nodes(LICENCE, folder, "on-violation", "flag")) {
      nodes.south.send("court", "k", "revoke", "mill", 1);
      nodes.north.time += 1000;
      tell(nodes.north, "office", "grant", "mill", 1);
      nodes.north.submit();
      nodes.south.submit();

      assertThat(offer(nodes, "mill", 1)).isEqualTo(Outcome.PUBLISHED);
    }
  }

  @Test
  void aGapMayHideALicenceForGoodButNotFromBeforeALaterRevocation() {
    try (Nodes nodes = new Nodes(LICENCE, folder, "on-violation", "flag")) {
      nodes.north.add(new OutboxEntry.Gap(nodes.north.time, OutboxEntry.Gap.Cause.LOST, "", 1));
      pass(nodes, DAY);
      assertThat(offer(nodes, "mill", 1)).isEqualTo(Outcome.PUBLISHED_UNCHECKED);
      tell(nodes.north, "office", "revoke", "mill", 1);
      assertThat(offer(nodes, "mill", 1)).isEqualTo(Outcome.FLAGGED);
    }
  }

  @Test
  void anErasedGrantAccusesNobodyHoweverOld() {
    try (Nodes nodes = new Nodes(LICENCE, folder, "on-violation", "flag")) {
      tell(nodes.north, "office", "grant", "mill", 1);
      nodes.north.submit();
      assertThat(nodes.market.decree(number -> new Command.Erase(number, 1))).isEmpty();
      IntStream.range(0, 4).forEach(day -> pass(nodes, DAY));
      assertThat(offer(nodes, "mill", 1)).isEqualTo(Outcome.PUBLISHED_UNCHECKED);
    }
  }

  @Test
  void aDecreeAccusesNobodyWhoseGrantWasForgottenBefore() {
    String recent =
        "{version: 3, norms: [{id: n, when: {message: {act: offer}}, forbid: {earlier: {act: grant, from: sender}}}]}";
    try (Nodes nodes = new Nodes(recent, folder)) {
      tell(nodes.north, "office", "grant", "mill", 1);
      pass(nodes, DAY);
      assertThat(
              nodes.market.decree(
                  number ->
                      new Command.Enact(number, Norms.parse(LICENCE, "licence").definition())))
          .isEmpty();
      assertThat(offer(nodes, "mill", 1)).isEqualTo(Outcome.PUBLISHED_UNCHECKED);
    }
  }

  @Test
  void aDecreeTurnsANormThatFlagsIntoOneThatDiscards() {
    String strict = "{version: 3, norms: [{id: n, forbid: {message: {act: offer}}}]}";
    try (Nodes nodes = new Nodes(strict.replace("id: n,", "id: n, on-violation: flag,"), folder)) {
      assertThat(offer(nodes, "mill", 1)).isEqualTo(Outcome.FLAGGED);
      assertThat(
              nodes.market.decree(
                  number -> new Command.Enact(number, Norms.parse(strict, "n").definition())))
          .isEmpty();
      assertThat(offer(nodes, "mill", 1)).isEqualTo(Outcome.DISCARDED);
    }
  }

  @Test
  void aMonitorCannotLetAMessageThroughByCitingTheMilderNorm() {
    String mild = "{id: mild, on-violation: flag, forbid: {message: {act: offer}}}";
    Norms both =
        Norms.parse(
            "{version: 3, norms: [" + mild + ", {id: strict, forbid: {message: {act: offer}}}]}",
            "both");
    CheckRequest check =
        new CheckRequest(
            List.of(1L),
            List.of(new Message("offer", "a", List.of(), Instant.EPOCH, "", Map.of())),
            0,
            null);

    assertThat(check.judge(0, both).violation().norm()).isEqualTo("strict");
    assertThat(check.verifies(check.judge(0, both), both)).isTrue();
    assertThat(
            check.verifies(
                check.judge(0, Norms.parse("{version: 3, norms: [" + mild + "]}", "mild")), both))
        .isFalse();
  }

  @Test
  void aMemberThatSignsItsOwnMessagesOwesARepairAndIsBarredForAWhile() {
    String norms =
        """
      version: 3
      norms:
        - {id: deliver, when: {message: {act: order}}, expect: {act: ship, from: receiver, within: 5s}}
        - {id: refund, when: {breach-of: deliver}, expect: {act: refund, from: receiver, conversation: any, within: 5s}}
        - {id: barred, when: {message: {act: offer}}, forbid: {broke: {norm: refund, within: 20s}}}
      """;
    try (Market market = Market.under(norms, true, folder)) {
      market.send("a", "k1", "order", "b", "1");
      market.send("a", "k2", "order", "c", "1");
      market.pass(7000);
      market.send("c", "k3", "refund", "a", "1");
      market.pass(7000);

      assertThat(market.breaches())
          .extracting(breach -> breach.norm() + breach.receivers())
          .containsExactlyInAnyOrder("deliver[b]", "deliver[c]", "refund[b]");
      assertThat(market.send("b", "k4", "offer", "a", "1").outcome()).isEqualTo(Outcome.DISCARDED);
      assertThat(market.send("c", "k4", "offer", "a", "1").outcome()).isEqualTo(Outcome.PUBLISHED);
      market.pass(20_000);
      assertThat(market.send("b", "k5", "offer", "a", "1").outcome()).isEqualTo(Outcome.PUBLISHED);
    }
  }

  @Test
  void aLedgerOfFormat2RefusesVersion3() {
    try (Market market = Market.live(2, folder)) {
      assertThat(
              market
                  .decree(
                      number ->
                          new Command.Enact(number, Norms.parse(LICENCE, "licence").definition()))
                  .orElseThrow())
          .contains("restore upgrades it");
    }
  }

  @Test
  void anErasedOpenerKeepsTheDeadlineThatItNamed() {
    String due =
        "{version: 3, norms: [{id: n, when: {message: {act: order}}, expect: {act: ship, due: price, within: 1d}}]}";
    try (Nodes nodes = new Nodes(due, folder, "on-violation", "flag")) {
      tell(nodes.north, "cafe", "order", "mill", 500);
      nodes.north.submit();
      assertThat(nodes.market.decree(number -> new Command.Erase(number, 1))).isEmpty();
      assertThat(nodes.market.conversations().upcoming().deadlines()).isOne();
      pass(nodes, 600);
      assertThat(nodes.market.conversations().upcoming().deadlines()).isZero();
      assertThat(nodes.market.breaches()).isEmpty();
    }
  }

  @Test
  void aMessageThatCrossedTheOpeningOneDidNotComeTooEarly() {
    String before =
        "{version: 3, norms: [{id: n, when: {message: {act: ship}}, expect: {act: pay, from: receiver, within: 9s}, before: {act: order, from: receiver}}]}";
    try (Nodes nodes = new Nodes(before, folder, "on-violation", "flag")) {
      for (String deal : List.of("crossed", "knowing")) {
        long shipment = nodes.south.send("mill", deal, "ship", "cafe", 1);
        nodes.south.submit();
        if (deal.equals("knowing")) {
          nodes.north.deliver(nodes.south, shipment, "cafe");
        }
        nodes.north.send("cafe", deal, "order", "mill", 1);
        nodes.north.deliver(nodes.south, shipment, "cafe");
        nodes.north.send("cafe", deal, "pay", "mill", 1);
        pass(nodes, 10_000);
      }

      assertThat(nodes.market.breaches())
          .extracting(Notice.Breached::conversation)
          .containsExactly("knowing");
      assertThat(nodes.coverage().undecided()).isEmpty();
    }
  }

  @Test
  void aTotalOfMoreMessagesThanAMonitorIsShownIsUndecided() {
    String budget =
        "{version: 3, norms: [{id: n, when: {message: {act: offer}}, forbid: {total: {of: price, over: 1001, act: buy, conversation: any}}}]}";
    try (Nodes nodes = new Nodes(budget, folder, "messages-per-fee", "100000")) {
      IntStream.range(0, 1000).forEach(i -> tell(nodes.north, "cafe", "buy", "mill", 1));
      assertThat(offer(nodes, "cafe", 2)).isEqualTo(Outcome.DISCARDED);
      tell(nodes.north, "cafe", "buy", "mill", 1);
      assertThat(offer(nodes, "cafe", 1)).isEqualTo(Outcome.PUBLISHED_UNCHECKED);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"revoke, PUBLISHED, DISCARDED", "grant, PUBLISHED_UNCHECKED, PUBLISHED_UNCHECKED"})
  void endedLicencesMakeRoomAndOpenOnesThatAreDroppedAccuseNobody(
      String second, Outcome oldest, Outcome unlicensed) {
    try (Nodes nodes = new Nodes(LICENCE, folder, "messages-per-fee", "100000")) {
      tell(nodes.north, "office", "grant", "mill", 0);
      for (int key = 1; key <= 21_000; key++) {
        tell(nodes.north, "office", "grant", "mill", key);
        tell(nodes.north, "office", second, "mill", key);
        if (key % 500 == 0) {
          pass(nodes, DAY);
        }
      }

      assertThat(offer(nodes, "mill", 0)).isEqualTo(oldest);
      assertThat(offer(nodes, "mill", -1)).isEqualTo(unlicensed);
      assertThat(offer(nodes, "mill", 1)).isEqualTo(unlicensed);
      assertThat(nodes.coverage().forgotten() > 0).isEqualTo(second.equals("grant"));
      assertThat(nodes.market.stateRows()).isLessThan(90_000);
    }
  }
}
