package org.scripwatch.bank.internal.outbox;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;

/** Stands for a message that the service has taken, and is shared by its copies. */
public final class Ticket {
  /** Its entry, or else that of the gap that covers it. */
  final long sequence;

  final long time;
  final String conversation;
  final String salt;
  final boolean toAll;

  /** Why it has no entry; empty if it has one. */
  final String objection;

  /** How many of its copies are held. They share the message's memory. */
  int copies;

  private OutboxNews.@Nullable Certified outcome;
  private final List<Consumer<OutboxNews.Certified>> waiting = new ArrayList<>(0);

  Ticket(long sequence, long time, MessageDraft draft, String objection) {
    this.sequence = sequence;
    this.time = time;
    this.objection = objection;
    conversation = draft.envelope().conversation();
    salt = draft.salt();
    toAll = draft.toAll();
  }

  /** For a message of an earlier start, whose copies are gone. */
  Ticket(long sequence, long time) {
    this.sequence = sequence;
    this.time = time;
    conversation = "";
    salt = "";
    toAll = false;
    objection = "";
  }

  /** The bank's name for its conversation. */
  public String conversation() {
    return conversation;
  }

  void whenDecided(Consumer<OutboxNews.Certified> action) {
    if (outcome == null) {
      waiting.add(action);
    } else {
      action.accept(outcome);
    }
  }

  void decide(OutboxNews.Certified certified) {
    outcome = certified;
    waiting.forEach(action -> action.accept(certified));
    waiting.clear();
  }
}
