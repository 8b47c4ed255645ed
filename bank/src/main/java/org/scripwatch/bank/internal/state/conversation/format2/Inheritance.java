package org.scripwatch.bank.internal.state.conversation.format2;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.scripwatch.bank.internal.state.conversation.Bequest;
import org.scripwatch.bank.internal.state.conversation.Coverage;
import org.scripwatch.bank.internal.state.conversation.LedgerClock;
import org.scripwatch.bank.internal.state.image.HashedText;
import org.scripwatch.bank.internal.state.image.RecordTrie;
import org.scripwatch.bank.internal.state.protocol.CarryOver;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.internal.rule.Rule;

/**
 * Hands open conversations on to a successor, and replays those that a ledger of format 2 once took
 * over.
 */
final class Inheritance {
  private static final String TOTALS = "totals";

  long lastNumber;

  private final ConversationStore store;
  private final Windows windows;
  private final LedgerClock clock;
  private final Map<String, Long> breaches;

  Inheritance(
      ConversationStore store, Windows windows, LedgerClock clock, Map<String, Long> breaches) {
    this.store = store;
    this.windows = windows;
    this.clock = clock;
    this.breaches = breaches;
  }

  /** All that is settled. Unsettled messages stay behind, like unsettled posts. */
  Bequest bequest() {
    Bequest bequest = new Bequest();
    bequest.addTotals(clock.now(), false, breaches, Coverage.NONE);
    store.messages().stream()
        .filter(message -> message.stage == Remembered.Stage.SETTLED)
        .sorted(Comparator.comparingLong(message -> message.post))
        .forEach(
            message ->
                bequest.addMessage(
                    message.post,
                    message.sender,
                    message.time,
                    Optional.empty(),
                    message.source == null,
                    message.submit));
    for (Obligation.Stage stage : Obligation.Stage.values()) {
      for (Obligation obligation : store.obligations(stage)) {
        if (canBeJudgedLater(obligation)) {
          // A check that was due or under way starts anew, once the successor's time moves.
          bequest.addObligation(
              obligation.post(),
              obligation.norm(),
              obligation.receiver(),
              stage == Obligation.Stage.UNSTARTED
                  ? OptionalLong.empty()
                  : OptionalLong.of(Math.max(obligation.deadline(), clock.now())),
              windows.ruleOf(obligation).withinMillis().orElse(Long.MAX_VALUE),
              -1);
        } else {
          bequest.dropObligation();
        }
      }
    }
    return bequest;
  }

  /** Not if a message that may decide it stays behind, or if the successor lacks its norm. */
  private boolean canBeJudgedLater(Obligation obligation) {
    Obligation unlimited = obligation.at(Obligation.Stage.DUE, Long.MAX_VALUE);
    Remembered opener = store.message(obligation.post());
    return windows
            .seenWith(opener, unlimited, store.conversationOf(opener.post).unsettled)
            .findAny()
            .isEmpty()
        && windows
            .rulesFor(Long.MAX_VALUE)
            .find(obligation.norm())
            .map(Rule::definition)
            .equals(Optional.of(windows.ruleOf(obligation).definition()));
  }

  /** Takes the operator's next piece, unless the time has moved already. */
  boolean takesEffect(Signed entry) {
    CarryOver piece = (CarryOver) Erased.remainsOf(entry);
    if (piece.number() != lastNumber + 1 || clock.nextMove() > 1) {
      return false;
    }
    lastNumber++;
    if (piece.key().equals(TOTALS)) {
      Line totals = Line.read(piece.line());
      clock.set(totals.number());
      totals.map().forEach((norm, count) -> breaches.put(norm, Long.valueOf(count)));
    } else {
      store.load(
          new RecordTrie.Item(
              piece.key(), piece.line(), piece.message() == null ? null : HashedText.of(entry)));
    }
    return true;
  }
}
