package org.scripwatch.agents;

import jade.core.Agent;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.hosting.guest.FindingListener;
import org.scripwatch.ontology.Finding;

/**
 * Tells an agent of the violations and breaches on the messages that it sent, or that were for it.
 */
public final class Findings {
  private Findings() {}

  /**
   * Hands the agent each later finding, in its own thread and in the order of the record, for as
   * long as it lives in this container. It needs no scenario, and none of the bank's messages reach
   * its queue. It takes the word of one banker at a time.
   *
   * @return completes, also in the agent's thread, once a banker has agreed; no finding is missed
   *     from then on
   */
  public static CompletableFuture<Void> subscribe(Agent agent, Consumer<Finding> handler) {
    return FindingListener.beside(agent, handler);
  }
}
