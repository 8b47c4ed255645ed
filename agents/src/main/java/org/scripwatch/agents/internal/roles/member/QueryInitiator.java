package org.scripwatch.agents.internal.roles.member;

import jade.lang.acl.ACLMessage;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.scripwatch.agents.internal.platform.acl.Answer;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.acl.QueryMessages;
import org.scripwatch.agents.internal.platform.acl.Question;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;

/** Puts questions to a banker, as the initiator in FIPA-Query. */
final class QueryInitiator extends RetryingRole {
  private record Pending(Question question, CompletableFuture<Answer> answer) {}

  private final Map<String, Pending> open = new HashMap<>();
  private int attempt;

  QueryInitiator(BankLink link) {
    super(QueryMessages.ANSWER_TEMPLATE, link);
  }

  <A extends Answer> CompletableFuture<A> ask(Question question, Class<A> kind) {
    // Answers are not certified, so only an id that nobody can guess keeps others from giving one.
    String conversation = "query-" + UUID.randomUUID();
    Pending pending = new Pending(question, new CompletableFuture<>());
    open.put(conversation, pending);
    send(conversation, pending);
    restartWait();
    return pending.answer().thenApply(kind::cast);
  }

  @Override
  protected void handle(ACLMessage reply) throws NotUnderstood {
    Answer answer = QueryMessages.readAnswer(reply);
    Pending pending = open.remove(reply.getConversationId());
    if (pending != null) {
      attempt = 0;
      pending.answer().complete(answer);
    }
  }

  @Override
  boolean awaitsReply() {
    return !open.isEmpty();
  }

  @Override
  void askAgain() {
    attempt++;
    open.forEach(this::send);
  }

  private void send(String conversation, Pending pending) {
    link.host()
        .directory()
        .informant(link.agent(), attempt)
        .ifPresent(
            banker -> {
              ACLMessage query = QueryMessages.ask(pending.question(), banker);
              query.setConversationId(conversation);
              Delivery.send(link.agent(), query);
            });
  }
}
