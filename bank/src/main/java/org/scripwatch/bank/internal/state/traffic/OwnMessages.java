package org.scripwatch.bank.internal.state.traffic;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.scripwatch.bank.internal.state.certificate.Council;
import org.scripwatch.bank.internal.state.conversation.Backlogs;
import org.scripwatch.bank.internal.state.conversation.LedgerClock;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * The messages that members sign themselves. No container vouches for their times, so a live one
 * gets the bankers' time, and an outage is excused as in format 2. One from a file brings its own.
 */
final class OwnMessages {
  private static final long POSTPONEMENT_MILLIS = 1000;

  /** A debtor could claim a backlog for ever, so no deadline waits longer than this for one. */
  private static final long LONGEST_DELAY_MILLIS = 600_000;

  final LedgerClock clock;
  final NavigableMap<Long, KeptMessage> unstamped = new TreeMap<>();
  private final Traffic.Parts parts;
  private final Settlement settlement;

  private final boolean live;
  private final Backlogs backlogs = new Backlogs();

  /** Covers what an erasure leaves of these messages, so that nobody can alter that. */
  private Hash remains = Hash.ZERO;

  OwnMessages(Traffic.Parts parts, Settlement settlement) {
    this.parts = parts;
    this.settlement = settlement;
    live = parts.founding().isLive();

    clock = new LedgerClock(live ? 0 : Long.MIN_VALUE);
  }

  void record(long post, int sender, Signed entry) {
    Command.Submit submit = (Command.Submit) Erased.remainsOf(entry);
    cover(submit.withoutText());
    KeptMessage message =
        parts
            .store()
            .record(
                post,
                parts.sources().members(),
                post,
                entry.fingerprint(),
                KeptMessage.asSent(entry.signer(), submit, entry.salt()));
    parts.store().add(message);
    parts.rulebook().record(sender);
    if (live) {
      message.time = KeptMessage.UNSTAMPED;
      message.stage = KeptMessage.Stage.UNSTAMPED;
      unstamped.put(post, message);
    } else {
      MessageDetails.Placement placement = requireNonNull(submit.message()).placement();
      message.time = placement.time();
      clock.set(placement.closes() ? Long.MAX_VALUE : placement.time());
      settlement.admit(message);
    }
  }

  void cover(Command withoutText) {
    remains = remains.then(Line.of(withoutText.fields().toArray()));
  }

  boolean vote(int seat, Command.Clock vote, Council council) {
    if (!live || !clock.accepts(seat, vote)) {
      return false;
    } else if (clock.count(seat, vote, council)) {
      backlogs.advance(clock);
      for (KeptMessage message : unstamped.values()) {
        message.time = clock.now();
        backlogs.note(
            message.sender(),
            parts.posts().submissionOf(message.post).orElseThrow(),
            clock.now(),
            parts.members().isFull(message.sender()));
        settlement.admit(message);
      }
      unstamped.clear();
      List.copyOf(parts.obligations().untimed)
          .forEach(
              obligation ->
                  parts.obligations().start(obligation, parts.sources().members(), clock.now()));
    }
    return true;
  }

  long nextVote() {
    Source source = parts.sources().members();
    if (!unstamped.isEmpty() || !parts.obligations().untimed.isEmpty()) {
      return Long.MIN_VALUE;
    }
    return source.pending.isEmpty() ? Long.MAX_VALUE : source.pending.first().wakesAfter;
  }

  /** Lets the obligations whose deadlines have passed fall due. */
  void collectDue() {
    Source source = parts.sources().members();
    long now = clock.now();
    while (!source.pending.isEmpty() && source.pending.first().wakesAfter < now) {
      Obligation obligation = source.pending.first();
      if (live
          && now - obligation.deadline < LONGEST_DELAY_MILLIS
          && debtorMayHaveBacklog(obligation)) {
        parts.obligations().await(obligation, source, now + POSTPONEMENT_MILLIS);
      } else {
        // Live, all that was recorded before the time passed the deadline is in time.
        obligation.deadline = live ? now : obligation.deadline;
        parts.obligations().makeDue(obligation);
      }
    }
  }

  private boolean debtorMayHaveBacklog(Obligation obligation) {
    Collection<String> debtors =
        obligation
            .debtor()
            .<Collection<String>>map(List::of)
            .orElse(obligation.opener.conversation.parties);
    return debtors.stream()
        .anyMatch(
            debtor -> backlogs.mayHaveOne(debtor, clock.now()) || parts.members().isFull(debtor));
  }

  void writeTo(StateWriter out) {
    clock.writeTo(out.bytes(remains.bytes()));
    backlogs.writeTo(out);
  }

  void readFrom(StateReader in) {
    remains = Hash.wrap(in.bytes());
    clock.readFrom(in);
    backlogs.readFrom(in);
  }
}
