package org.scripwatch.bank.internal.state.conversation.format2;

import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.Consumer;
import org.scripwatch.bank.internal.state.certificate.Founding;
import org.scripwatch.bank.internal.state.conversation.Backlogs;
import org.scripwatch.bank.internal.state.conversation.LedgerClock;
import org.scripwatch.bank.internal.state.conversation.MemberList;
import org.scripwatch.bank.internal.state.conversation.format2.Obligation.Stage;
import org.scripwatch.bank.internal.state.protocol.MessageDetails;
import org.scripwatch.norms.internal.rule.Expectation;
import org.scripwatch.scrip.internal.rules.StateReader;
import org.scripwatch.scrip.internal.rules.StateWriter;

/** Moves the time, and with it starts obligations, lets them fall due and forgets conversations. */
final class Timekeeper {
  private static final int FEWEST_AT_ONCE = 4;
  private static final int MOST_AT_ONCE = 128;

  private static final long POSTPONEMENT_MILLIS = 1000;

  /** A debtor could claim a backlog for ever, so no deadline waits longer than this for one. */
  private static final long LONGEST_DELAY_MILLIS = 600_000;

  final LedgerClock clock;

  private final boolean live;
  private final long memoryMillis;
  private final ConversationStore store;
  private final Windows windows;
  private final MemberList members;
  private final Consumer<Conversation> changed;
  private final Backlogs backlogs = new Backlogs();

  Timekeeper(
      Founding founding,
      ConversationStore store,
      Windows windows,
      MemberList members,
      Consumer<Conversation> changed) {
    live = founding.isLive();
    memoryMillis = founding.charter().messages().orElseThrow().memoryMillis();
    clock = new LedgerClock(live ? 0 : Long.MIN_VALUE);
    this.store = store;
    this.windows = windows;
    this.members = members;
    this.changed = changed;
  }

  /** A file's message brings its own time. A live one gets it with the next move. */
  void recorded(Remembered message) {
    MessageDetails.Placement placement = message.details().placement();
    if (!live) {
      message.time = placement.time();
      clock.set(placement.closes() ? Long.MAX_VALUE : placement.time());
    }
  }

  /** Opens the obligations of a settled message. Live, they start with the next move. */
  void open(Remembered message) {
    for (Expectation rule : windows.rulesFor(message.post).openedBy(message.act())) {
      for (String receiver : rule.judgedFor(message.details().receivers())) {
        Obligation obligation = Obligation.unstarted(message.post, rule.id(), receiver);
        store.add(live ? obligation : obligation.startedWith(rule.deadline(message.time)));
      }
    }
  }

  /** The time after which bankers should vote: at once, at the next deadline, or never. */
  long nextVote() {
    if (!store.unstamped().isEmpty() || !store.obligations(Stage.UNSTARTED).isEmpty()) {
      return Long.MIN_VALUE;
    }
    NavigableSet<Obligation> pending = store.obligations(Stage.PENDING);
    return pending.isEmpty() ? Long.MAX_VALUE : pending.first().deadline();
  }

  /** The bankers have moved the time. */
  void moved() {
    long now = clock.now();
    backlogs.advance(clock);
    for (Remembered message : List.copyOf(store.unstamped())) {
      Conversation conversation = store.conversationOf(message.post);
      // While nothing is written no time passes, so a conversation may have outlived its memory.
      boolean hasLapsed =
          now - conversation.lastActive > memoryMillis
              && conversation.obligations.isEmpty()
              && conversation.unsettled.headMap(message.post).isEmpty();
      message.time = now;
      store.put(message);
      store.update(conversation, hasLapsed ? 0 : conversation.credit, now);
      backlogs.note(message.sender, message.submit, now, members.isFull(message.sender));
      changed.accept(conversation);
    }
    for (Obligation obligation : List.copyOf(store.obligations(Stage.UNSTARTED))) {
      store.replace(obligation, obligation.startedWith(windows.ruleOf(obligation).deadline(now)));
    }
    store.forgetIdleSince(now - memoryMillis);
  }

  /** Lets the obligations whose deadlines have passed fall due, a few at a time. */
  void collectDue() {
    NavigableSet<Obligation> pending = store.obligations(Stage.PENDING);
    while (!pending.isEmpty() && pending.first().deadline() < clock.now()) {
      pass(pending.first());
    }
    // With more checks than free monitors, most calls would go to somebody who is about to be
    // hired.
    int atOnce = Math.max(FEWEST_AT_ONCE, Math.min(MOST_AT_ONCE, members.count() / 4));
    NavigableSet<Obligation> overdue = store.obligations(Stage.OVERDUE);
    while (!overdue.isEmpty()
        && store.obligations(Stage.DUE).size() + store.obligations(Stage.CHECKING).size()
            < atOnce) {
      Obligation next = overdue.first();
      store.replace(next, next.at(Stage.DUE, next.deadline()));
      changed.accept(store.conversationOf(next.post()));
    }
  }

  private void pass(Obligation obligation) {
    long now = clock.now();
    if (!live) {
      store.replace(obligation, obligation.at(Stage.OVERDUE, obligation.deadline()));
    } else if (now - obligation.firstDeadline() < LONGEST_DELAY_MILLIS
        && debtorMayHaveBacklog(obligation)) {
      store.replace(obligation, obligation.at(Stage.PENDING, now + POSTPONEMENT_MILLIS));
    } else {
      // All that was recorded before the time passed the deadline is in time.
      store.replace(obligation, obligation.at(Stage.OVERDUE, now));
      Conversation conversation = store.conversationOf(obligation.post());
      store.update(conversation, conversation.credit, now);
    }
  }

  private boolean debtorMayHaveBacklog(Obligation obligation) {
    Collection<String> debtors =
        windows
            .ruleOf(obligation)
            .culprit(store.message(obligation.post()).sender, obligation.receiver())
            .<Collection<String>>map(List::of)
            .orElse(store.conversationOf(obligation.post()).parties);
    return debtors.stream()
        .anyMatch(debtor -> backlogs.mayHaveOne(debtor, clock.now()) || members.isFull(debtor));
  }

  void writeTo(StateWriter out) {
    clock.writeTo(out);
    backlogs.writeTo(out);
  }

  void readFrom(StateReader in) {
    clock.readFrom(in);
    backlogs.readFrom(in);
  }
}
