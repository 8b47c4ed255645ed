package org.scripwatch.launch.internal.batch.results;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.scripwatch.conversation.Message;
import org.scripwatch.conversation.Ruling;
import org.scripwatch.launch.internal.batch.input.EventLog;
import org.scripwatch.norms.internal.RuleSet;
import org.scripwatch.norms.internal.Transcript;

/**
 * One conversation of a run, judged again as the bank saw it. Indices count its messages by time.
 */
final class JudgedConversation {
  private final EventLog log;
  private final int[] rows;
  private final BitSet discardedRows;
  private final List<Message> messages;
  private final Transcript transcript;
  private final List<Ruling> rulings;

  JudgedConversation(EventLog log, RuleSet rules, int[] rows, BitSet discardedRows) {
    this.log = log;
    this.rows = rows;
    this.discardedRows = discardedRows;
    messages = log.messages(rows);
    transcript = new Transcript(messages).discarding(index -> discardedRows.get(rows[index]));
    rulings =
        rules.check(transcript, log.nowMillis()).stream()
            .filter(ruling -> !isObligation(ruling) || !discardedRows.get(rows[ruling.message()]))
            .toList();
  }

  String name() {
    return log.row(rows[0]).conversation();
  }

  int size() {
    return rows.length;
  }

  /** Negative for a row of another conversation. */
  int indexOf(int row) {
    return IntStream.range(0, rows.length).filter(index -> rows[index] == row).findAny().orElse(-1);
  }

  int row(int index) {
    return rows[index];
  }

  Message message(int index) {
    return messages.get(index);
  }

  long millis(int index) {
    return Transcript.millis(message(index).time());
  }

  boolean isDiscarded(int index) {
    return discardedRows.get(rows[index]);
  }

  Transcript transcript() {
    return transcript;
  }

  /** What the norms say of it. A discarded message is judged, but opens no obligation. */
  List<Ruling> rulings() {
    return rulings;
  }

  private static boolean isObligation(Ruling ruling) {
    return ruling.status() != Ruling.Status.KEPT && ruling.status() != Ruling.Status.VIOLATED;
  }
}
