package org.scripwatch.agents.internal.hosting.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import jade.core.AID;
import jade.domain.AMSService;
import jade.domain.FIPAAgentManagement.AMSAgentDescription;
import jade.domain.FIPAAgentManagement.SearchConstraints;
import jade.lang.acl.ACLMessage;
import jason.infra.jade.JadeAgArch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scripwatch.agents.FindingBeliefs;
import org.scripwatch.agents.Findings;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.ontology.Finding;

/** An application's agent hears of the findings that concern it. */
class FindingsIT {
  private static final String NORMS =
      """
      version: 2
      norms:
        - {id: no-dumping, forbid: {message: {act: propose, where: 'this.price < 5'}}}
        - {id: deliver, when: {message: {act: accept-proposal}}, expect: {act: inform, from: receiver, within: 100ms}}
      """;
  private static final String PLANS =
      """
      +hears_findings <- .send(buyer, tell, ready).
      +violation(_, "no-dumping", seller, "c\\"1")[source(scripwatch)] <- .send(buyer, tell, dumped).
      +breach(_, "deliver", Me, _) : .my_name(Me) <- .send(buyer, tell, sorry).
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"flag, FLAGGED", "discard, DISCARDED"})
  void inJavaAndInJason(String mode, Finding.Outcome outcome) throws Exception {
    try (Governed platform = new Governed(folder, "on-violation: " + mode, NORMS)) {
      Talker buyer = platform.agent("second", "buyer");
      Talker seller = platform.agent("main", "seller");
      Talker other = platform.agent("main", "other");
      List<Finding> heard = new CopyOnWriteArrayList<>();
      Findings.subscribe(
              buyer,
              finding -> {
                if (Thread.currentThread().getName().equals("buyer")) {
                  heard.add(finding);
                }
              })
          .get(1, TimeUnit.MINUTES);
      JadeAgArch poet = new JadeAgArch();
      platform
          .containers
          .get("main")
          .launch(
              "poet",
              poet,
              Files.writeString(folder.resolve("poet.asl"), PLANS).toString(),
              "arch",
              FindingBeliefs.class.getName());
      assertThat(wordOf(buyer.next())).isEqualTo("ready");

      seller.say(ACLMessage.PROPOSE, "elsewhere", "price=1", other);
      seller.say(ACLMessage.PROPOSE, "c\"1", "price=2", buyer, poet);
      await().until(() -> heard.size() == 1);
      buyer.say(ACLMessage.ACCEPT_PROPOSAL, "c2", "price=9", poet);
      await().until(() -> heard.size() == 2);

      assertThat(heard)
          .extracting(Finding::norm, Finding::outcome, Finding::by, Finding::conversation)
          .containsExactly(
              tuple("no-dumping", outcome, "seller", "c\"1"),
              tuple("deliver", Finding.Outcome.BREACHED, "poet", "c2"));
      List<String> words = new ArrayList<>();
      while (!words.contains("sorry")) {
        ACLMessage message = buyer.next();
        assertThat(message.getSender().getLocalName())
            .as("nothing of the bank's reaches the queue")
            .isIn("seller", "poet");
        words.add(wordOf(message));
      }
      assertThat(words).contains("dumped");

      buyer.doDelete();
      poet.doDelete();
      await()
          .until(
              () ->
                  Stream.of(AMSService.search(other, new AMSAgentDescription(), all()))
                      .noneMatch(agent -> agent.getName().getName().contains("-findings-")));
    }
  }

  private static SearchConstraints all() {
    SearchConstraints all = new SearchConstraints();
    all.setMaxResults(-1L);
    return all;
  }

  private static String wordOf(ACLMessage message) {
    return Stream.of("ready", "dumped", "sorry")
        .filter(String.valueOf(message.getContent())::contains)
        .findFirst()
        .orElse("");
  }

  @Test
  void itGoesOnWithAnotherBankerAndAPlainSubscriptionCanStartInThePast() throws Exception {
    try (Governed platform = new Governed(folder, "on-violation: flag\nbankers: 4", NORMS)) {
      Talker buyer = platform.agent("main", "buyer");
      Talker seller = platform.agent("main", "seller");
      List<AID> bankers =
          await()
              .until(
                  () ->
                      Directory.byCommunity(seller).values().stream()
                          .flatMap(List::stream)
                          .toList(),
                  all -> all.size() == 4);
      List<String> heard = new CopyOnWriteArrayList<>();
      Findings.subscribe(buyer, finding -> heard.add(finding.conversation()))
          .get(1, TimeUnit.MINUTES);

      seller.say(ACLMessage.PROPOSE, "before", "price=1", buyer);
      await().until(() -> heard.size() == 1);
      // It has asked the first that the DF lists.
      seller.getContainerController().getAgent(bankers.get(0).getLocalName()).kill();
      seller.say(ACLMessage.PROPOSE, "after", "price=1", buyer);
      await().until(() -> heard.contains("after"));
      assertThat(heard).containsExactly("before", "after");

      ACLMessage subscription = new ACLMessage(ACLMessage.SUBSCRIBE);
      subscription.addReceiver(bankers.get(1));
      subscription.setProtocol("fipa-subscribe");
      subscription.setLanguage("fipa-sl");
      subscription.setOntology("scripwatch");
      subscription.setContent("((all ?f (concerns ?f _seller)))");
      subscription.addUserDefinedParameter("from", "_1");
      seller.send(subscription);
      assertThat(seller.next().getPerformative()).isEqualTo(ACLMessage.AGREE);
      assertThat(seller.next().getContent())
          .contains(":post 1 :norm _no-dumping :outcome flagged :by _seller :conversation _before");
    }
  }
}
