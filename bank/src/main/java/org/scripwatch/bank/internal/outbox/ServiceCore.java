package org.scripwatch.bank.internal.outbox;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.bank.internal.state.traffic.Outboxes;
import org.scripwatch.scrip.Outcome;

/**
 * The norm service of one container. Its caller shows it each message that an agent sends or is
 * about to get, and gives it turns. It takes one call at a time, each with the time in epoch
 * milliseconds.
 */
public final class ServiceCore {
  /** The longest that a caller should leave between two turns. */
  public static final long POLL_MILLIS = BatchSender.LINGER_MILLIS;

  /** The usual bound on the memory of all that waits. */
  public static final long MOST_BYTES = 128 << 20;

  /**
   * A bank that has said nothing for so long is not worth waiting for. At the start it gets three
   * times as long.
   */
  private static final long PATIENCE_MILLIS = 10_000;

  /**
   * After so long an opener waits only as others do, or a flood of other messages would starve it.
   */
  private static final long OPENER_MILLIS = 1000;

  /**
   * How a service is set up.
   *
   * @param container its name in JADE
   * @param flags whether a message goes on before it is judged
   * @param secret random, and new at each start
   */
  public record Config(
      OutboxId outbox, String container, boolean flags, long mostBytes, Hash secret) {}

  /**
   * What a turn leaves to its caller.
   *
   * @param releases these hand messages on. The caller runs them in order, and then takes another
   *     turn.
   */
  public record Turn(List<OutboxBatch> batches, List<Runnable> releases) {}

  private final Config config;
  private final Outbox outbox;
  private final Recorder recorder;
  private final Holding holding;
  private Seals seals;
  private BatchSender sender;
  private long lastStop;
  private long sendersWaitUntil;

  /** Goes on from what the log has of earlier starts. */
  public ServiceCore(
      Config config, OutboxLog log, Seals seals, Consumer<String> warnings, long now) {
    this.config = config;
    this.seals = seals;
    outbox = new Outbox(log, config.container(), now);
    sender = new BatchSender(config.outbox(), outbox, now);
    recorder = new Recorder(config, outbox, this::heldBytes, warnings);
    holding = new Holding(recorder, config.secret(), () -> this.seals, () -> sender.hurry());
  }

  /** A salt for a {@link MessageDraft}. This alone may be called from any thread at any time. */
  public String salt() {
    return recorder.salt();
  }

  /**
   * Whether an agent has to wait before it sends, and ask again. Those that start something new
   * wait long before those that answer, so that a backlog seldom makes an answer late.
   *
   * @param since when it first asked for this message
   */
  public boolean mustWait(String agent, boolean opens, long since, long now) {
    if (outbox.hasStopped()) {
      return now < sendersWaitUntil;
    } else if (!isCrowded(opens && now - since < OPENER_MILLIS) || isBankSilent(now)) {
      return false;
    }
    recorder.trend.noteMishap();
    recorder.gaps.note(OutboxEntry.Gap.Cause.SLOWED, agent, 0, now);
    return true;
  }

  /** Takes a message that an agent here sends, once for all its copies. */
  public Ticket record(MessageDraft draft, long now) {
    return recorder.record(draft, false, now);
  }

  /**
   * Takes a copy of a recorded message. Gives the stamp with which it goes on at once, unless it is
   * held.
   */
  public Optional<Stamp> send(MessageCopy copy, Ticket ticket) {
    if (!config.flags()) {
      holding.send(copy, ticket);
      return Optional.empty();
    }
    boolean needsEntry = ticket.objection.isEmpty() || !copy.isForHere();
    return Optional.of(
        new Stamp.Recorded(ticket.conversation, config.outbox(), needsEntry ? ticket.sequence : 0));
  }

  /** Whether messages are held that a copy would have to wait for. */
  public boolean holdsBack(MessageCopy copy) {
    return !holding.isClearFor(copy, false);
  }

  /** Takes a copy that the norms leave out, and says whether it goes on at once. */
  public boolean passes(MessageCopy copy, boolean isArriving, long now) {
    return holding.passes(copy, isArriving, now);
  }

  /** Takes a governed copy for an agent here, and says whether that gets it at once. */
  public boolean arrive(MessageCopy copy, @Nullable Stamp stamp, long now) {
    if (!config.flags()) {
      return holding.arrive(copy, stamp, now);
    } else if (stamp instanceof Stamp.Recorded known
        && (known.sequence() > 0 || known.outbox().equals(config.outbox()))) {
      if (known.sequence() > 0) {
        recorder.delivered(copy, known.outbox(), known.sequence(), now);
      }
      copy.arrives(known.conversation());
    } else {
      Ticket ticket = recorder.record(copy.draft(salt()), stamp != null, now);
      if (ticket.objection.isEmpty()) {
        recorder.delivered(copy, config.outbox(), ticket.sequence, now);
      }
      copy.arrives(ticket.conversation);
    }
    return true;
  }

  /** An agent leaves for another container, from which it may still answer what it owes here. */
  public void moves(String agent, long now) {
    recorder.gaps.note(OutboxEntry.Gap.Cause.MOVED, agent, 0, now);
  }

  /** Takes what claims to be the bank's news for this outbox. */
  public void hear(OutboxNews news, long now) {
    for (OutboxNews.Certified certified : sender.hear(news, seals, now)) {
      if (certified.outcome().outcome() == Outcome.EXPIRED) {
        recorder.noteUnjudged(certified.outcome().member(), "it has expired", now);
      }
    }
  }

  /** Takes a turn. */
  public Turn turn(long now) {
    List<Runnable> releases = holding.takeReleases(now);
    recorder.gaps.close(now, now);
    if (outbox.hasStopped() && outbox.last() > lastStop) {
      recordStop(now);
    }
    outbox.cut(now);
    recorder.trend.look(outbox.backlog(), outbox.timeAt(now) - outbox.oldestTime(), now);
    return new Turn(sender.due(recorder.trend.isBehind(), now), releases);
  }

  /**
   * The container is ending. Its agents wait with their messages from now on, and turns go on until
   * it {@link #isDrained}.
   */
  public void stop(long now) {
    recorder.gaps.close(Long.MAX_VALUE, now);
    sendersWaitUntil = Long.MAX_VALUE;
    recordStop(now);
  }

  /** Ends the draining. What agents send from this time on is left to the next start. */
  public void endDrain(long sendersGoOnAt) {
    sendersWaitUntil = sendersGoOnAt;
    outbox.cut();
  }

  /** Whether every entry is settled, and no message is held. */
  public boolean isDrained() {
    return sender.isSettled() && holding.bytes() == 0;
  }

  /** The community was restored, and these are the seals of its successor. */
  public void follow(Seals successor, long now) {
    seals = successor;
    outbox.startOver(now);
    sender = new BatchSender(config.outbox(), outbox, now);
  }

  /** Whether the bank has long left the outbox without an answer. */
  public boolean isBankSilent(long now) {
    return sender.silence(now) >= (sender.hasHeard() ? 1 : 3) * PATIENCE_MILLIS;
  }

  /** For how long the bank has left the outbox without an answer. */
  public long silence(long now) {
    return sender.silence(now);
  }

  /**
   * Whether the bank has entries of this outbox that it has never written, so that it can record
   * nothing.
   */
  public boolean isOvertaken() {
    return sender.isOvertaken();
  }

  /** How the outbox is doing. */
  public OutboxHealth health() {
    return new OutboxHealth(
        config.outbox(), config.container(), outbox.backlog(), recorder.trend.isBehind(), false);
  }

  /** Roughly the memory of all that waits. */
  public long bytes() {
    return outbox.bytes() + holding.bytes();
  }

  /**
   * More openers than the bank takes at once would only pile up in their receivers' queues, and be
   * answered late.
   */
  private boolean isCrowded(boolean forOpeners) {
    return forOpeners
        ? outbox.backlog() >= Outboxes.MOST_OPEN || recorder.holdsEighths(2)
        : recorder.holdsEighths(6);
  }

  private long heldBytes() {
    return holding.bytes();
  }

  private void recordStop(long now) {
    outbox.stop(now);
    lastStop = outbox.last();
  }
}
