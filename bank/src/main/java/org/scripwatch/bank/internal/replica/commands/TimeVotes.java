package org.scripwatch.bank.internal.replica.commands;

import java.util.Optional;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.conversation.Conversations;
import org.scripwatch.bank.internal.state.conversation.LedgerClock;
import org.scripwatch.bank.internal.state.machine.Bank;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.storage.Journal;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/**
 * A banker's stopwatch, and its votes on the time of a live community of messages. The stopwatch
 * stands still while the bank cannot record an answer, so that an outage breaches nothing.
 */
public final class TimeVotes {
  private static final String FACT = "stopwatch";

  /** A longer pause between two turns means that this process did not run. */
  private static final long LONGEST_TURN_MILLIS = 2000;

  /**
   * The ledger gets no entry during a long wait, so the journal keeps this much of it over a
   * restart.
   */
  private static final long NOTE_MILLIS = 60_000;

  /** While a command has waited so long, the stopwatch stands still. */
  private static final long DELAY_MILLIS = 1000;

  /**
   * Only a longer wait is an outage: a member can cause a shorter one, by leaving out the leader.
   */
  private static final long OUTAGE_MILLIS = 3000;

  private final int seat;
  private final Journal journal;
  private long move;
  private long reading;
  private long resumedAt = -1;
  private long resumedAtInLedger = -1;
  private boolean isRepeating;
  private long noted;
  private long lastTurn;
  private Command.@Nullable Clock voted;

  public TimeVotes(int seat, Journal journal) {
    this.seat = seat;
    this.journal = journal;
  }

  /** Lets the time since the last turn count, unless the bank is down. */
  public void turn(Bank bank, LongPredicate recordsWithin, long now) {
    Conversations conversations = conversationsOf(bank).orElse(null);
    if (conversations == null) {
      return;
    }
    boolean isFirst = move == 0;
    follow(conversations.clock());
    if (recordsWithin.test(OUTAGE_MILLIS) && !isFirst && now - lastTurn <= LONGEST_TURN_MILLIS) {
      reading += recordsWithin.test(DELAY_MILLIS) ? now - lastTurn : 0;
    } else if (bank.last().block() > 0) {
      resumedAt = reading;
      isRepeating = false;
    }
    lastTurn = now;
    if (reading - Math.max(noted, conversations.clock().now()) >= NOTE_MILLIS
        && conversations.nextVote() < Long.MAX_VALUE) {
      noted = reading;
      journal.put(FACT, new StateWriter().number(move).number(reading).toBytes());
    }
  }

  public long reading() {
    return reading;
  }

  /** Its vote, if something waits for the time to move. */
  Optional<Command> owed(Bank bank) {
    Conversations conversations = conversationsOf(bank).orElse(null);
    if (conversations == null) {
      return Optional.empty();
    }
    LedgerClock clock = conversations.clock();
    follow(clock);
    boolean hasNews = voted == null || (voted.resumedAt() < 0 && resumedAt >= 0);
    if (hasNews && reading > conversations.nextVote()) {
      voted = new Command.Clock(move, reading, resumedAt);
    }
    return Optional.<Command>ofNullable(voted)
        .filter(vote -> clock.accepts(seat, (Command.Clock) vote));
  }

  /**
   * Sets the stopwatch by each move, as of this banker's own vote, so that a vote's way costs no
   * time.
   */
  private void follow(LedgerClock clock) {
    if (clock.nextMove() == move) {
      return;
    }
    long before = reading;
    boolean tookPart = voted != null && voted.move() + 1 == clock.nextMove();
    reading = clock.now();
    if (voted != null && tookPart) {
      reading += before - voted.time();
    } else if (move == 0) {
      journal
          .get(FACT)
          .map(StateReader::new)
          .filter(in -> in.number() == clock.nextMove())
          .ifPresent(in -> reading = in.number());
    }
    boolean wasSent = voted != null && tookPart && voted.resumedAt() == resumedAt;
    // Votes from before an outage can make up the move first, so a report that had no effect is
    // repeated once.
    boolean isReported = wasSent && (isRepeating || clock.resumedAt() > resumedAtInLedger);
    isRepeating |= wasSent;
    resumedAtInLedger = clock.resumedAt();
    resumedAt = resumedAt < 0 || isReported ? -1 : Math.max(0, resumedAt + reading - before);
    move = clock.nextMove();
    voted = null;
  }

  private static Optional<Conversations> conversationsOf(Bank bank) {
    return bank.conversations().filter(any -> bank.founding().isLive());
  }
}
