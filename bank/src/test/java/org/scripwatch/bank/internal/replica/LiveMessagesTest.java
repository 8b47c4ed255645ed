package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.state.certificate.Pass;
import org.scripwatch.bank.internal.state.keys.PublicKey;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.MessageDetails.Placement;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.storage.BankerFiles;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Incident;

/** Conversations in a live community: its time, its bounds and its erasures. */
@ParameterizedClass
@ValueSource(ints = {2, 3})
class LiveMessagesTest {
  @Parameter int format;

  @TempDir Path folder;

  @Test
  void anObligationRunsFromItsSettlementAndTheWaitWritesNothing() {
    try (Market market = Market.live(format, folder)) {
      long idle = market.community.ledger.height();
      market.pass(600_000);
      assertThat(market.community.ledger.height()).isEqualTo(idle);
      market.deal("k");
      long waiting = market.community.ledger.height();

      market.pass(29_500);
      assertThat(market.community.ledger.height()).isEqualTo(waiting);
      market.pass(1000);

      assertThat(market.breaches()).hasSize(1);
    }
  }

  @Test
  void timeStandsStillInAnOutageAndTheDebtorMayThenSubmitItsBacklog() {
    try (Market market = Market.live(format, folder, "on-violation", "flag")) {
      market.deal("answered");
      market.deal("forgotten");
      market.pass(29_000);
      market.pause(3_600_000);

      // A member waits up to 16 s before it sends again.
      market.pass(16_000);
      market.send("b", "answered", "inform", "a", "0");
      assertThat(market.breaches()).isEmpty();
      market.send("b", "other", "chat", "a", "0");
      market.pass(1500);

      assertThat(market.breaches())
          .extracting(Notice.Breached::conversation)
          .containsExactly("forgotten");
    }
  }

  @Test
  void aNewcomerMayJoinWhileACheckWaitsForABusyMonitor() {
    try (Market market = Market.live(format, folder)) {
      LoneBank community = market.community;
      community.examine = hire -> new Command.Verdict(0, null);
      for (int offer = 0; offer < 5; offer++) {
        market.submit("b", "k" + offer, "propose", "a", "9");
        community.play();
      }
      assertThat(community.notices(Notice.Hired.class)).hasSizeLessThan(5);
      PublicKey key = community.secret.member("new").publicKey();
      Pass pass =
          Pass.issue(community.operator, community.founding.community(), Pass.Kind.MEMBER, 1);

      community.deliver(
          community.sign("new", new Command.Join(1, key.toString(), pass.claim("new", key))));
      community.deliver(community.sign("new", new Command.Announce(2, "here", 0)));
      community.play();

      assertThat(community.last(Notice.Hired.class).member()).isEqualTo("new");
    }
  }

  @Test
  void anAnswerWaitsAWhileForAnAuthorWhoHasNotJoinedYet() {
    try (Market market = Market.live(format, folder)) {
      market.community.deliver(
          market.sign("a", 1, "k", "chat", "new", "1", new Placement("new", 1, 0, 0, false)));

      market.pass(19_000);
      assertThat(market.outcomes()).isEmpty();
      market.pass(2000);
      assertThat(market.outcomes()).hasSize(1);
    }
  }

  @Test
  void aDebtorWhoHasLeftIsStillChecked() {
    try (Market market = Market.live(format, folder)) {
      market.deal("k");
      market.community.deliver(market.community.sign("b", new Command.Leave(2)));
      assertThat(market.bank().roster().find("b")).isNull();

      market.pass(31_000);

      assertThat(market.breaches())
          .singleElement()
          .extracting(Notice.Breached::receivers)
          .isEqualTo(List.of("b"));
    }
  }

  @Test
  void normsLookBackNoFurtherThanTheMemoryAndAConversationIsThenForgotten() {
    try (Market market = Market.live(format, folder, "memory", "10s")) {
      market.send("b", "k", "propose", "a", "9");
      market.pass(11_000);
      assertThat(market.send("a", "k", "accept", "b", "9").outcome()).isEqualTo(Outcome.DISCARDED);
      market.pass(11_000);

      market.send("c", "new", "chat", "d", "1");

      assertThat(market.stateRows())
          .as(
              "one conversation and its two parties; in format 3, two sources, three owners and two empty conversations")
          .isEqualTo(format == 2 ? 3 : 7);
    }
  }

  @Test
  void aLongConversationForgetsItsOldestButNoAnswerToAnObligation() {
    try (Market market =
        Market.live(
            format, folder, "on-violation", "flag", "tokens-per-agent", "20", "threshold", "30")) {
      market.deal("k");
      market.send("b", "k", "inform", "a", "0");
      for (int burst = 0; burst < 66; burst++) {
        for (int ahead = 1; ahead <= 16; ahead++) {
          market.community.banker.admit(
              market.sign("c", ahead, "k", "inform", "a", "0", Placement.ANYWHERE));
        }
        market.pass(1);
      }
      assertThat(market.conversations().coverage().forgotten())
          .as("in format 2 the offer, and in 3 nothing")
          .isEqualTo(format == 2 ? 1 : 0);

      market.pass(31_000);

      assertThat(market.breaches()).isEmpty();
      assertThat(market.stateRows()).as("no answer is left").isEqualTo(format == 2 ? 4 : 7);
    }
  }

  @Test
  void theMessagesOfOneFeeCountAsOnePostTowardsTheRateLimit() {
    try (Market market = Market.limitedTo(2, format, folder)) {
      int allowed = format == 2 ? 20 : 128;
      for (int i = 0; i < allowed; i++) {
        market.send("a", "k" + i % 2, "chat", "b", "1");
      }
      market.submit("a", "third", "chat", "b", "1");

      assertThat(market.community.notices(Notice.Recorded.class)).hasSize(allowed);
    }
  }

  @Test
  void anErasureWaitsForOpenChecksRemovesEveryCopyAndLeavesTheLedgerValid() throws IOException {
    try (Market market = Market.live(format, folder)) {
      long offer = market.send("b", "k", "propose", "a", "31337").post();
      // The offer is evidence against a false accusation, and its absence for a true one.
      market.community.examine =
          hire ->
              market.count(Incident.FALSE_ACCUSATIONS) > 0
                  ? market.community.examineHonestly(hire)
                  : new Command.Verdict(hire.call(), new Violation("real-offers", 0, 0, ""));
      market.submit("a", "k", "accept", "b", "3.1337e4");
      assertThat(market.decree(number -> new Command.Erase(number, offer))).isEmpty();
      assertThat(market.community.ledger.isErased(offer))
          .as("only format 2 waits")
          .isEqualTo(format > 2);
      market.community.play();
      if (format > 2) {
        assertThat(market.send("a", "k", "accept", "b", "8").outcome())
            .as("the erased offer may have had that price")
            .isEqualTo(Outcome.PUBLISHED_UNCHECKED);
        market.pass(2000);
        assertThat(files()).contains("unread 8").doesNotContain("unread 31337", "\t31337\t");
        return;
      }
      assertThat(market.send("a", "k", "accept", "b", "8").outcome()).isEqualTo(Outcome.DISCARDED);
      assertThat(files()).contains("unread 31337");

      market.decree(number -> new Command.Erase(number, offer));
      market.pass(2000);

      assertThat(market.count(Incident.FALSE_ACCUSATIONS)).isOne();
      assertThat(files()).doesNotContain("unread 31337", "\t31337\t");
      market.send("a", "k", "accept", "b", "9");
      assertThat(market.community.last(Notice.Hired.class).request().messages().get(0))
          .extracting(Message::act, Message::sender, Message::fields)
          .containsExactly("propose", "b", Map.of());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{act: b}|needs within", "{act: b, within: 1s}|"})
  void aDecreeCannotEnactAnObligationWithoutADeadline(String expected, String refusal) {
    try (Market market = Market.live(format, folder)) {
      Optional<String> objection =
          market.decree(
              number ->
                  new Command.Enact(
                      number,
                      "{version: 2, norms: [{id: n, when: {message: {act: a}}, expect: "
                          + expected
                          + "}]}"));

      assertThat(objection.map(why -> why.contains(refusal)))
          .isEqualTo(Optional.ofNullable(refusal).map(any -> true));
    }
  }

  private String files() throws IOException {
    StringBuilder all = new StringBuilder();
    for (Path file : BankerFiles.allOf(folder, 0)) {
      all.append(Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "");
    }
    return all.toString();
  }
}
