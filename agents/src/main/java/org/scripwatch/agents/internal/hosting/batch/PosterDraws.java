package org.scripwatch.agents.internal.hosting.batch;

import jade.lang.acl.ACLMessage;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.acl.SignedMessage;
import org.scripwatch.agents.internal.platform.behaviours.Delivery;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.agents.internal.roles.banker.FundsResponder;
import org.scripwatch.scrip.internal.rules.Chance;

/**
 * Draws posters who can pay, for posts without an author. One question to a banker serves all draws
 * that were asked for before it, so no draw sees a balance that is older than itself.
 */
public final class PosterDraws extends Role {
  private static final long RETRY_MILLIS = 2000;

  /** Fees come back as posts are settled, so asking again at once would be of no use. */
  private static final long PAUSE_MILLIS = 5;

  private record Draw(Chance turns, CompletableFuture<Integer> poster) {}

  private final Directory directory;
  private final int members;
  private final Queue<Draw> later = new ConcurrentLinkedQueue<>();
  private final Queue<Draw> asked = new ArrayDeque<>();

  /**
   * Answers are not certified, so only an id that nobody can guess keeps others from giving one.
   */
  private @Nullable String question;

  private int attempt;
  private long dueMillis = now();

  /** For a community whose members never change. */
  public PosterDraws(Directory directory, int members, Consumer<RuntimeException> failures) {
    super(SignedMessage.template(FundsResponder.PROTOCOL, ACLMessage.INFORM), failures);
    this.directory = directory;
    this.members = members;
  }

  /** The index of the first member to be drawn who can pay a fee. From any thread. */
  public CompletableFuture<Integer> next(Chance turns) {
    Draw draw = new Draw(turns, new CompletableFuture<>());
    later.add(draw);
    restart();
    return draw.poster();
  }

  @Override
  protected void handle(ACLMessage answer) {
    byte[] fees = answer.getByteSequenceContent();
    if (question == null
        || !question.equals(answer.getConversationId())
        || fees == null
        || fees.length != members) {
      return;
    }
    question = null;
    attempt = 0;
    int left = IntStream.range(0, members).map(member -> Math.max(0, fees[member])).sum();
    while (left > 0 && !asked.isEmpty()) {
      int drawn = asked.element().turns().below(members);
      if (fees[drawn] > 0) {
        fees[drawn]--;
        left--;
        asked.remove().poster().complete(drawn);
      }
    }
    dueMillis = now() + (asked.isEmpty() ? 0 : PAUSE_MILLIS);
  }

  @Override
  protected void afterMessages() {
    if (asked.isEmpty() && later.isEmpty()) {
      block();
      return;
    }
    if (now() >= dueMillis) {
      ask();
    }
    block(Math.max(1, dueMillis - now()));
  }

  private void ask() {
    if (question != null) {
      attempt++;
      directory.refresh(myAgent);
    }
    while (!later.isEmpty()) {
      asked.add(later.remove());
    }
    question = "funds-" + UUID.randomUUID();
    dueMillis = now() + RETRY_MILLIS;
    ACLMessage query = new ACLMessage(ACLMessage.QUERY_REF);
    query.setProtocol(FundsResponder.PROTOCOL);
    query.setConversationId(question);
    directory
        .informant(myAgent, attempt)
        .ifPresent(
            banker -> {
              query.addReceiver(banker);
              Delivery.send(myAgent, query);
            });
  }
}
