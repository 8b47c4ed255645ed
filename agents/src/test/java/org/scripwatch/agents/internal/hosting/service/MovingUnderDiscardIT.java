package org.scripwatch.agents.internal.hosting.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jade.core.Agent;
import jade.core.ContainerID;
import jade.core.behaviours.CyclicBehaviour;
import jade.lang.acl.ACLMessage;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scripwatch.agents.internal.hosting.service.content.MessageContent;

/** An agent is on its way to another container when the bank decides on what it is to get. */
class MovingUnderDiscardIT {
  private static final String NORMS =
      """
      version: 2
      norms:
        - {id: no-spam, forbid: {terms: [spam]}}
        - {id: once, when: {message: {act: inform-ref}}, forbid: {earlier: {act: inform-ref}}}
      """;

  private static final CompletableFuture<Boolean> MAY_ARRIVE = new CompletableFuture<>();
  private static final Queue<String> HEARD = new ConcurrentLinkedQueue<>();

  @Test
  void aMessageAndASubstituteFollowItAndAreNotJudgedAgain(@TempDir Path folder) throws Exception {
    try (Governed platform = new Governed(folder, "", NORMS)) {
      Talker host = platform.agent("main", "host");
      ContainerID there = (ContainerID) platform.agent("second", "landmark").here();

      platform.containers.get("main").launch("rover", new SlowRover(there));
      try {
        await().atMost(Duration.ofMinutes(1)).until(() -> platform.outcomesOf("rover").size() == 3);
        // The rover's last message is released after the others.
        assertThat(host.hear()).isEqualTo("inform rover leaving");
      } finally {
        MAY_ARRIVE.complete(true);
      }

      await()
          .atMost(Duration.ofMinutes(1))
          .untilAsserted(
              () ->
                  assertThat(HEARD)
                      .containsExactlyInAnyOrder("inform-ref null", "failure no-spam"));
      assertThat(platform.outcomesOf("rover", "host"))
          .containsExactlyInAnyOrder("rover published", "rover no-spam", "rover published");
    }
  }

  /** Speaks, and then stays in transit until the test lets it arrive. */
  public static final class SlowRover extends Agent {
    private final ContainerID destination;

    SlowRover(ContainerID destination) {
      this.destination = destination;
    }

    @Override
    protected void setup() {
      say(ACLMessage.INFORM_REF, "rover", "a reminder");
      say(ACLMessage.INFORM, "host", "spam");
      say(ACLMessage.INFORM, "host", "leaving");
      doMove(destination);
    }

    @Override
    protected void afterMove() {
      addBehaviour(
          new CyclicBehaviour() {
            @Override
            public void action() {
              ACLMessage message = receive();
              if (message == null) {
                block();
              } else {
                HEARD.add(
                    MessageContent.actOf(message) + " " + message.getUserDefinedParameter("norm"));
              }
            }
          });
    }

    private void say(int act, String receiver, String text) {
      ACLMessage message = new ACLMessage(act);
      message.addReceiver(getAID(receiver));
      message.setConversationId("travels");
      message.setContent(text);
      send(message);
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
      MAY_ARRIVE.join();
      out.defaultWriteObject();
    }
  }
}
