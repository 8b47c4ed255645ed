package org.scripwatch.bank.internal.replica;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.state.image.StateImage;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Grounds;
import org.scripwatch.bank.internal.state.protocol.MessageDetails.Placement;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.conversation.Message;
import org.scripwatch.norms.Violation;
import org.scripwatch.scrip.Outcome;
import org.scripwatch.scrip.internal.rules.Incident;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** The mechanism for conversations, on a file's time. */
@ParameterizedClass
@ValueSource(ints = {2, 3})
class MessagesTest {
  @Parameter int format;

  @TempDir Path folder;

  @Test
  void aFeeCovers64MessagesOfAConversationInFormat2AndOfTheirSenderInFormat3() {
    try (Market market = Market.ofFile(format, folder)) {
      List<Integer> paying = new ArrayList<>();
      for (int message = 1; message <= 130; message++) {
        int[] before = market.bank().rulebook().balances();
        Notice.Decided outcome = market.send(message % 2 == 0 ? "a" : "b", "k", "chat", "c", "1");
        assertThat(outcome.outcome()).isEqualTo(Outcome.PUBLISHED);
        assertThat(outcome.monitor()).isNull();
        if (!Arrays.equals(before, market.bank().rulebook().balances())) {
          paying.add(message);
        }
      }

      assertThat(paying).isEqualTo(format == 2 ? List.of(1, 65, 129) : List.of(1, 2, 129, 130));
      assertThat(market.community.notices(Notice.Called.class)).isEmpty();
      assertThat(market.community.notices(Notice.Published.class)).isEmpty();
    }
  }

  @Test
  void nobodyChecksAConversationInWhichItWasEverAParty() {
    try (Market market = Market.ofFile(format, folder)) {
      assertThat(market.send("a", "k", "propose", "b c", "1").outcome())
          .isEqualTo(Outcome.DISCARDED);
      for (int i = 0; i < 30; i++) {
        market.send("d", "k", "propose", "a", "9");
      }

      assertThat(market.community.notices(Notice.Called.class).stream().skip(1))
          .extracting(Notice::member)
          .containsOnly("e", "f");
    }
  }

  @Test
  void aMonitorSeesOnlyWhatTheNormsCouldRead() {
    try (Market market = Market.ofFile(format, folder)) {
      market.send("a", "k", "chat", "b", "1");
      market.deal("k");

      assertThat(market.community.last(Notice.Hired.class).request().messages())
          .extracting(Message::act, Message::fields)
          .containsExactly(
              tuple("propose", Map.of("price", "77")), tuple("accept", Map.of("price", "77")));
    }
  }

  @ParameterizedTest
  @CsvSource({"discard, DISCARDED, DISCARDED, 0", "flag, FLAGGED, PUBLISHED, 1"})
  void aDiscardedMessageIsNoHistoryAndAFlaggedOneIs(
      String mode, Outcome offer, Outcome acceptance, int breaches) {
    try (Market market = Market.ofFile(format, folder, "on-violation", mode)) {
      // Both are in flight at once, so the second's check has to wait for the first's.
      market.submit("b", "k", "propose", "a", "1");
      market.submit("a", "k", "accept", "b", "1");
      market.community.play();

      assertThat(market.outcomes().stream().sorted(Comparator.comparingLong(Notice.Decided::post)))
          .extracting(Notice.Decided::outcome)
          .containsExactly(offer, acceptance);
      market.pass(30_001);
      assertThat(market.breaches()).hasSize(breaches);
    }
  }

  @Test
  void aBreachIsRecordedOnceTheLastMillisecondHasPassedAndCostsTheDebtorNoMoreThanOthers() {
    try (Market market = Market.ofFile(format, folder)) {
      long post = market.deal("k").post();
      market.pass(30_000);
      assertThat(market.breaches()).isEmpty();
      int[] before = market.bank().rulebook().balances();

      market.pass(1);

      Notice.Breached breach = market.community.last(Notice.Breached.class);
      assertThat(market.community.ledger.breaches())
          .containsExactly(
              new Notice.Breached("a", "k", post, "deliver", List.of("b"), breach.monitor()));
      assertThat(market.bank().standing().breaches()).isEqualTo(Map.of("deliver", 1L));
      for (String name : LoneBank.NAMES) {
        int member = market.bank().indexOf(name);
        assertThat(market.bank().rulebook().balanceOf(member) - before[member])
            .isEqualTo(name.equals(breach.monitor()) ? 5 : -1);
      }
    }
  }

  @Test
  void aFalseAccusationOfAbsenceEarnsNothing() {
    try (Market market = Market.ofFile(format, folder)) {
      market.deal("k");
      market.send("b", "k", "inform", "a", "0");
      market.pass(0);
      int[] before = market.bank().rulebook().balances();
      market.community.examine =
          hire ->
              market.count(Incident.FALSE_ACCUSATIONS) > 0
                  ? market.community.examineHonestly(hire)
                  : new Command.Verdict(
                      hire.call(), new Violation("deliver", 0, 0, ""), new Grounds("b", List.of()));

      market.pass(30_001);

      assertThat(market.count(Incident.FALSE_ACCUSATIONS)).isOne();
      assertThat(market.breaches()).isEmpty();
      assertThat(market.bank().rulebook().balances()).isEqualTo(before);
      assertThat(market.bank().rulebook().postsInFlight()).isZero();
    }
  }

  @Test
  void aSpotCheckCatchesTheMonitorWhoOverlooksABreach() {
    try (Market market = Market.ofFile(format, folder, "spot-check-rate", "1")) {
      market.deal("k");
      List<String> lazy = new ArrayList<>();
      market.community.examine =
          hire ->
              lazy.isEmpty() && lazy.add(hire.member())
                  ? new Command.Verdict(hire.call(), null)
                  : market.community.examineHonestly(hire);

      market.pass(30_001);

      assertThat(market.breaches())
          .singleElement()
          .extracting(Notice.Breached::monitor)
          .isNotIn(lazy);
      assertThat(market.bank().rulebook().isSuspended(market.bank().indexOf(lazy.get(0)))).isTrue();
    }
  }

  @Test
  void aMessageIsRecordedAfterTheOneThatItNamesAndTimesNeverFall() {
    try (Market market = Market.ofFile(format, folder)) {
      Signed answer =
          market.sign("a", 1, "k", "chat", "b", "1", new Placement("b", 1, 0, 20, false));
      assertThat(market.bank().apply(answer)).isFalse();
      market.community.deliver(answer);
      market.community.deliver(
          market.sign("b", 1, "k", "chat", "a", "1", new Placement("", 0, 0, 10, false)));
      market.community.deliver(
          market.sign("c", 1, "k", "chat", "a", "1", new Placement("", 0, 0, 19, false)));

      assertThat(market.community.notices(Notice.Recorded.class))
          .extracting(Notice::member)
          .containsExactly("b", "a");
    }
  }

  @Test
  void whatABlockWritesAnewDoesNotGrowWithTheOpenConversations() {
    try (Market market = Market.ofFile(format, folder)) {
      for (int i = 0; i < 40; i++) {
        market.deal("k" + i);
      }
      StateImage image = market.bank().image();
      StateWriter rest = new StateWriter();
      market.conversations().image(rest, List.of());

      assertThat(market.stateRows()).isGreaterThan(format == 2 ? 200 : 160);
      assertThat(image.bulk()).isEmpty();
      assertThat(rest.toBytes().length).isLessThan(format == 2 ? 100 : 300);
    }
  }
}
