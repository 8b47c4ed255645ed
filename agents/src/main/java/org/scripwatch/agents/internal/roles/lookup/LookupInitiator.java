package org.scripwatch.agents.internal.roles.lookup;

import jade.core.AID;
import jade.lang.acl.ACLMessage;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.scripwatch.agents.internal.platform.acl.SignedMessage;
import org.scripwatch.agents.internal.platform.behaviours.Countdown;
import org.scripwatch.agents.internal.platform.behaviours.Directory;
import org.scripwatch.agents.internal.platform.behaviours.Role;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.certificate.Epochs;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * Puts lookups to all bankers, again and again, until so many have signed the same answer that an
 * honest one is among them.
 */
public final class LookupInitiator extends Role {
  private static final long FIRST_WAIT_MILLIS = 300;
  private static final long LONGEST_WAIT_MILLIS = 4000;

  private record Pending(
      Lookup lookup, Map<Integer, String> answers, CompletableFuture<String> agreed) {}

  private final Epochs epochs;
  private final Directory directory;
  private final Runnable learnEpochs;
  private final Map<String, Pending> open = new LinkedHashMap<>();
  private final Countdown nextRound = new Countdown();
  private long waitMillis;

  /** It runs {@code learnEpochs} when answers stay out, since the bankers may be others by now. */
  public LookupInitiator(
      Epochs epochs,
      Directory directory,
      Runnable learnEpochs,
      Consumer<RuntimeException> failures) {
    super(SignedMessage.template(Lookup.PROTOCOL, ACLMessage.INFORM), failures);
    this.epochs = epochs;
    this.directory = directory;
    this.learnEpochs = learnEpochs;
  }

  /** Gives the answer's line. Whoever ends the future stops the repeats. In the agent's thread. */
  public CompletableFuture<String> ask(Lookup lookup) {
    String id = UUID.randomUUID().toString();
    Pending pending = new Pending(lookup, new HashMap<>(), new CompletableFuture<>());
    open.put(id, pending);
    send(id, pending, directory.bankers(myAgent));
    waitMillis = FIRST_WAIT_MILLIS;
    nextRound.start(waitMillis);
    restart();
    return pending.agreed();
  }

  @Override
  protected void handle(ACLMessage message) {
    Council council = epochs.council();
    Pending pending = open.get(message.getConversationId());
    SignedMessage signed =
        pending == null ? null : SignedMessage.open(message, council).orElse(null);
    if (pending == null || signed == null) {
      return;
    }
    String answer;
    try {
      // The id alone would let anybody have a banker sign the answer to another question.
      if (!signed
          .content()
          .text()
          .equals(Line.of(message.getConversationId(), pending.lookup().line()))) {
        return;
      }
      answer = signed.content().text();
    } catch (IllegalArgumentException malformed) {
      return;
    }
    pending.answers().put(signed.seat(), answer);
    if (Collections.frequency(pending.answers().values(), answer) >= council.oneHonest()) {
      pending.agreed().complete(answer);
    }
  }

  @Override
  protected void afterMessages() {
    open.values().removeIf(pending -> pending.agreed().isDone());
    if (open.isEmpty()) {
      block();
      return;
    }
    if (nextRound.isOver()) {
      List<AID> bankers = directory.refresh(myAgent);
      learnEpochs.run();
      open.forEach((id, pending) -> send(id, pending, bankers));
      waitMillis = Math.min(2 * waitMillis, LONGEST_WAIT_MILLIS);
      nextRound.start(waitMillis);
    }
    block(nextRound.millisLeft());
  }

  private void send(String id, Pending pending, List<AID> bankers) {
    ACLMessage question = new ACLMessage(ACLMessage.QUERY_REF);
    question.setProtocol(Lookup.PROTOCOL);
    question.setConversationId(id);
    question.setContent(pending.lookup().line());
    bankers.forEach(question::addReceiver);
    if (!bankers.isEmpty()) {
      myAgent.send(question);
    }
  }
}
