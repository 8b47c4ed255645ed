package org.scripwatch.agents.internal.member;

import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.acl.Replies;
import org.scripwatch.agents.internal.protocol.Command;
import org.scripwatch.agents.internal.protocol.Notice;
import org.scripwatch.ontology.ScripwatchOntology;

/** Joins a live community, and announces the member whenever it has moved or is thought away. */
final class Presence extends RetryingRole {
  private static final long FIRST_WAIT_MILLIS = 300;

  /** So many posts a millisecond, and a restarted member still never uses a number twice. */
  private static final long SEQUENCES_PER_MILLISECOND = 1000;

  private final Poster poster;
  private final CompletableFuture<@Nullable Void> welcome = new CompletableFuture<>();
  private Command.@Nullable Join join;
  private Command.@Nullable Announce unanswered;
  private long lastSequence;
  private long number;

  /** Answers to announcements before this number are out of date. */
  private long firstTry;

  private volatile String refusal = "";

  Presence(BankLink link, Poster poster) {
    super(
        MessageTemplate.and(
            MessageTemplate.MatchPerformative(ACLMessage.REFUSE),
            MessageTemplate.MatchOntology(ScripwatchOntology.NAME)),
        link,
        FIRST_WAIT_MILLIS);
    this.poster = poster;
  }

  /** A founder has no ticket; a newcomer to an open community has an empty one. */
  CompletableFuture<@Nullable Void> enter(Optional<String> ticket) {
    String key = link.identity().publicKey().toString();
    join = ticket.map(text -> new Command.Join(nextNumber(), key, text)).orElse(null);
    lastSequence = nextNumber() * SEQUENCES_PER_MILLISECOND;
    poster.continueAfter(lastSequence);
    announce();
    return welcome;
  }

  /** Does nothing before the member has entered, or after it has left. */
  void announce() {
    if (lastSequence > 0) {
      unanswered = new Command.Announce(nextNumber(), link.agent().getName(), lastSequence);
      firstTry = number;
      send();
      restartWait();
    }
  }

  Command.Leave leave() {
    lastSequence = 0;
    unanswered = null;
    return new Command.Leave(nextNumber());
  }

  void note(Notice notice) {
    if (notice instanceof Notice.Welcomed welcomed
        && unanswered != null
        && welcomed.number() >= firstTry) {
      unanswered = null;
      refusal = "";
      welcome.complete(null);
      poster.askAgain();
    } else if (notice instanceof Notice.Absent absent && absent.number() >= firstTry) {
      announce();
    }
  }

  /** What a banker last gave as its reason. Anybody could have sent it, so it is only a hint. */
  String refusal() {
    return refusal;
  }

  @Override
  protected void handle(ACLMessage message) {
    String reason = Replies.reason(message);
    // An announcement that overtakes its own joining is refused too, which tells nothing.
    if (join == null || !reason.equals("the signer is unknown")) {
      refusal = reason;
    }
  }

  @Override
  boolean awaitsReply() {
    return unanswered != null;
  }

  /** The bank answers a number once, and that answer may be lost. */
  @Override
  void askAgain() {
    if (unanswered != null) {
      unanswered = new Command.Announce(nextNumber(), unanswered.address(), lastSequence);
    }
    send();
  }

  private void send() {
    if (join != null && !welcome.isDone()) {
      link.send(join);
    }
    if (unanswered != null) {
      link.send(unanswered);
    }
  }

  private long nextNumber() {
    number = Math.max(number + 1, System.currentTimeMillis());
    return number;
  }
}
