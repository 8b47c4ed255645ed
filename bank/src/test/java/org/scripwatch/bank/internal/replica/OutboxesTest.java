package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.state.check.WaitingPost;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Incident;
import org.scripwatch.scrip.internal.rules.Wait;

/** The rules for containers' outboxes. The fault simulation plays them with the real service. */
class OutboxesTest {
  @TempDir Path folder;

  @Test
  void oneVerdictApprovesUpToItsAccusationAndTheRestAreAssignedAnew() {
    try (Nodes nodes = new Nodes(folder)) {
      for (int i = 0; i < 70; i++) {
        nodes.north.send("seller", "long", "propose", "buyer", i == 9 ? 1 : 9);
      }
      nodes.north.submit();

      assertThat(nodes.hires().get(0).checks()).hasSize(64);
      assertThat(nodes.hires()).hasSizeLessThan(8);
      assertThat(nodes.outcomes())
          .hasSize(70)
          .containsOnlyOnce(Outcome.DISCARDED)
          .element(9)
          .isEqualTo(Outcome.DISCARDED);
      assertThat(nodes.coverage().checks()).isEqualTo(70);
    }
  }

  @Test
  void anotherNodesMembersAreCalledFirst() {
    try (Nodes nodes = new Nodes(folder, "threshold", "100")) {
      for (int i = 0; i < 20; i++) {
        nodes.north.send("seller", "k" + i, "propose", "buyer", 9);
        nodes.north.submit();
      }

      assertThat(nodes.hires())
          .hasSize(20)
          .extracting(Notice.Hired::member)
          .isSubsetOf("d", "e", "f");
      assertThat(nodes.coverage().checksAtHome()).isZero();
    }
  }

  @Test
  void aNodeThatOnlyTalksSpendsAllItsMembersTokensBeforeItWaits() {
    try (Nodes nodes = new Nodes(folder, "messages-per-fee", "2", "threshold", "100")) {
      for (int i = 0; i < 1000; i++) {
        nodes.north.send("a", "k" + i, "chat", "buyer", 9);
      }
      nodes.north.submit();

      assertThat(nodes.market.count(Incident.TICKS)).isZero();
      // Two fees in five stay on the node, so its 24 tokens pay 40 fees, with a standard deviation
      // of 5.2.
      assertThat(nodes.outcomes().size() / 2).as("the fees paid").isBetween(24, 66);
      assertThat(nodes.market.bank().waiting())
          .extracting(WaitingPost::reason)
          .containsOnly(Wait.TOKEN);
      Map<String, Integer> balances = nodes.market.bank().standing().balances();
      assertThat(Stream.of("a", "b", "c").map(balances::get))
          .allMatch(units -> units < nodes.market.community.founding.settings().money().fee());
    }
  }

  @Test
  void aDeadlineWaitsForItsDebtorsOutboxHoweverFarTheOthersAre() {
    try (Nodes nodes = new Nodes(folder, "on-violation", "flag")) {
      for (String deal : List.of("in time", "late")) {
        long offer = nodes.south.send("seller", deal, "propose", "buyer", 9);
        nodes.north.deliver(nodes.south, offer, "buyer");
        nodes.south.time += 100_000;
        nodes.south.deliver(
            nodes.north, nodes.north.send("buyer", deal, "accept", "seller", 9), "seller");
        nodes.north.submit();
        nodes.south.submit();
        nodes.north.time += 1_000_000;
        nodes.north.submit();
        nodes.south.time += deal.equals("late") ? 30_001 : 30_000;
        nodes.south.send("seller", deal, "inform", "buyer", 9);
        nodes.south.time++;
        nodes.south.submit();
      }

      assertThat(nodes.outcomes()).hasSize(6).containsOnly(Outcome.PUBLISHED);
      assertThat(nodes.market.breaches())
          .extracting(Notice.Breached::conversation)
          .containsExactly("late");
    }
  }

  @ParameterizedTest
  @CsvSource({"1000, PUBLISHED_UNCHECKED", "86400000, FLAGGED"})
  void anOutboxThatOpensAfterAGapAccusesNobodyUntilTheGapIsOld(long later, Outcome outcome) {
    try (Nodes nodes = new Nodes(folder, "on-violation", "flag")) {
      nodes.north.add(new OutboxEntry.Gap(nodes.north.time, OutboxEntry.Gap.Cause.LOST, "", 1));
      nodes.north.time += later;
      nodes.north.send("a", "other", "chat", "b", 9);
      nodes.north.submit();

      nodes.south.send("buyer", "k", "accept", "seller", 9);
      nodes.south.submit();

      assertThat(nodes.outcomes()).endsWith(outcome);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, false", "-9000, true"})
  void aLaggingOutboxDatesAGapByItsTimeOrByTheDeliveryOfWhatWasLost(
      long skew, boolean isDelivered) {
    String recent =
        "{version: 2, norms: [{id: n, when: {message: {act: accept}}, require: {earlier: {act: propose, within: 2s}}}]}";
    try (Nodes nodes = new Nodes(recent, folder, "on-violation", "flag")) {
      nodes.south.time += 60_000 + skew;
      long lost =
          nodes.south.add(new OutboxEntry.Gap(nodes.south.time, OutboxEntry.Gap.Cause.LOST, "", 1));
      nodes.south.submit();
      nodes.north.send("buyer", "old", "chat", "seller", 9);
      nodes.north.time += 60_000;
      if (isDelivered) {
        nodes.north.deliver(nodes.south, lost, "buyer");
      }
      nodes.north.send("buyer", "k", "accept", "seller", 9);
      nodes.north.time += 60_000;
      nodes.north.send("buyer", "later", "accept", "seller", 9);
      nodes.north.submit();

      assertThat(nodes.outcomes()).endsWith(Outcome.PUBLISHED_UNCHECKED, Outcome.FLAGGED);
    }
  }

  @Test
  void aDeliveryOfWhatAPowerCutLostWaitsForTheGapAndNotJustForTheRestart() {
    try (Nodes nodes = new Nodes(folder, "on-violation", "flag")) {
      nodes.south.submit();
      nodes.north.deliver(
          nodes.south, nodes.south.send("seller", "k", "propose", "buyer", 9), "buyer");
      nodes.north.send("buyer", "k", "accept", "seller", 9);
      nodes.north.submit();
      nodes.south.losePower();
      nodes.south.submit();
      nodes.south.add(new OutboxEntry.Gap(nodes.south.time, OutboxEntry.Gap.Cause.LOST, "", 0));
      nodes.south.submit();

      assertThat(nodes.outcomes()).containsExactly(Outcome.PUBLISHED_UNCHECKED);
    }
  }

  @Test
  void aGapThatIsDatedAfterADeadlineMayStillHideItsAnswer() {
    try (Nodes nodes = new Nodes(folder, "on-violation", "flag")) {
      nodes.north.send("seller", "k", "propose", "buyer", 9);
      nodes.north.deliver(
          nodes.north, nodes.north.send("buyer", "k", "accept", "seller", 9), "seller");
      nodes.north.time += 60_000;
      nodes.north.add(new OutboxEntry.Gap(nodes.north.time, OutboxEntry.Gap.Cause.LOST, "", 0));
      nodes.north.submit();

      assertThat(nodes.market.breaches()).isEmpty();
      assertThat(nodes.coverage().undecided()).hasSize(1);
    }
  }

  @Test
  void aNodeCannotGetAnotherNodesMemberAccused() {
    try (Nodes nodes = new Nodes(folder, "on-violation", "flag")) {
      nodes.north.send("d", "framed", "propose", "a", 1);
      nodes.north.send("x", "unheard", "propose", "a", 9);
      nodes.north.deliver(nodes.north, nodes.north.send("a", "unheard", "accept", "e", 9), "e");
      nodes.north.time += 1_000_000;
      nodes.north.submit();

      assertThat(nodes.outcomes()).hasSize(3).doesNotContain(Outcome.FLAGGED);
      assertThat(nodes.market.breaches()).isEmpty();
      assertThat(nodes.coverage().undecided()).isEqualTo(Map.of(nodes.north.id.node(), 2L));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theDebtOfAContainerThatHasStoppedIsBreachedOnlyIfOthersRunOn(boolean runsOn) {
    try (Nodes nodes = new Nodes(folder, "on-violation", "flag")) {
      nodes.north.deliver(
          nodes.south, nodes.south.send("seller", "k", "propose", "buyer", 9), "buyer");
      nodes.south.deliver(
          nodes.north, nodes.north.send("buyer", "k", "accept", "seller", 9), "seller");
      nodes.north.submit();
      nodes.south.add(new OutboxEntry.Stopped(nodes.south.time, true));
      nodes.south.submit();
      nodes.north.time += 45_000;
      nodes.north.submit();
      assertThat(nodes.market.breaches()).isEmpty();

      if (runsOn) {
        nodes.north.time++;
      } else {
        nodes.north.add(new OutboxEntry.Stopped(nodes.north.time, true));
      }
      nodes.north.submit();

      assertThat(nodes.market.breaches()).hasSize(runsOn ? 1 : 0);
      assertThat(nodes.coverage().undecided()).hasSize(runsOn ? 0 : 1);
    }
  }

  @Test
  @Tag("long")
  void aFindingThatRestsOnAMessageForgottenEarlyIsUndecided() {
    try (Nodes nodes = new Nodes(folder, "messages-per-fee", "100000")) {
      for (int i = 0; i < 41_000; i++) {
        nodes.north.send("seller", "k" + i, "propose", "buyer", 9);
        if (i % 1000 == 999) {
          nodes.north.submit();
        }
      }
      nodes.north.send("buyer", "k0", "accept", "seller", 9);
      nodes.north.send("buyer", "k40999", "accept", "seller", 8);
      nodes.north.submit();

      assertThat(nodes.outcomes()).endsWith(Outcome.PUBLISHED_UNCHECKED, Outcome.DISCARDED);
      assertThat(nodes.coverage().forgotten()).isGreaterThanOrEqualTo(1000);
      assertThat(nodes.coverage().earnsLittle(0.2)).isTrue();
    }
  }

  /** The ledger stores a batch whole, so a repeated message would bring an erased text back. */
  @Test
  void aBatchThatRepeatsAnEntryIsNotRecorded() {
    try (Nodes nodes = new Nodes(folder)) {
      nodes.north.send("seller", "k", "propose", "buyer", 9);
      nodes.north.submit();
      long height = nodes.market.bank().last().block();
      nodes.north.missReceipt();
      nodes.north.send("seller", "l", "propose", "buyer", 9);
      nodes.north.submit();

      assertThat(nodes.market.bank().last().block()).isEqualTo(height);
      assertThat(nodes.outcomes()).hasSize(1);
    }
  }

  /**
   * The messages all have their numbers before the first fee is drawn, so those cannot tell the
   * draws apart.
   */
  @Test
  void underAFixedSeedNoTokenCirclesWithinANodeForEver() {
    try (Nodes nodes = new Nodes(folder, "messages-per-fee", "1", "threshold", "100")) {
      for (int i = 0; i < 500; i++) {
        nodes.north.send("a", "k" + i, "chat", "buyer", 9);
      }
      nodes.north.submit();

      assertThat(nodes.outcomes().size()).isBetween(24, 66);
    }
  }
}
