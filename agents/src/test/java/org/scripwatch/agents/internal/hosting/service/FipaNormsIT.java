package org.scripwatch.agents.internal.hosting.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jade.lang.acl.ACLMessage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Date;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.scrip.Outcome;

/** JADE's own protocol classes keep the shipped norms. */
class FipaNormsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"flag", "discard"})
  void noExchangeOfTheirsIsAccusedAndOneOutOfTurnIs(String mode) throws Exception {
    try (Governed platform =
        new Governed(folder, "on-violation: " + mode, "{version: 3, include: fipa}")) {
      for (Protocol protocol : Protocol.values()) {
        exchange(platform, protocol, protocol.word, protocol.act);
      }
      exchange(platform, Protocol.REQUEST, "fipa-query", ACLMessage.QUERY_IF);
      Talker asker = platform.agent("main", "asker");
      Talker rogue = platform.agent("second", "rogue");
      ACLMessage request = new ACLMessage(ACLMessage.REQUEST);
      request.addReceiver(rogue.getAID());
      request.setProtocol("fipa-request");
      request.setConversationId("ignored");
      request.setReplyByDate(new Date(System.currentTimeMillis() + 1500));
      asker.send(request);
      ACLMessage answer = rogue.next().createReply();
      answer.setPerformative(ACLMessage.PROPOSE);
      rogue.send(answer);

      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> !platform.breaches().isEmpty() && !platform.outcomesOf(rogue).isEmpty());
      assertThat(platform.breaches()).containsExactly("ignored [rogue]");
      assertThat(platform.outcomesOf(rogue)).containsExactly("rogue fipa-request-acts");
      assertThat(
              platform.column("SELECT notice FROM outcomes").stream()
                  .map(Notice.Decided::parse)
                  .filter(decided -> !decided.member().equals("rogue")))
          .hasSizeGreaterThan(60)
          .extracting(Notice.Decided::outcome)
          .containsOnly(Outcome.PUBLISHED);
      assertThat(platform.column("SELECT notice FROM undecided")).isEmpty();
    }
  }

  /** One that ends in a yes and one in a no, under the same conversation id. */
  private static void exchange(Governed platform, Protocol protocol, String word, int act) {
    Talker initiator = platform.agent("main", "initiator-" + protocol + word);
    Talker responder = platform.agent("second", "responder-" + protocol + word);
    Protocol.Script script = new Protocol.Script();
    script.bad = -1;
    responder.addBehaviour(protocol.responder(responder, script));
    for (boolean declines : List.of(false, true)) {
      script.declines = declines;
      ACLMessage first = script.write(new ACLMessage(act));
      first.addReceiver(responder.getAID());
      first.setProtocol(word);
      first.setConversationId(protocol + word);
      AtomicBoolean hasEnded = new AtomicBoolean();
      initiator.addBehaviour(
          Protocol.then(protocol.initiator(initiator, first, script), () -> hasEnded.set(true)));
      await(word)
          .atMost(Duration.ofSeconds(30))
          .pollInterval(Duration.ofMillis(2))
          .until(() -> hasEnded.get() && script.sessions.get() == 0);
    }
  }
}
