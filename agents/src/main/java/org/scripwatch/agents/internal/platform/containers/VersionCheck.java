package org.scripwatch.agents.internal.platform.containers;

import jade.content.lang.Codec;
import jade.content.lang.sl.SLCodec;
import jade.content.onto.OntologyException;
import jade.content.onto.basic.Action;
import jade.core.Agent;
import jade.core.behaviours.CyclicBehaviour;
import jade.core.behaviours.TickerBehaviour;
import jade.domain.FIPAAgentManagement.FIPAManagementOntology;
import jade.domain.FIPAAgentManagement.GetDescription;
import jade.domain.FIPANames;
import jade.lang.acl.ACLMessage;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.scripwatch.agents.internal.platform.behaviours.HostedAgent;

/**
 * Finds out whether this container's JADE is too old for its main container. From 4.4 on, JADE
 * bundles the messages that wait for one receiver, and an older one drops such a bundle without a
 * word. No container tells its version, and bundling can be turned off, so this asks the AMS for a
 * burst of answers and counts them.
 */
public final class VersionCheck {
  /** JADE's option that turns bundling on and off. */
  static final String BUNDLING = "jade_core_messaging_MessageManager_enablemultipledelivery";

  private static final int BURST = 50;
  private static final int PATIENCE_SECONDS = 60;
  private static final int ASK_AGAIN_MILLIS = 250;

  private VersionCheck() {}

  /** What is wrong and what to do about it, or nothing if all is well. */
  public static CompletableFuture<Optional<String>> of(Platform container) {
    if (Agent.class.getResource("messaging/MultipleGenericMessage.class") != null) {
      return CompletableFuture.completedFuture(Optional.empty());
    }
    Counter counter = new Counter();
    container.launch("scripwatch-check-" + UUID.randomUUID(), counter);
    return counter
        .trouble
        .completeOnTimeout(
            Optional.of(
                "the platform's AMS has not answered in "
                    + PATIENCE_SECONDS
                    + " s; check its main container"),
            PATIENCE_SECONDS,
            TimeUnit.SECONDS)
        .whenComplete((trouble, failure) -> counter.doDelete());
  }

  private static String mismatch(int lost) {
    return ("the main container sent a burst of %d messages, and %d were lost: it seems to run JADE"
            + " 4.4 or later, whose bursts the older JADE here cannot read. Set SCRIPWATCH_JADE to"
            + " the platform's JADE jar, or put that jar first on this container's class path; or"
            + " else start the platform's containers with -%s false")
        .formatted(BURST, lost, BUNDLING);
  }

  /** JADE keeps the order of answers, so one to a later request shows that the burst is over. */
  private static final class Counter extends HostedAgent {
    private static final String OF_BURST = "burst";

    private final CompletableFuture<Optional<String>> trouble = new CompletableFuture<>();
    private int arrived;

    @Override
    protected void setup() {
      getContentManager().registerLanguage(new SLCodec(), FIPANames.ContentLanguage.FIPA_SL0);
      getContentManager().registerOntology(FIPAManagementOntology.getInstance());
      ask(OF_BURST, BURST);
      ask("after", 1);
      // That answer may itself be lost in a bundle.
      addBehaviour(
          new TickerBehaviour(this, ASK_AGAIN_MILLIS) {
            @Override
            protected void onTick() {
              ask("after", 1);
            }
          });
      addBehaviour(
          new CyclicBehaviour() {
            @Override
            public void action() {
              ACLMessage answer = receive();
              if (answer == null) {
                block();
              } else if (OF_BURST.equals(answer.getConversationId())) {
                arrived++;
              } else {
                trouble.complete(
                    arrived < BURST ? Optional.of(mismatch(BURST - arrived)) : Optional.empty());
              }
            }
          });
    }

    /** A container that stops has nothing left to lose. */
    @Override
    protected void takeDown() {
      trouble.complete(Optional.empty());
    }

    /** The AMS sends its one answer to each reply-to, back to back. */
    private void ask(String conversation, int copies) {
      ACLMessage request = new ACLMessage(ACLMessage.REQUEST);
      request.addReceiver(getAMS());
      request.setProtocol(FIPANames.InteractionProtocol.FIPA_REQUEST);
      request.setLanguage(FIPANames.ContentLanguage.FIPA_SL0);
      request.setOntology(FIPAManagementOntology.NAME);
      request.setConversationId(conversation);
      for (int copy = 0; copy < copies; copy++) {
        request.addReplyTo(getAID());
      }
      try {
        getContentManager().fillContent(request, new Action(getAMS(), new GetDescription()));
      } catch (Codec.CodecException | OntologyException e) {
        throw new IllegalStateException(e);
      }
      send(request);
    }
  }
}
