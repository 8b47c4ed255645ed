package org.scripwatch.agents.internal.hosting.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jade.lang.acl.ACLMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The service under {@code discard}, in real containers. */
class DiscardingIT {
  private static Governed platform;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    platform = new Governed(folder, "new-conversation-on: [cfp]\ngovern: {agents: [a*, b*]}\n");
  }

  @AfterAll
  static void stop() {
    platform.close();
  }

  @ParameterizedTest
  @CsvSource({"main, main", "main, second", "second, main", "main, plain", "plain, second"})
  void aBadBidReachesNobodyAndBothSidesHearWhy(String buyersContainer, String sellersContainer) {
    String suffix = buyersContainer + "-" + sellersContainer;
    Talker buyer = platform.agent(buyersContainer, "a-" + suffix);
    Talker seller = platform.agent(sellersContainer, "b-" + suffix);
    ACLMessage sent = buyer.say(ACLMessage.CFP, suffix, "tea", seller);
    ACLMessage call = seller.next();

    seller.answer(call, ACLMessage.PROPOSE, "{\"price\": 2}");
    seller.answer(call, ACLMessage.PROPOSE, "((offer (tea :price 7)))");

    ACLMessage refusal = buyer.next();
    assertThat(refusal.getPerformative()).isEqualTo(ACLMessage.REFUSE);
    assertThat(refusal.getInReplyTo()).isEqualTo(sent.getReplyWith());
    assertThat(refusal.getUserDefinedParameter("norm")).isEqualTo("no-dumping");
    assertThat(refusal.getContent()).doesNotContain("price");
    assertThat(seller.hear()).isEqualTo("failure a-" + suffix + " no-dumping");
    assertThat(seller.hear()).isEqualTo("reject-proposal a-" + suffix + " no-dumping");
    ACLMessage bid = buyer.next();
    assertThat(bid.getContent()).contains("7");
    assertThat(bid.getAllUserDefinedParameters().containsKey("scripwatch"))
        .isEqualTo(buyersContainer.equals("plain"));
    assertThat(buyer.getCurQueueSize() + seller.getCurQueueSize()).isZero();
  }

  @Test
  void anUngovernedSenderHasOneMemberForAllContainers() throws SQLException {
    Talker sender = platform.agent("plain", "a-outside");
    List<Talker> receivers =
        List.of(platform.agent("main", "b-first"), platform.agent("second", "b-second"));

    for (Talker receiver : receivers) {
      sender.say(ACLMessage.INFORM, "k", "spam", receiver);
      sender.say(ACLMessage.INFORM, "k", "ham", receiver);
      assertThat(receiver.hear()).isEqualTo("inform a-outside ham");
      assertThat(sender.hear()).isEqualTo("failure " + receiver.getLocalName() + " no-spam");
    }
    assertThat(platform.outcomesOf(sender)).hasSize(4);
  }

  @Test
  void aSealAdmitsOneDeliveryOfJustWhatWasJudged() {
    Talker receiver = platform.agent("second", "b-target");
    Talker accomplice = platform.agent("plain", "b-accomplice");
    Talker sender = platform.agent("main", "a-forger");
    sender.say(ACLMessage.INFORM, "k", "once", receiver, accomplice);
    assertThat(receiver.hear()).isEqualTo("inform a-forger once");
    ACLMessage sealed = accomplice.next();
    sender.doDelete();
    Talker again =
        await()
            .ignoreExceptions()
            .until(() -> platform.agent("plain", "a-forger"), Objects::nonNull);

    again.send(sealed);
    sealed.setContent("spam");
    again.send(sealed);
    again.say(ACLMessage.INFORM, "k", "last", receiver);

    assertThat(receiver.hear()).isEqualTo("inform a-forger last");
  }

  @ParameterizedTest
  @ValueSource(strings = {"second", "plain"})
  void anOpeningActBeginsOneConversationForAllItsReceivers(String container) throws SQLException {
    Talker buyer = platform.agent("main", "a-regular-" + container);
    Talker near = platform.agent("main", "b-near-" + container);
    Talker far = platform.agent(container, "b-far-" + container);

    for (int round = 0; round < 2; round++) {
      buyer.say(ACLMessage.CFP, "for-ever", "tea", near, far);
      for (Talker seller : List.of(near, far)) {
        seller.answer(seller.next(), ACLMessage.PROPOSE, "{\"price\": 9}");
        buyer.next();
      }
      buyer.say(ACLMessage.ACCEPT_PROPOSAL, "for-ever", "yes", far);
      buyer.say(ACLMessage.ACCEPT_PROPOSAL, "for-ever", "yes", near);
      assertThat(far.hear()).isEqualTo("accept-proposal a-regular-%s yes", container);
      assertThat(near.hear()).isEqualTo("failure a-regular-%s one-award", container);
      assertThat(near.hear()).isEqualTo("reject-proposal a-regular-%s one-award", container);
      assertThat(buyer.hear()).isEqualTo("failure b-near-%s one-award", container);
    }
    assertThat(platform.outcomesOf(buyer)).as("a call to two is one message").hasSize(6);
  }

  @Test
  void whatTheScenarioLeavesOutPassesUntouched() throws SQLException {
    Talker sender = platform.agent("main", "a-chatty");
    Talker outsider = platform.agent("second", "logger");

    sender.say(ACLMessage.INFORM, "k", "spam", outsider);

    assertThat(outsider.hear()).isEqualTo("inform a-chatty spam");
    assertThat(platform.members()).doesNotContain("a-chatty", "logger");
  }

  @Test
  void aMessageThatTheBankCouldNotTakeFailsAtOnce() {
    Talker sender = platform.agent("main", "a-wordy");
    Talker receiver = platform.agent("main", "b-patient");

    sender.say(ACLMessage.INFORM, "k", "x", platform.agent("main", "b-" + "x".repeat(600_000)));
    sender.say(ACLMessage.INFORM, "k", "short", receiver);

    assertThat(sender.hear()).startsWith("failure b-xxx").contains("receivers, whose names have");
    assertThat(receiver.hear()).isEqualTo("inform a-wordy short");
  }

  @Test
  void aMessageOfSeveralMegabytesIsGovernedByWhatWasReadAndArrives() throws IOException {
    Talker sender = platform.agent("main", "a-bulky");
    Talker receiver = platform.agent("second", "b-roomy");
    String padding = ";note=" + "x".repeat(3 << 20);

    sender.say(ACLMessage.PROPOSE, "k", "price=1" + padding, receiver);
    sender.say(ACLMessage.PROPOSE, "k", "price=9" + padding, receiver);

    assertThat(receiver.hear()).isEqualTo("refuse a-bulky no-dumping");
    assertThat(receiver.next().getContent().equals("price=9" + padding)).isTrue();
    assertThat(platform.log()).contains("a message from a-bulky has a text of more than 1 MB");
  }

  @Test
  void aMemberJoinsWhenItsAgentTakesPartLeavesWhenItDiesAndCanComeBack() {
    Talker receiver = platform.agent("main", "b-staying");
    for (int life = 0; life < 2; life++) {
      Talker sender = platform.agent("second", "a-mortal");
      sender.say(ACLMessage.INFORM, "life-" + life, "hello", receiver);
      assertThat(receiver.hear()).isEqualTo("inform a-mortal hello");
      assertThat(platform.members()).contains("a-mortal");

      sender.doDelete();

      await()
          .atMost(Duration.ofMinutes(1))
          .pollInterval(Duration.ofSeconds(1))
          .untilAsserted(
              () ->
                  assertThat(platform.members()).contains("b-staying").doesNotContain("a-mortal"));
    }
  }

  @Test
  void messagesKeepTheirOrder() {
    keepOrder("plain", 100);
    keepOrder("main", 200);
  }

  @Test
  @Tag("long")
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  void tenThousandMessagesKeepTheirOrder() {
    keepOrder("main", 10_000);
  }

  @Test
  @Tag("long")
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  void noMessageIsLostAmongMoreThanTwentyThousandPairs() {
    List<Talker> senders =
        IntStream.range(0, 150).mapToObj(n -> platform.agent("main", "a-crowd-" + n)).toList();
    Talker[] receivers =
        IntStream.range(0, 150)
            .mapToObj(n -> platform.agent("second", "b-crowd-" + n))
            .toArray(Talker[]::new);

    senders.forEach(
        sender -> sender.say(ACLMessage.INFORM, sender.getLocalName(), "hello", receivers));

    for (Talker receiver : receivers) {
      assertThat(Stream.generate(receiver::hear).limit(senders.size()))
          .doesNotHaveDuplicates()
          .allMatch(heard -> heard.endsWith(" hello"));
    }
    List.of(receivers).forEach(Talker::doDelete);
    senders.forEach(Talker::doDelete);
  }

  private static void keepOrder(String container, int messages) {
    Talker sender = platform.agent(container, "a-" + messages);
    Talker receiver = platform.agent("second", "b-" + messages);
    for (int i = 0; i < messages; i++) {
      sender.say(
          ACLMessage.INFORM, "k" + messages + "-" + i % 7, i % 10 == 3 ? "spam" : "" + i, receiver);
    }
    for (int i = 0; i < messages; i++) {
      if (i % 10 != 3) {
        assertThat(receiver.next().getContent()).isEqualTo("" + i);
      }
    }
  }
}
