package org.scripwatch.agents.internal.hosting.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jade.lang.acl.ACLMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The service under {@code flag}, in real containers. */
class FlaggingIT {
  private static Governed platform;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    platform = new Governed(folder, "on-violation: flag\n");
  }

  @AfterAll
  static void stop() {
    platform.close();
  }

  /** Both are newcomers, so the whole exchange is over before the bank has heard of either. */
  @ParameterizedTest
  @CsvSource({"main, main", "main, second", "second, plain"})
  void everyMessageArrivesAndIsJudgedInTheOrderOfTheConversation(
      String buyersContainer, String sellersContainer) {
    Talker buyer = platform.agent(buyersContainer, "buyer-" + sellersContainer);
    Talker seller = platform.agent(sellersContainer, "seller-" + sellersContainer);
    List<String> expected = new ArrayList<>();
    for (int round = 0; round < 20; round++) {
      buyer.say(ACLMessage.CFP, sellersContainer + round, "tea", seller);
      seller.answer(seller.next(), ACLMessage.PROPOSE, "{\"price\": " + round + "}");
      ACLMessage bid = buyer.next();
      assertThat(bid.getAllUserDefinedParameters().keySet()).doesNotContain("scripwatch");
      buyer.answer(bid, ACLMessage.ACCEPT_PROPOSAL, "yes");
      assertThat(seller.next().getContent()).isEqualTo("yes");
      expected.addAll(
          List.of(
              buyer.getLocalName() + " published",
              seller.getLocalName() + (round < 5 ? " no-dumping" : " published"),
              buyer.getLocalName() + " published"));
    }

    await()
        .atMost(Duration.ofMinutes(2))
        .untilAsserted(
            () ->
                assertThat(platform.outcomesOf(buyer, seller)).containsExactlyElementsOf(expected));
    assertThat(buyer.getCurQueueSize() + seller.getCurQueueSize()).isZero();
  }
}
