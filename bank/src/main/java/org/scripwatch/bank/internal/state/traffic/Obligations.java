package org.scripwatch.bank.internal.state.traffic;

import com.google.common.collect.Iterables;
import com.google.common.math.LongMath;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.scripwatch.bank.internal.state.check.StandIns;
import org.scripwatch.bank.internal.state.image.Rows;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.norms.internal.rule.Expectation;
import org.scripwatch.norms.internal.rule.Reach;
import org.scripwatch.norms.internal.rule.Rule;

/**
 * Starts each obligation when its debtor gets the message, and lets it fall due when every outbox
 * that could hold the answer has passed its deadline. So a backlog changes no finding.
 */
final class Obligations {
  /** After so long, nobody is going to report a message's delivery. */
  private static final long DELIVERY_MILLIS = 60_000;

  /** A container that has gone may be back in time, or the whole platform may be stopping. */
  private static final long RETURN_MILLIS = 15_000;

  private final Rows rows;
  private final Sources sources;
  private final MessageStore store;

  /**
   * Those that wait for a delivery, and those of members' own messages that wait for the bankers'
   * time.
   */
  private final NavigableSet<Obligation> undelivered = new TreeSet<>(Obligation.BY_TIME);

  final NavigableSet<Obligation> untimed = new TreeSet<>(Obligation.BY_TIME);

  /** Those that have just fallen due, and of which no breach can come. */
  final Deque<Obligation> dueInDoubt = new ArrayDeque<>();

  private final StandIns standIns;
  private int size;

  Obligations(Rows rows, Sources sources, MessageStore store, StandIns standIns) {
    this.standIns = standIns;
    this.rows = rows;
    this.sources = sources;
    this.store = store;
  }

  int size() {
    return size;
  }

  /**
   * Opens a message's obligations. Those start at once whose debtor is its sender, or that a file
   * has.
   */
  void open(KeptMessage message, boolean isOfFile) {
    for (Expectation rule : message.concern.opening()) {
      long allowedMillis = allowedMillis(rule, message);
      for (String receiver : rule.judgedFor(message.receivers())) {
        Obligation obligation = new Obligation(message, rule, receiver);
        obligation.order = store.nextOrder();
        obligation.allowedMillis = allowedMillis;
        obligation.isDoubtful = message.isHearsay;
        obligation.wakesAfter =
            message.source.isOutbox()
                ? Math.max(message.time, sources.newest()) + DELIVERY_MILLIS
                : 0;
        add(obligation);
        if (isOfFile
            || (message.source.isOutbox()
                && obligation.debtor().equals(Optional.of(message.sender()))
                && !receiver.equals(message.sender()))) {
          start(obligation, message.source, message.time);
        }
      }
    }
  }

  /** A breach opens the obligations that repair it. */
  void openRepairs(Obligation breached) {
    KeptMessage opener = breached.opener;
    for (Expectation rule : opener.norms.repairsOf(breached.rule)) {
      for (String receiver : rule.judgedAfter(breached.receiver, opener.receivers())) {
        Obligation repair = breached.repairedBy(rule, receiver);
        repair.order = store.nextOrder();
        add(repair);
        start(repair, breached.home, breached.start);
      }
    }
  }

  private long allowedMillis(Expectation rule, KeptMessage message) {
    long most = rule.withinMillis().orElse(Long.MAX_VALUE);
    return !rule.hasDue()
        ? most
        : standIns.number(
            Hash.of(Line.of("due", message.post, rule.id())),
            message.content == KeptMessage.Content.LACKING,
            most,
            () -> rule.allowedMillis(message.time, message.fieldsFor(message.norms)));
  }

  /** Files an obligation that is new, or that a row has given. */
  void add(Obligation obligation) {
    // In one order, however they were opened or loaded.
    List<Obligation> siblings = obligation.opener.obligations;
    int place = siblings.size();
    while (place > 0 && obligation.precedes(siblings.get(place - 1))) {
      place--;
    }
    siblings.add(place, obligation);
    store.addSubject(obligation.opener);
    size++;
    file(obligation);
    rows.add(obligation);
  }

  void remove(Obligation obligation) {
    unfile(obligation);
    obligation.opener.obligations.remove(obligation);
    size--;
    rows.remove(obligation);
    store.review(obligation.opener);
  }

  /** A message has reached one of its receivers. */
  void delivered(KeptMessage message, String receiver, Source source) {
    for (Obligation obligation : message.obligations) {
      if (obligation.stage == Obligation.Stage.UNSTARTED
          && (obligation.receiver.isEmpty() || obligation.receiver.equals(receiver))) {
        start(obligation, source, source.time);
      }
    }
  }

  void start(Obligation obligation, Source home, long time) {
    unfile(obligation);
    obligation.home = home;
    obligation.start = time;
    obligation.deadline = obligation.deadlineFrom(time);
    await(obligation, home, obligation.deadline);
    if (home.isOutbox() && (home.time > obligation.deadline || home.state != Source.State.LIVE)) {
      review(obligation);
    }
  }

  /** An outbox's time has moved. */
  void advance(Source source) {
    while (!source.pending.isEmpty() && source.pending.first().wakesAfter < source.time) {
      review(source.pending.first());
    }
  }

  /** An outbox's container has gone. */
  void gone(Source source) {
    List.copyOf(source.pending).forEach(this::review);
  }

  /** Gives up on the deliveries that every running container has had time to report. */
  void giveUpUndelivered() {
    long horizon = undelivered.isEmpty() ? 0 : sources.horizon().orElse(Long.MAX_VALUE);
    while (!undelivered.isEmpty() && undelivered.first().wakesAfter < horizon) {
      giveUp(undelivered.first());
    }
  }

  /** Whether anything would follow if an outbox reached this time. */
  boolean await(Source source, long time) {
    return (!source.pending.isEmpty() && source.pending.first().wakesAfter < time)
        || (!undelivered.isEmpty()
            && source.time <= undelivered.first().wakesAfter
            && undelivered.first().wakesAfter < time);
  }

  /** Has an obligation checked now, with no breach to come of it. */
  void giveUp(Obligation obligation) {
    obligation.isDoubtful = true;
    makeDue(obligation);
  }

  /** A message that could have ended earlier obligations is lost to them. */
  void doubtThoseBefore(KeptMessage lost) {
    doubtThoseBefore(lost, reach -> true);
  }

  /** The same for the obligations of some norms only. */
  void doubtThoseBefore(KeptMessage lost, Predicate<Reach> isAffected) {
    for (KeptMessage opener :
        Iterables.concat(
            lost.conversation.subjects.headMap(lost.post).values(),
            store.everywhere.subjects.headMap(lost.post).values())) {
      for (Obligation obligation : opener.obligations) {
        if (opener
            .norms
            .withRepairs(obligation.rule)
            .filter(
                rule -> rule.isAnsweredAnywhere() || opener.conversation.equals(lost.conversation))
            .map(Rule::reach)
            .anyMatch(
                reach -> reach.mayBeAnsweredBy(lost.concern.act()) && isAffected.test(reach))) {
          obligation.isDoubtful = true;
          rows.changed(obligation);
        }
      }
    }
  }

  private void review(Obligation obligation) {
    Source home = obligation.home;
    boolean isShared = obligation.rule.mayBeEndedByOthers();
    List<Source> live =
        !isShared && home.state == Source.State.LIVE ? List.of(home) : sources.live();
    for (Source source : live) {
      long deadline = obligation.deadlineFrom(obligation.startIn(source));
      if ((isShared || source.equals(home)) && source.time <= deadline) {
        await(obligation, source, deadline);
        return;
      }
    }
    long late = LongMath.saturatedAdd(obligation.deadline, RETURN_MILLIS);
    if (home.time > obligation.deadline || live.stream().anyMatch(source -> source.time > late)) {
      obligation.isDoubtful |=
          isShared
              ? sources.outboxes().stream().anyMatch(source -> mayLack(source, obligation))
              : mayLack(home, obligation);
      makeDue(obligation);
    } else if (live.isEmpty()) {
      giveUp(obligation);
    } else {
      await(obligation, live.get(0), late);
    }
  }

  /** Whether an outbox may lack an answer, or one of its agents was kept from giving it. */
  private static boolean mayLack(Source source, Obligation obligation) {
    long start = obligation.start;
    KeptMessage opener = obligation.opener;
    boolean tookPart =
        source.equals(obligation.home)
            || source.equals(opener.source)
            || opener.seenIn(source) != null;
    if (source.gapUntil >= start
        || (tookPart
            && source.state == Source.State.ABANDONED
            && source.time <= obligation.deadline)) {
      return true;
    }
    return !source.excusedUntil.isEmpty()
        && (obligation.rule.mayBeEndedByOthers()
                ? (obligation.rule.isAnsweredAnywhere()
                        ? source.excusedUntil.keySet()
                        : opener.conversation.parties)
                    .stream()
                : obligation.debtor().stream())
            .anyMatch(agent -> source.excusedUntil.getOrDefault(agent, Long.MIN_VALUE) >= start);
  }

  void await(Obligation obligation, Source source, long time) {
    unfile(obligation);
    obligation.stage = Obligation.Stage.PENDING;
    obligation.awaited = source;
    obligation.wakesAfter = time;
    file(obligation);
    rows.changed(obligation);
  }

  void makeDue(Obligation obligation) {
    unfile(obligation);
    if (obligation.stage == Obligation.Stage.UNSTARTED) {
      // With no delivery on record, only an answer that is in time from the sending settles it.
      obligation.lacksDelivery = true;
      obligation.start = obligation.opener.time;
      obligation.deadline = obligation.deadlineFrom(obligation.start);
    }
    obligation.stage = Obligation.Stage.DUE;
    obligation.lastPost =
        obligation.rule.isAnsweredAnywhere()
            ? store.lastPost()
            : obligation.opener.conversation.messages.lastKey();
    obligation.order = store.nextOrder();
    file(obligation);
    rows.changed(obligation);
    if (obligation.isDoubtful) {
      dueInDoubt.add(obligation);
    }
  }

  private void file(Obligation obligation) {
    switch (obligation.stage) {
      case UNSTARTED -> (obligation.home.isOutbox() ? undelivered : untimed).add(obligation);
      case PENDING -> obligation.awaited.pending.add(obligation);
      case DUE -> {
        obligation.home.queue.put(obligation.order, obligation);
        obligation.home.due++;
        store.suspects.add(obligation);
      }
    }
  }

  private void unfile(Obligation obligation) {
    switch (obligation.stage) {
      case UNSTARTED ->
          (obligation.opener.source.isOutbox() ? undelivered : untimed).remove(obligation);
      case PENDING -> obligation.awaited.pending.remove(obligation);
      case DUE -> {
        obligation.home.queue.remove(obligation.order);
        obligation.home.due--;
        store.suspects.remove(obligation);
        obligation.home.owesReceipt |=
            obligation.home.due == 0 && obligation.home.state == Source.State.STOPPED;
      }
    }
  }
}
