package org.scripwatch.agents.internal.roles.gateway;

import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import org.scripwatch.agents.internal.platform.acl.NotUnderstood;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.roles.member.Member;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.ontology.ScripwatchOntology;

/**
 * Posts for whoever asks, as the responder in FIPA-Request. The member signs and pays, so this
 * trusts every agent that can reach it.
 */
public final class Gateway extends Role {
  static final int MOST_WAITING = 100;

  private final Function<String, CompletableFuture<Notice.Decided>> poster;
  private final Semaphore room = new Semaphore(MOST_WAITING);

  /** Hands each text to the poster. */
  public Gateway(
      Function<String, CompletableFuture<Notice.Decided>> poster,
      Consumer<RuntimeException> failures) {
    super(
        MessageTemplate.and(
            MessageTemplate.MatchPerformative(ACLMessage.REQUEST),
            MessageTemplate.not(MessageTemplate.MatchOntology(ScripwatchOntology.NAME))),
        failures);
    this.poster = poster;
  }

  /** Posts in this member's name. */
  public static Gateway of(Member member, Consumer<RuntimeException> failures) {
    return new Gateway(text -> member.post("", text).thenApply(Member.Posted::decided), failures);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Both endings go to the requester.
  protected void handle(ACLMessage message) throws NotUnderstood {
    Request request = new Request(message);
    String text = request.text();
    if (!room.tryAcquire()) {
      myAgent.send(
          request.reply(ACLMessage.REFUSE, MOST_WAITING + " posts are waiting here already"));
      return;
    }
    myAgent.send(request.reply(ACLMessage.AGREE, "true"));
    poster
        .apply(text)
        .whenComplete(
            (decided, failure) -> {
              room.release();
              myAgent.send(
                  failure == null
                      ? request.inform(decided)
                      : request.reply(ACLMessage.FAILURE, reason(failure)));
            });
  }

  private static String reason(Throwable failure) {
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : null;
    return String.valueOf((cause == null ? failure : cause).getMessage());
  }
}
