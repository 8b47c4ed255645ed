package org.scripwatch.bank.internal.state.traffic;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.scripwatch.bank.internal.state.certificate.MissingTextException;
import org.scripwatch.bank.internal.state.certificate.NoticeTree;
import org.scripwatch.bank.internal.state.protocol.OfOutbox;
import org.scripwatch.bank.internal.state.protocol.OutboxBatch;
import org.scripwatch.bank.internal.state.protocol.OutboxEntry;
import org.scripwatch.bank.internal.state.protocol.OutboxId;
import org.scripwatch.bank.internal.state.protocol.OutboxReceipt;
import org.scripwatch.bank.internal.state.protocol.SentMessage;

/**
 * Takes the containers' batches, and gives each entry its turn. An outbox goes in its own order,
 * and a delivery waits until its message is recorded. So whatever an agent had seen stands before
 * what it sent, in every conversation.
 */
public final class Outboxes {
  /**
   * An outbox may have so many entries, and so many bytes of messages, that wait for their turn or
   * their outcome.
   */
  public static final int MOST_OPEN = 8192;

  /** The same in bytes. */
  public static final long MOST_OPEN_BYTES = 16 << 20;

  /** While so many of its deadlines wait for a monitor, an outbox takes no further turn. */
  private static final int MOST_DUE = 8192;

  private static final int MOST_EXCUSED = 1000;

  /**
   * A quiet container's time is recorded once it is so far behind a busy one's, so that old
   * messages can go.
   */
  private static final long STALE_MILLIS = 60_000;

  /**
   * How an outbox stands.
   *
   * @param container the name in JADE of the last that ran on it
   * @param blockedAt the entry that waits for another outbox; 0 if none does
   */
  public record Standing(
      OutboxId id, String container, boolean isLive, long taken, long blockedAt) {}

  private final Traffic.Parts parts;
  private final Sources sources;
  private final Settlement settlement;

  /**
   * Whether the community was restored from one that could have outboxes, and no container has
   * started since.
   */
  boolean followsLostHistory;

  Outboxes(Traffic.Parts parts, Settlement settlement) {
    this.parts = parts;
    this.settlement = settlement;
    sources = parts.sources();
  }

  /** All outboxes. */
  public List<Standing> standings() {
    return sources.outboxes().stream()
        .map(
            source ->
                new Standing(
                    source.id,
                    source.container,
                    source.state == Source.State.LIVE,
                    source.taken,
                    !source.held.isEmpty() && awaitsOrigin(source, source.held.element())
                        ? source.held.element().sequence
                        : 0))
        .toList();
  }

  /**
   * Where the ledger has the first message that lacks its outcome; far beyond its end if none does.
   */
  public long oldestPosition() {
    return sources.outboxes().stream()
        .mapToLong(
            source ->
                !source.unsettled.isEmpty()
                    ? source.unsettled.firstEntry().getValue().position
                    : source.held.isEmpty() ? Long.MAX_VALUE : source.held.element().position)
        .min()
        .orElse(Long.MAX_VALUE);
  }

  /**
   * Whether a node's batch repeats an entry, or has neither an entry nor a time that anything waits
   * for. The ledger stores a batch whole, so a repeated message could bring an erased text back.
   */
  public boolean isSpent(String node, OutboxBatch batch) {
    Source source = sources.find(new OutboxId(node, batch.slot()));
    if (!batch.entries().isEmpty()) {
      return source != null && batch.first() <= source.taken;
    }
    return source == null
        || batch.first() != source.taken + 1
        || !source.held.isEmpty()
        || source.state == Source.State.STOPPED
        || batch.time() <= source.time
        || !(source.state == Source.State.ABANDONED
            || parts.obligations().await(source, batch.time())
            || Math.min(batch.time(), sources.newest()) - source.time > STALE_MILLIS);
  }

  /** Takes a node's batch if it is the next, and says whether it did. */
  public boolean take(String node, OutboxBatch batch, long position) {
    OutboxId id = new OutboxId(node, batch.slot());
    Source source = sources.find(id);
    long taken = source == null ? 0 : source.taken;
    boolean opens =
        !batch.entries().isEmpty()
            && batch.entries().get(0) instanceof OutboxEntry.Opened opened
            && opened.previous() <= taken;
    if (isSpent(node, batch)
        || !(opens || (source != null && batch.first() == taken + 1))
        || (source != null && !batch.entries().isEmpty() && isFull(source))) {
      return false;
    }
    source = source == null ? sources.open(id) : source;
    source.state = source.state == Source.State.ABANDONED ? Source.State.LIVE : source.state;
    for (long sequence = batch.first(); sequence <= batch.last(); sequence++) {
      hold(
          source,
          new HeldEntry(
              source.index,
              sequence,
              position,
              batch.entries().get((int) (sequence - batch.first()))));
      source.owesReceipt = true;
    }
    source.taken = Math.max(taken, batch.last());
    drain();
    if (source.held.isEmpty()) {
      advance(source, batch.time());
    }
    parts.rows().changed(source);
    return true;
  }

  /** Twice what a container allows itself, so that only a faulty one is turned away. */
  private static boolean isFull(Source source) {
    return source.held.size() + source.unsettled.size() >= 2 * MOST_OPEN
        || source.openBytes >= 2 * MOST_OPEN_BYTES;
  }

  void hold(Source source, HeldEntry held) {
    source.held.add(held);
    source.openBytes += held.size();
  }

  /** Whether bankers may vote for this. */
  public boolean isOpen(OfOutbox motion) {
    return standings().stream()
        .filter(outbox -> outbox.id().equals(motion.outbox()))
        .anyMatch(
            outbox ->
                motion instanceof OfOutbox.Abandon abandon
                    ? outbox.isLive() && outbox.taken() == abandon.taken()
                    : outbox.blockedAt() != 0
                        && outbox.blockedAt() == ((OfOutbox.Skip) motion).sequence());
  }

  /** A quorum has voted for it. */
  public void carry(OfOutbox motion) {
    Source source = requireNonNull(sources.find(motion.outbox()));
    parts.rows().changed(source);
    if (motion instanceof OfOutbox.Skip) {
      source.skipThrough = source.taken;
    } else {
      Counts.add(parts.counts().gaps, source.id.node(), 1);
      stop(source, Source.State.ABANDONED, false);
    }
  }

  /** Gives every entry its turn that can have it. */
  void drain() {
    for (boolean moved = true; moved; ) {
      moved = false;
      for (Source source : sources.outboxes()) {
        while (!source.held.isEmpty()
            && source.due < MOST_DUE
            && !awaitsOrigin(source, source.held.element())) {
          HeldEntry held = source.held.remove();
          if (held.hasRow) {
            parts.rows().remove(held);
          }
          source.openBytes -= held.size();
          source.applied = held.sequence;
          source.accounted =
              held.entry instanceof OutboxEntry.Opened ? source.accounted : held.sequence;
          source.owesReceipt = true;
          apply(source, held);
          moved = true;
        }
      }
    }
  }

  private boolean awaitsOrigin(Source source, HeldEntry held) {
    if (!(held.entry instanceof OutboxEntry.Delivered delivery)
        || delivery.origin() == null
        || held.sequence <= source.skipThrough) {
      return false;
    }
    Source origin = sources.find(delivery.origin());
    return origin == null
        || (!origin.hasAccountedFor(delivery.sequence())
            && !origin.equals(source)
            && (origin.state != Source.State.ABANDONED
                || (origin.taken >= delivery.sequence() && !origin.held.isEmpty())));
  }

  private void apply(Source source, HeldEntry held) {
    OutboxEntry entry = held.entry;
    if (entry instanceof OutboxEntry.Opened opened) {
      open(source, opened);
    } else if (source.state == Source.State.STOPPED && !(entry instanceof OutboxEntry.Stopped)) {
      // An agent may have the last word while its container ends.
      source.state = Source.State.LIVE;
    }
    if (entry instanceof OutboxEntry.Gap gap && gap.cause() == OutboxEntry.Gap.Cause.LOST) {
      // After a restore it has the time of the next entry, which may be past the deadline of a lost
      // answer.
      source.gapUntil = Math.max(source.gapUntil, gap.time());
    }
    advance(source, entry.time());
    if (entry instanceof SentMessage sent) {
      record(source, held, sent);
    } else if (entry instanceof OutboxEntry.Delivered delivery) {
      deliver(source, held.sequence, delivery);
    } else if (entry instanceof OutboxEntry.Gap gap) {
      noteGap(source, gap);
    } else if (entry instanceof OutboxEntry.Stopped stopped) {
      stop(source, Source.State.STOPPED, stopped.isClean());
    }
  }

  private void open(Source source, OutboxEntry.Opened opened) {
    if (source.state != Source.State.STOPPED) {
      source.gapUntil = Math.max(source.gapUntil, Math.max(source.time, opened.time() - 1));
    }
    source.state = Source.State.LIVE;
    source.container = opened.container();

    if (followsLostHistory) {
      followsLostHistory = false;
      sources.gaps++;
      Counts.add(parts.counts().gaps, source.id.node(), 1);
    }
  }

  private void stop(Source source, Source.State state, boolean isClean) {
    source.state = state;
    source.gapUntil = isClean ? source.gapUntil : Math.max(source.gapUntil, source.time);
    parts.obligations().gone(source);
  }

  private void advance(Source source, long time) {
    if (time > source.time) {
      source.time = time;
      parts.obligations().advance(source);
    }
  }

  private void record(Source source, HeldEntry held, SentMessage sent) {
    long post = parts.rulebook().takeNumber();
    SentMessage.Erasure erasure = sent.erasure();
    if (erasure != null
        && !parts.founding().isDecreed(erasure.decree(), erasure.signature(), post)) {
      throw new MissingTextException("a message that no decree has erased");
    }
    KeptMessage message =
        parts.store().record(post, source, held.sequence, sent.fingerprint(), sent);
    message.position = held.position;
    message.time = source.time;
    message.isHearsay =
        sent.envelope().isRepeat() || parts.owners().isAnothers(message.sender(), source.id.node());
    if (!sources.restored().messages.isEmpty()) {
      dropTwinOf(message);
    }
    parts.offences().dropTwinsOf(message);
    parts.store().add(message);
    settlement.admit(message);
  }

  /**
   * A container submits again what it had not heard of before a restore, and the backup may have
   * had that.
   */
  private void dropTwinOf(KeptMessage message) {
    message.conversation.messages.values().stream()
        .takeWhile(earlier -> earlier.post <= parts.founding().inheritedPosts())
        .filter(earlier -> earlier.fingerprint.equals(message.fingerprint) && !earlier.isSubject())
        .findFirst()
        .ifPresent(parts.store()::remove);
  }

  private void deliver(Source source, long sequence, OutboxEntry.Delivered delivery) {
    Source origin = delivery.origin() == null ? source : sources.find(delivery.origin());
    KeptMessage message = origin == null ? null : origin.messages.get(delivery.sequence());
    if (origin == null || !origin.hasAccountedFor(delivery.sequence())) {
      noteGap(source, new OutboxEntry.Gap(source.time, OutboxEntry.Gap.Cause.LOST, "", 0));
    } else if (message == null && delivery.sequence() <= origin.lostThrough) {
      // Its agents have only now seen what may be lost.
      source.historyLostUntil =
          Math.max(source.historyLostUntil, source.time + OutboxEntry.Gap.MILLIS);
      parts.rows().changed(source);
    } else if (message != null
        && !parts.owners().isAnothers(delivery.receiver(), source.id.node())) {
      settlement.markSeen(message, source, source.time, sequence);
      parts.obligations().delivered(message, delivery.receiver(), source);
    }
  }

  private void noteGap(Source source, OutboxEntry.Gap gap) {
    long until = source.time + OutboxEntry.Gap.MILLIS;
    Counts.add(parts.counts().gaps, source.id.node(), 1);
    Counts.add(parts.counts().unjudged, source.id.node(), gap.missed());
    if (gap.agent().isEmpty() || source.excusedUntil.size() == MOST_EXCUSED) {
      source.gapUntil = until;
      source.excusedUntil.clear();
    } else {
      source.excusedUntil.put(gap.agent(), until);
    }
    if (gap.cause() == OutboxEntry.Gap.Cause.LOST) {
      sources.gaps++;
      sources.lastGapTime = Math.max(sources.lastGapTime, source.time);
      source.lostThrough = source.applied;
      sources.sinceGap(source, source.time);
    }
  }

  /** Gives the entries that still wait their rows, and each outbox that has changed its receipt. */
  void closeBlock() {
    for (Source source : sources.outboxes()) {
      for (var latest = source.held.descendingIterator(); latest.hasNext(); ) {
        HeldEntry held = latest.next();
        if (held.hasRow) {
          break;
        }
        held.hasRow = true;
        parts.rows().add(held);
      }
      if (source.owesReceipt) {
        long settled =
            source.unsettled.isEmpty() ? source.applied : source.unsettled.firstKey() - 1;
        parts
            .posts()
            .tell(
                new NoticeTree.Leaf(
                    new OutboxReceipt(
                        source.id,
                        ++source.receipts,
                        source.taken,
                        settled,
                        source.held.size() + source.unsettled.size(),
                        source.openBytes,
                        source.due,
                        source.outcomes,
                        source.firstSettled,
                        source.lastSettled)));
        source.owesReceipt = false;
        source.outcomes = 0;
        source.firstSettled = 0;
        source.lastSettled = 0;
        parts.rows().changed(source);
      }
    }
  }

  boolean lacksTexts() {
    return sources.outboxes().stream()
        .flatMap(source -> source.held.stream())
        .anyMatch(held -> held.entry instanceof SentMessage message && message.erasure() != null);
  }
}
