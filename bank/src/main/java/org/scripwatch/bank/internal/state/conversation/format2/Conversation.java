package org.scripwatch.bank.internal.state.conversation.format2;

import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.scripwatch.bank.internal.state.image.RecordTrie;
import org.scripwatch.bank.internal.state.protocol.Line;

/** What the bank remembers of one conversation. Only the {@link ConversationStore} changes it. */
final class Conversation {
  static final String KIND = "conversation";
  static final String PARTY = "party";

  final String id;
  final Set<String> parties = new TreeSet<>();
  final NavigableMap<Long, Remembered> messages = new TreeMap<>();
  final NavigableMap<Long, Remembered> unsettled = new TreeMap<>();
  final NavigableSet<Obligation> obligations = new TreeSet<>(Obligation.BY_DEADLINE);

  /** How many more messages its last fee covers. */
  int credit;

  /** The time of its last message or deadline. */
  long lastActive;

  Conversation(String id) {
    this.id = id;
  }

  boolean isIdle() {
    return unsettled.isEmpty() && obligations.isEmpty();
  }

  /** The floors of the checks that the rulebook has. */
  LongStream floorsOfOpenChecks() {
    return LongStream.concat(
        unsettled.values().stream()
            .filter(message -> message.stage == Remembered.Stage.RELEASED)
            .mapToLong(message -> message.floor),
        obligations.stream()
            .filter(obligation -> obligation.stage() == Obligation.Stage.CHECKING)
            .mapToLong(Obligation::floor));
  }

  String key() {
    return Line.of(KIND, id);
  }

  String keyOf(String party) {
    return Line.of(PARTY, id, party);
  }

  RecordTrie.Item item() {
    return new RecordTrie.Item(key(), Line.of(credit, lastActive), null);
  }
}
