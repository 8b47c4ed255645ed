package org.scripwatch.agents.internal.roles.banker;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import jade.core.Agent;
import jade.domain.DFService;
import jade.domain.FIPAAgentManagement.DFAgentDescription;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.bank.internal.state.protocol.Command;

/**
 * JADE drops what it has only queued when its container ends, so a banker's last messages must not
 * wait there.
 */
class StoppingIT extends OnAPlatform {
  private final CountDownLatch release = new CountDownLatch(1);

  @Test
  void aBankerRefusesWhatItHasNotReadAndLeavesTheDfWhileJadesQueueStandsStill() throws Exception {
    found(1, USUAL);
    Agent asker = town.visitor();
    DFAgentDescription entry = new DFAgentDescription();
    entry.setName(town.banker(0));
    ACLMessage search =
        DFService.createRequestMessage(asker, asker.getDefaultDF(), "search", entry, null);
    ACLMessage request = town.command("member-1", new Command.Submit(1, "", "too late"), asker);
    request.setReplyWith("1");
    Agent listener = town.visitor();
    while (DFService.search(listener, entry).length == 0) {
      Thread.onSpinWait();
    }

    try {
      town.stopBusy(
              0,
              banker -> {
                holdUpTheDeliverers(listener);
                Delivery.send(asker, request);
              })
          .join();

      assertThat(Replies.reason(asker.receive(MessageTemplate.MatchInReplyTo("1"))))
          .contains("stopping");
      Delivery.send(asker, search);
    } finally {
      release.countDown();
    }
    assertThat(DFService.decodeResult(asker.blockingReceive(60_000).getContent())).isEmpty();
  }

  /** Each receiver takes up one of JADE's threads, and there are more receivers than threads. */
  private void holdUpTheDeliverers(Agent sender) {
    ACLMessage message = new ACLMessage(ACLMessage.INFORM);
    for (int i = 0; i < 100; i++) {
      message.addReceiver(
          town.launch(
                  new Agent() {
                    @Override
                    public void doWake() {

                      Uninterruptibles.awaitUninterruptibly(release);
                    }
                  })
              .getAID());
    }
    sender.send(message);
  }
}
