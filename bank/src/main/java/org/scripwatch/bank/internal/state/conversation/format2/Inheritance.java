package org.scripwatch.bank.internal.state.conversation.format2;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.conversation.Bequest;
import org.scripwatch.bank.internal.state.conversation.LedgerClock;
import org.scripwatch.bank.internal.state.image.Bulk;
import org.scripwatch.bank.internal.state.image.RecordTrie;
import org.scripwatch.bank.internal.state.protocol.CarryOver;
import org.scripwatch.bank.internal.state.protocol.Erased;
import org.scripwatch.bank.internal.state.protocol.Line;
import org.scripwatch.bank.internal.state.protocol.Signed;
import org.scripwatch.norms.internal.Rule;

/** Takes open conversations, the time and the counts of breaches into a restored community. */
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
    List<CarryOver> pieces = new ArrayList<>();
    add(
        pieces,
        new RecordTrie.Item(
            TOTALS, clock.now() + "\t" + Line.of(Line.counted(breaches).toArray()), null),
        null);
    store
        .records()
        .forEach(
            item -> {
              Line key = Line.read(item.key());
              String kind = key.text();
              Remembered message =
                  kind.equals(Remembered.KIND) ? store.message(key.number()) : null;
              if (message == null
                  ? !kind.equals(Obligation.KIND)
                  : message.stage == Remembered.Stage.SETTLED) {
                add(pieces, item, message);
              }
            });
    List<Obligation> open =
        Stream.of(Obligation.Stage.values())
            .flatMap(stage -> store.obligations(stage).stream())
            .toList();
    List<Obligation> kept = open.stream().filter(this::canBeJudgedLater).toList();
    for (Obligation obligation : kept) {
      // A check that was due or under way starts anew, once the successor's time moves.
      boolean hasStarted = obligation.stage() != Obligation.Stage.UNSTARTED;
      add(
          pieces,
          (hasStarted
                  ? obligation.at(
                      Obligation.Stage.PENDING, Math.max(obligation.deadline(), clock.now()))
                  : obligation)
              .item(),
          null);
    }
    return new Bequest(pieces, kept.size(), open.size() - kept.size());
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

  private static void add(
      List<CarryOver> pieces, RecordTrie.Item item, @Nullable Remembered message) {
    pieces.add(
        new CarryOver(
            pieces.size() + 1L,
            item.key(),
            item.line(),
            message == null ? 0 : message.post,
            message == null || message.source == null ? null : message.submit));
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
              piece.key(), piece.line(), piece.message() == null ? null : Bulk.of(entry)));
    }
    return true;
  }
}
