package org.scripwatch.agents.internal.roles.member;

import jade.lang.acl.ACLMessage;
import jade.lang.acl.MessageTemplate;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.scripwatch.agents.internal.platform.acl.Replies;
import org.scripwatch.agents.internal.roles.lookup.Lookup;
import org.scripwatch.agents.internal.roles.lookup.LookupInitiator;
import org.scripwatch.bank.internal.state.keys.Identity;
import org.scripwatch.bank.internal.state.machine.LastNumbers;
import org.scripwatch.bank.internal.state.protocol.Affiliation;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Notice;
import org.scripwatch.bank.internal.state.protocol.Objections;
import org.scripwatch.ontology.ScripwatchOntology;

/** Joins a live community, and announces the member whenever it has moved or is thought away. */
final class Announcer extends RetryingRole {
  private static final long FIRST_WAIT_MILLIS = 300;

  /**
   * Each start skips at least so many sequence numbers, and a random number more. So no post of an
   * earlier start, though it be still on its way, has the number of a new one.
   */
  private static final long SEQUENCE_GAP = 1_000_000;

  /** After so long without a welcome, the member's posts count as stuck. */
  private static final long PATIENCE_MILLIS = 10_000;

  private final Poster poster;
  private final LookupInitiator lookups;
  private final CompletableFuture<@Nullable Void> welcome = new CompletableFuture<>();
  private Optional<String> ticket = Optional.empty();
  private boolean entered;
  private volatile long enteredAt = now();
  private CompletableFuture<?> asking = CompletableFuture.completedFuture(0);
  private boolean unanswered;
  private long wishedSequence;
  private long lastSequence;
  private long number;

  /** Answers to announcements before this number are out of date. */
  private long firstTry;

  private volatile String refusal = "";

  Announcer(BankLink link, Poster poster, LookupInitiator lookups) {
    super(
        MessageTemplate.and(
            MessageTemplate.MatchPerformative(ACLMessage.REFUSE),
            MessageTemplate.MatchOntology(ScripwatchOntology.NAME)),
        link,
        FIRST_WAIT_MILLIS);
    this.poster = poster;
    this.lookups = lookups;
  }

  /** A founder has no ticket; a newcomer to an open community has an empty one. */
  CompletableFuture<@Nullable Void> enter(Optional<String> withTicket, long wished) {
    wishedSequence = wished;
    ticket = withTicket;
    entered = true;
    enteredAt = now();
    poster.holdBack();
    announce();
    return welcome;
  }

  /** Does nothing before the member has entered, or after it has left. */
  void announce() {
    if (entered) {
      firstTry = number + 1;
      unanswered = true;
      askAgain();
      restartWait();
    }
  }

  /** Gives the command once the bank has welcomed the member, and so its number is known. */
  CompletableFuture<Command.Leave> leave() {
    return welcome.thenApply(
        welcomed -> {
          entered = false;
          unanswered = false;
          return new Command.Leave(++number);
        });
  }

  /** Whether the bank has kept it waiting too long for its first welcome. From any thread. */
  boolean isOverdue() {
    return !welcome.isDone() && now() - enteredAt >= PATIENCE_MILLIS;
  }

  void note(Notice notice) {
    if (notice instanceof Notice.Welcomed welcomed
        && unanswered
        && welcomed.number() >= firstTry
        && welcomed.number() <= number) {
      unanswered = false;
      refusal = "";
      if (welcome.isDone()) {
        poster.askAgain();
      } else {
        poster.continueAfter(lastSequence);
        poster.release();
        welcome.complete(null);
      }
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
    // An announcement is refused too while its joining is, or is still on its way.
    if (ticket.isEmpty() || !Objections.isToStranger(reason)) {
      refusal = reason;
    }
  }

  @Override
  boolean awaitsReply() {
    return unanswered;
  }

  /** The bank answers a number once, and that answer may be lost. */
  @Override
  void askAgain() {
    if (welcome.isDone()) {
      sendAnnouncement();
    } else if (asking.isDone()) {
      Identity self = link.identity();
      asking =
          lookups
              .ask(new Lookup.NumbersOf(self.name(), self.publicKey()))
              .thenAccept(answer -> introduce(Lookup.NumbersOf.read(answer)));
    }
  }

  /**
   * The announcement takes the very next number. So it has no effect if the answer was out of date,
   * and the next try starts from a newer one.
   */
  private void introduce(LastNumbers last) {
    if (welcome.isDone()) {
      return;
    }
    long sent = number;
    number = last.number();
    if (lastSequence == 0 || lastSequence < last.sequence()) {
      long least = last.sequence() + SEQUENCE_GAP;
      lastSequence =
          wishedSequence >= least
              ? wishedSequence
              : least + new SecureRandom().nextLong(1000 * SEQUENCE_GAP);
      firstTry = number + 1;
    }
    if (!last.member() && ticket.isPresent()) {
      link.send(new Command.Join(++number, link.identity().publicKey().toString(), ticket.get()));
    }
    sendAnnouncement();
    number = Math.max(number, sent);
  }

  private void sendAnnouncement() {
    Affiliation owner =
        link.host()
            .owner()
            .map(node -> node.affiliate(link.host().founding().community(), link.identity()))
            .orElse(null);
    link.send(new Command.Announce(++number, link.agent().getName(), lastSequence, owner));
  }
}
