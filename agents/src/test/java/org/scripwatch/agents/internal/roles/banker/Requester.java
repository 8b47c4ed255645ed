package org.scripwatch.agents.internal.roles.banker;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import jade.core.Agent;
import jade.lang.acl.ACLMessage;
import jade.proto.AchieveREInitiator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.scripwatch.agents.internal.platform.acl.Replies;

/** JADE's own initiator of FIPA-Request and FIPA-Query, which keeps what it is handed. */
final class Requester extends AchieveREInitiator {
  final BlockingQueue<ACLMessage> heard = new LinkedBlockingQueue<>();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  Requester(Agent agent, ACLMessage request) {
    super(agent, withNoConversation(request));
    agent.addBehaviour(this);
  }

  private static ACLMessage withNoConversation(ACLMessage request) {
    request.setConversationId(null);
    return request;
  }

  /** The performatives, once every receiver has given its last reply. */
  List<String> replies() {
    ended.orTimeout(1, MINUTES).join();
    return heard.stream()
        .map(reply -> ACLMessage.getPerformative(reply.getPerformative()))
        .toList();
  }

  List<String> lastReplies() {
    return replies().stream().filter(reply -> !reply.equals("AGREE")).toList();
  }

  /** The reason in the only reply, which must have this performative. */
  String reason(String performative) {
    assertThat(replies()).containsExactly(performative);
    return Replies.reason(heard.element());
  }

  @Override
  public int onEnd() {
    ended.complete(true);
    return 0;
  }

  @Override
  protected void handleAgree(ACLMessage message) {
    heard.add(message);
  }

  @Override
  protected void handleRefuse(ACLMessage message) {
    heard.add(message);
  }

  @Override
  protected void handleInform(ACLMessage message) {
    heard.add(message);
  }

  @Override
  protected void handleFailure(ACLMessage message) {
    heard.add(message);
  }

  @Override
  protected void handleOutOfSequence(ACLMessage message) {
    ended.completeExceptionally(new AssertionError("out of sequence: " + message));
  }
}
