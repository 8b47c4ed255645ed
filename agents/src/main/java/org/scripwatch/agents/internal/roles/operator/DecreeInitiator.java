package org.scripwatch.agents.internal.roles.operator;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.CommunityException;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.protocol.Signed;

/**
 * Puts decrees to the bankers, one after another, each until a sealed epoch names it as its cause.
 * It gives one up when so many bankers refuse it that the rest are no quorum.
 */
public final class DecreeInitiator extends Role {
  private static final long REPEAT_MILLIS = 400;

  private record Pending(
      Signed decree, String id, Set<Integer> refusers, CompletableFuture<Council> passed) {}

  private final Seals seals;
  private final Directory directory;
  private final Deque<Pending> queue = new ArrayDeque<>();
  private final Countdown nextRequest = new Countdown();

  /** For the community of this founding record. */
  public DecreeInitiator(
      Founding founding, Directory directory, Consumer<RuntimeException> failures) {
    super(
        MessageTemplate.or(
            DecreeMessages.template(DecreeMessages.DECREES, ACLMessage.INFORM),
            DecreeMessages.template(DecreeMessages.DECREES, ACLMessage.REFUSE)),
        failures);
    this.directory = directory;
    seals = new Seals(founding);
  }

  /**
   * Gives the council after the decree, or fails with a {@link CommunityException} that has the
   * bankers' reason. Whoever ends the future stops the repeats. In the agent's thread.
   */
  public CompletableFuture<Council> put(Signed decree) {
    // Refusals are not signed, so only an id that nobody can guess keeps others from giving one.
    Pending pending =
        new Pending(
            decree, UUID.randomUUID().toString(), new HashSet<>(), new CompletableFuture<>());
    queue.add(pending);
    restart();
    return pending.passed();
  }

  @Override
  protected void handle(ACLMessage reply) {
    Pending first = queue.peek();
    if (first == null || !first.id().equals(reply.getConversationId())) {
      return;
    }
    if (reply.getPerformative() == ACLMessage.REFUSE) {
      Council council = seals.epochs().council();
      council.seats().keySet().stream()
          .filter(seat -> directory.listedIn(seat).contains(reply.getSender()))
          .findFirst()
          .ifPresent(first.refusers()::add);
      if (first.refusers().size() > council.seats().size() - council.quorum()) {
        first.passed().completeExceptionally(new CommunityException(Replies.reason(reply)));
      }
    } else if (DecreeMessages.learn(reply, seals, directory)) {
      first.refusers().clear();
    }
    if (seals.epochs().followFrom(first.decree())) {
      first.passed().complete(seals.epochs().council());
    }
  }

  @Override
  protected void afterMessages() {
    queue.removeIf(pending -> pending.passed().isDone());
    Pending first = queue.peek();
    if (first == null) {
      block();
      return;
    }
    if (nextRequest.isOver()) {
      nextRequest.start(REPEAT_MILLIS);
      send(first);
    }
    block(nextRequest.millisLeft());
  }

  private void send(Pending pending) {
    int known = seals.epochs().council().epoch();
    ACLMessage request =
        DecreeMessages.write(new DecreeMessages.Petition(known, Optional.of(pending.decree())));
    request.setConversationId(pending.id());
    List<AID> bankers = directory.refresh(myAgent);
    if (!bankers.isEmpty()) {
      bankers.forEach(request::addReceiver);
      myAgent.send(request);
    }
  }
}
