package org.scripwatch.bank.internal.state.conversation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.scripwatch.bank.internal.state.protocol.CarryOver;
import org.scripwatch.bank.internal.state.protocol.Command;
import org.scripwatch.bank.internal.state.protocol.Hash;
import org.scripwatch.bank.internal.state.protocol.Line;

/**
 * What a successor is to record of the open conversations. It is of the latest format, whichever
 * the ledger's is.
 */
public final class Bequest {
  /** The kinds of its pieces. */
  public static final String TOTALS = "totals";

  /** A settled message that a norm could look at. */
  public static final String MESSAGE = "message";

  /** An obligation of a member's own message. */
  public static final String OBLIGATION = "obligation";

  /** A violation or a breach that a norm counts. */
  public static final String OFFENCE = "offence";

  private final List<CarryOver> commands = new ArrayList<>();
  private int obligations;
  private int dropped;
  private int texts;

  /** The first piece. */
  public void addTotals(
      long bankersTime, boolean mayLackMessages, Map<String, Long> breaches, Coverage coverage) {
    add(
        TOTALS,
        Line.of(
            bankersTime,
            mayLackMessages,
            coverage.line(),
            new Line.Encoded(Line.of(Line.counted(breaches).toArray()))),
        0,
        null);
  }

  /**
   * Messages go in the order of their numbers.
   *
   * @param fingerprint present if it came through an outbox, by whose clock its time is
   * @param isDoubtful whether it is hearsay, or its text and fields are erased
   */
  public void addMessage(
      long post,
      String sender,
      long time,
      Optional<Hash> fingerprint,
      boolean isDoubtful,
      Command.Submit message) {
    texts += message.equals(message.withoutText()) ? 0 : 1;
    add(
        MESSAGE,
        Line.of(sender, time, isDoubtful, fingerprint.map(Hash::toString).orElse("")),
        post,
        message);
  }

  /** When a carried-over message was sent, if it came through an outbox. */
  public static OptionalLong timeOfDayOf(CarryOver message) {
    Line line = Line.read(message.line());

    line.text();
    long time = line.number();
    line.flag();
    return line.text().isEmpty() ? OptionalLong.empty() : OptionalLong.of(time);
  }

  /** An obligation follows its message. It has no deadline if it has not started. */
  public void addObligation(
      long post,
      String norm,
      String receiver,
      OptionalLong deadline,
      long allowedMillis,
      long opensAfterMillis) {
    obligations++;
    add(
        OBLIGATION,
        Line.of(
            norm,
            receiver,
            deadline.isPresent(),
            deadline.orElse(0),
            allowedMillis,
            opensAfterMillis),
        post,
        null);
  }

  /** An offence, as its row has it. */
  public void addOffence(List<Object> fields) {
    add(OFFENCE, Line.of(fields.toArray()), 0, null);
  }

  /** Counts an obligation that does not come along. */
  public void dropObligation() {
    dropped++;
  }

  /** The operator's commands. */
  public List<CarryOver> commands() {
    return commands;
  }

  /** How many obligations come along. */
  public int obligations() {
    return obligations;
  }

  /** How many do not. */
  public int dropped() {
    return dropped;
  }

  /** How many messages come along with their texts or fields. */
  public int texts() {
    return texts;
  }

  private void add(String kind, String line, long post, Command.@Nullable Submit message) {
    commands.add(new CarryOver(commands.size() + 1L, kind, line, post, message));
  }
}
