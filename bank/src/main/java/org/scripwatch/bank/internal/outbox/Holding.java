package org.scripwatch.bank.internal.outbox;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.certificate.OutboxNews;
import org.scripwatch.bank.internal.state.certificate.Seals;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Notice;

/**
 * Holds each message under discard until the bank has published it. The sender's container records
 * it, and the receiver's admits it on its stamp. What comes without a good one, the receiver's
 * container records itself.
 */
final class Holding {
  /** The most messages that take the place of one. */
  static final int MOST_SUBSTITUTES = 4;

  /** A seal may be of an epoch that this node has yet to hear of. */
  private static final long EPOCH_MILLIS = 30_000;

  private static final long COPY_BYTES = 300;
  private static final long SUBSTITUTE_BYTES = 1000;

  private record Early(Lanes.Place place, MessageCopy copy, Stamp.Sealed stamp, long until) {}

  private final Recorder recorder;
  private final StampCheck stamps;
  private final Supplier<Seals> seals;
  private final Runnable hurry;
  private final Lanes lanes = new Lanes();
  private final List<Early> early = new ArrayList<>();

  /** The substitutes for which not even a place in a lane is left. */
  private final List<Runnable> overflow = new ArrayList<>();

  /** The memory of the messages whose copies wait. */
  private long sharedBytes;

  private long now;

  Holding(Recorder recorder, Hash secret, Supplier<Seals> seals, Runnable hurry) {
    this.recorder = recorder;
    this.seals = seals;
    this.hurry = hurry;
    stamps = new StampCheck(secret);
  }

  long bytes() {
    return lanes.bytes() + sharedBytes;
  }

  boolean isClearFor(MessageCopy copy, boolean isArriving) {
    return lanes.isClear(Lanes.Way.of(copy, isArriving));
  }

  /** Takes a copy that an agent here has sent. */
  void send(MessageCopy copy, Ticket ticket) {
    if (ticket.objection.isEmpty()) {
      await(lanes.add(Lanes.Way.of(copy, false), COPY_BYTES), copy, ticket);
    } else {
      refuse(copy, false, ticket.objection);
    }
  }

  /** A message that needs no outcome still waits for those that were sent before it. */
  boolean passes(MessageCopy copy, boolean isArriving, long time) {
    if (isClearFor(copy, isArriving)) {
      return true;
    } else if (recorder.isFull()) {
      turnBack(copy, isArriving, time);
    } else {
      lanes.resolve(
          lanes.add(Lanes.Way.of(copy, isArriving), copy.size()),
          () -> List.of(isArriving ? copy::post : () -> copy.send(null)));
    }
    return false;
  }

  /** Says whether a governed copy may go to its receiver at once. */
  boolean arrive(MessageCopy copy, @Nullable Stamp stamp, long time) {
    now = time;
    Lanes.Way way = Lanes.Way.of(copy, true);
    if (stamp instanceof Stamp.Sealed sealed
        && seals.get().isAhead(sealed.seal())
        && !recorder.holdsEighths(8)) {
      early.add(new Early(lanes.add(way, copy.size()), copy, sealed, now + EPOCH_MILLIS));
    } else if (stamp == null || !stamps.admits(copy, stamp, seals.get())) {
      Ticket ticket = recorder.record(copy.draft(recorder.salt()), stamp != null, now);
      if (ticket.objection.isEmpty()) {
        await(lanes.add(way, COPY_BYTES), copy, ticket);
      } else {
        refuse(copy, true, ticket.objection);
      }
    } else if (lanes.isClear(way)) {
      return deliver(copy, stamp);
    } else if (recorder.holdsEighths(8)) {
      // It would have to wait behind one that has no outcome yet.
      turnBack(copy, true, now);
    } else {
      admit(lanes.add(way, copy.size()), copy, stamp);
    }
    return false;
  }

  /** What can be done now. The caller does all of it, in order, before it asks again. */
  List<Runnable> takeReleases(long time) {
    now = time;
    early.removeIf(this::isResolved);
    List<Runnable> work = lanes.take();
    work.addAll(overflow);
    overflow.clear();
    return work;
  }

  private boolean isResolved(Early one) {
    if (seals.get().isAhead(one.stamp().seal()) && now < one.until()) {
      return false;
    } else if (stamps.admits(one.copy(), one.stamp(), seals.get())) {
      admit(one.place(), one.copy(), one.stamp());
      return true;
    }
    Ticket ticket = recorder.record(one.copy().draft(recorder.salt()), true, now);
    if (ticket.objection.isEmpty()) {
      await(one.place(), one.copy(), ticket);
    } else {
      lanes.resolve(one.place(), () -> unrecorded(one.copy(), true, ticket.objection));
    }
    return true;
  }

  private void admit(Lanes.Place place, MessageCopy copy, Stamp stamp) {
    lanes.resolve(place, () -> deliver(copy, stamp) ? List.of(copy::post) : List.of());
  }

  private void await(Lanes.Place place, MessageCopy copy, Ticket ticket) {
    long size = copy.size();
    sharedBytes += ticket.copies++ == 0 ? size : 0;
    hurry.run();
    ticket.whenDecided(
        certified ->
            lanes.resolve(
                place,
                () -> {
                  sharedBytes -= --ticket.copies == 0 ? size : 0;
                  return release(copy, place.way.isArriving(), ticket, certified);
                }));
  }

  private List<Runnable> release(
      MessageCopy copy, boolean isArriving, Ticket ticket, OutboxNews.Certified certified) {
    Notice.Decided outcome = certified.outcome();
    if (!StampCheck.isDelivered(outcome)) {
      return substitute(
          copy,
          isArriving,
          new Rejection.ByBank(outcome),
          part -> new Stamp.Sealed("", outcome, certified.seal().get(), "", 0, false, part));
    } else if (isArriving) {
      deliver(copy, stamps.own(ticket.conversation, ticket.sequence));
      return List.of(copy::post);
    } else if (copy.isForHere()) {
      return List.of(() -> copy.send(stamps.own(ticket.conversation, ticket.sequence)));
    }
    return List.of(
        () ->
            copy.send(
                new Stamp.Sealed(
                    ticket.conversation,
                    outcome,
                    certified.seal().get(),
                    ticket.salt,
                    ticket.time,
                    ticket.toAll,
                    0)));
  }

  /** Records the delivery that a good stamp admits, unless it has admitted one before. */
  private boolean deliver(MessageCopy copy, Stamp stamp) {
    if (!stamps.use(copy, stamp)) {
      recorder.warn(
          "has dropped a copy of a message from " + copy.sender() + ", which was delivered before",
          now);
      return false;
    } else if (stamp instanceof Stamp.Own own && own.sequence() != 0) {
      recorder.delivered(copy, recorder.id, own.sequence(), now);
      copy.arrives(stamp.conversation());
    } else if (stamp instanceof Stamp.Sealed sealed && sealed.part() == 0) {
      recorder.delivered(
          copy, requireNonNull(sealed.outcome().outbox()), sealed.outcome().sequence(), now);
      copy.arrives(stamp.conversation());
    }
    return true;
  }

  private void turnBack(MessageCopy copy, boolean isArriving, long time) {
    recorder.warn("a message from " + copy.sender() + " was not delivered: " + Recorder.FULL, time);
    refuse(copy, isArriving, Recorder.FULL);
  }

  /** The substitutes are made at once, so that the message itself takes no memory. */
  private void refuse(MessageCopy copy, boolean isArriving, String reason) {
    List<Runnable> work = unrecorded(copy, isArriving, reason);
    if (recorder.holdsEighths(8)) {
      overflow.addAll(work);
    } else {
      lanes.resolve(
          lanes.add(Lanes.Way.of(copy, isArriving), SUBSTITUTE_BYTES * work.size()), () -> work);
    }
  }

  /** These have no seal. Another container judges them, but holds them against nobody. */
  private List<Runnable> unrecorded(MessageCopy copy, boolean isArriving, String reason) {
    return substitute(
        copy,
        isArriving,
        new Rejection.Unrecorded(reason),
        part -> new Stamp.Recorded("", recorder.id, 0));
  }

  private List<Runnable> substitute(
      MessageCopy copy, boolean isArriving, Rejection why, IntFunction<Stamp> stampForElsewhere) {
    List<Runnable> work = new ArrayList<>();
    for (MessageCopy substitute : copy.substitutes(why)) {
      Stamp stamp =
          substitute.isForHere() ? stamps.own("", 0) : stampForElsewhere.apply(work.size() + 1);
      // It takes the message's own way, or the next one could overtake it.
      work.add(
          isArriving && substitute.receiver().equals(copy.receiver())
              ? substitute::post
              : () -> substitute.send(stamp));
    }
    return work;
  }
}
