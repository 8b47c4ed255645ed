package org.scripwatch.agents.internal.member;

import jade.domain.FIPANames.InteractionProtocol;
import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.acl.NotUnderstood;
import org.scripwatch.agents.internal.acl.NoticeMessages;
import org.scripwatch.agents.internal.bank.Limits;
import org.scripwatch.agents.internal.protocol.Command.Submit;
import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.scrip.internal.rules.Wait;

/** Submits posts and follows each to its outcome, as the initiator in FIPA-Request. */
final class Poster extends RetryingRole {
  private record Pending(
      Submit submit, Consumer<Wait> waiting, CompletableFuture<Notice.Decided> outcome) {}

  private final Map<Long, Pending> inFlight = new LinkedHashMap<>();
  private final AtomicLong sequence = new AtomicLong();

  Poster(BankLink link) {
    super(
        MessageTemplate.and(
            MessageTemplate.MatchProtocol(InteractionProtocol.FIPA_REQUEST),
            NoticeMessages.TEMPLATE),
        link);
  }

  CompletableFuture<Notice.Decided> submit(String reference, String text, Consumer<Wait> waiting) {
    return follow(new Submit(sequence.incrementAndGet(), reference, text), waiting);
  }

  /** From any thread. */
  void continueAfter(long lastSequence) {
    sequence.set(lastSequence);
  }

  /** Sends a post, which may be on record already, and waits for its outcome. */
  CompletableFuture<Notice.Decided> follow(Submit submit, Consumer<Wait> waiting) {
    Pending post = new Pending(submit, waiting, new CompletableFuture<>());
    inFlight.put(submit.sequence(), post);
    if (inFlight.size() <= window()) {
      link.send(post.submit());
    }
    restartWait();
    return post.outcome();
  }

  @Override
  protected void handle(ACLMessage message) throws NotUnderstood {
    if (message.getPerformative() == ACLMessage.AGREE) {
      // It changes nothing here, so it is not worth reading.
      return;
    }
    Notice notice = link.certified(message).orElse(null);
    if (notice instanceof Notice.Waiting waiting) {
      Pending post = inFlight.get(waiting.sequence());
      if (post != null) {
        post.waiting().accept(waiting.reason());
      }
    } else if (notice instanceof Notice.Decided decided) {
      Pending post = inFlight.remove(decided.sequence());
      if (post != null) {
        inFlight.values().stream()
            .skip(window() - 1L)
            .findFirst()
            .ifPresent(next -> link.send(next.submit()));
        restartWait();
        post.outcome().complete(decided);
      }
    }
  }

  @Override
  boolean awaitsReply() {
    return !inFlight.isEmpty();
  }

  /** The bank records a sequence number once, and answers a settled one with its outcome. */
  @Override
  void askAgain() {
    inFlight.values().stream().limit(window()).forEach(post -> link.send(post.submit()));
  }

  /** How many of the oldest posts are sent: a live bank would drop any more. */
  private int window() {
    boolean live = link.host().founding().government().isPresent();
    return live ? Limits.POSTS_IN_FLIGHT : Integer.MAX_VALUE;
  }
}
